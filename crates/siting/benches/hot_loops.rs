//! The vector kernels against plain loops, and whole rounds of the solver.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use rand::RngExt;
use siting::kernels::{dense_savings, sparse_savings};
use siting::{Rule, ServiceCosts};
use solve_core::{Budget, Metric, Options, Point, random_stream};

fn kernels(criterion: &mut Criterion) {
    let mut random = random_stream(0, 0);
    let [multipliers, costs]: [Vec<f64>; 2] =
        [(); 2].map(|()| (0..1000).map(|_| random.random()).collect());
    let clients: Vec<u32> = (0..1000).map(|_| random.random_range(0..1000)).collect();
    let mut group = criterion.benchmark_group("savings");
    group.bench_function("dense", |bencher| {
        bencher.iter(|| dense_savings(black_box(&multipliers), &costs))
    });
    group.bench_function("dense, plain", |bencher| {
        bencher.iter(|| {
            black_box(&multipliers)
                .iter()
                .zip(&costs)
                .map(|(multiplier, cost)| (multiplier - cost).max(0.0))
                .sum::<f64>()
        });
    });
    group.bench_function("sparse", |bencher| {
        bencher.iter(|| sparse_savings(black_box(&multipliers), &clients, &costs))
    });
    group.bench_function("sparse, plain", |bencher| {
        let saving = |(&client, cost): (&u32, &f64)| (multipliers[client as usize] - cost).max(0.0);
        bencher.iter(|| {
            black_box(&clients)
                .iter()
                .zip(&costs)
                .map(saving)
                .sum::<f64>()
        });
    });
}

fn rounds(criterion: &mut Criterion) {
    let mut random = random_stream(0, 0);
    let points: Vec<Point> = (0..2000)
        .map(|_| Point::planar(random.random(), random.random()))
        .collect();
    let costs = ServiceCosts::from_points(Metric::Euclidean, points.clone(), points).unwrap();
    let options = Options::default().iterations(2).threads(1);
    let mut group = criterion.benchmark_group("two rounds");
    group.sample_size(10);
    for (name, rule) in [
        ("prices", Rule::Prices(&[1.0; 2000])),
        ("count", Rule::Count(50)),
    ] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| siting::solve(&costs, rule, &Budget::start(&options)))
        });
    }
}

criterion_group!(benches, kernels, rounds);
criterion_main!(benches);
