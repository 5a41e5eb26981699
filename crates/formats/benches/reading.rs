//! Reading long tables.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use formats::{Source, cover, schedule};

const ROWS: usize = 50_000;

fn table(header: &str, row: fn(usize) -> String) -> Source {
    Source::from_text(
        "table.csv",
        &[header.to_owned()]
            .into_iter()
            .chain((0..ROWS).map(row))
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

fn reading(criterion: &mut Criterion) {
    let jobs = table("id,processing,weight,release", |row| {
        format!("job {row},{}.5,{},{}", row % 97, row % 89 + 1, 40 * row)
    });
    let links = table("from,to,capacity", |row| {
        format!("n{},n{},{}", row / 2, row * 7919 % 25_013, row % 83 + 1)
    });
    let mut request = cover::Request::default();
    request.demand = 50.0;
    let mut group = criterion.benchmark_group("read");
    group.sample_size(20);
    group.bench_function("jobs", |bencher| {
        bencher.iter(|| schedule::read(&jobs, &schedule::Request::default()).unwrap())
    });
    group.bench_function("links", |bencher| {
        bencher.iter(|| cover::read(&links, &request).unwrap())
    });
}

criterion_group!(benches, reading);
criterion_main!(benches);
