//! Building the index of points, and asking it for neighbours.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use rand::RngExt;
use solve_core::{NearestIndex, Point, random_stream};

fn nearest(criterion: &mut Criterion) {
    let mut random = random_stream(0, 0);
    let points: Vec<Point> = (0..20_000)
        .map(|_| Point::planar(random.random(), random.random()))
        .collect();
    let build = || NearestIndex::new(points.iter().copied().enumerate());
    let index = build();
    let mut group = criterion.benchmark_group("nearest");
    group.sample_size(20);
    group.bench_function("build", |bencher| bencher.iter(build));
    group.bench_function("ten of each point", |bencher| {
        bencher.iter(|| {
            points
                .iter()
                .flat_map(|&point| index.nearest(point, 10))
                .sum::<usize>()
        });
    });
}

criterion_group!(benches, nearest);
criterion_main!(benches);
