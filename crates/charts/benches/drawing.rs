//! Laying a network out, and drawing a plot.
#![allow(missing_docs)]

use charts::{Plot, network_layout};
use criterion::{Criterion, criterion_group, criterion_main};

fn drawing(criterion: &mut Criterion) {
    let links =
        || (0..2500).flat_map(|node| [(node, (node + 1) % 2500), (node, (node + 50) % 2500)]);
    let plot = Plot::new("x", "y").line("root", (0..5000).map(f64::from).map(|x| (x, x.sqrt())));
    let mut group = criterion.benchmark_group("draw");
    group.sample_size(20);
    group.bench_function("network", |bencher| {
        bencher.iter(|| network_layout(2500, links()))
    });
    group.bench_function("plot", |bencher| bencher.iter(|| plot.to_svg().unwrap()));
}

criterion_group!(benches, drawing);
criterion_main!(benches);
