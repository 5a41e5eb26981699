//! The combinatorial algorithms at 1,000 × 1,000, and those that need HiGHS at 100 × 100.
#![allow(missing_docs)]

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use ufl_approx::generate::Plane;
use ufl_approx::{Algorithm, Options, Parameters};

fn algorithms(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("ufl");
    group
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    let options = Options::default()
        .gap(0.001)
        .time_limit(Duration::from_secs(60));
    for (family, opening_costs) in [("dear sites", 500..=1000), ("cheap sites", 1..=10)] {
        for algorithm in Algorithm::ALL {
            let size = if ["sta", "chudak", "mip"].contains(&algorithm.name()) {
                100
            } else {
                1000
            };
            let instance = Plane::default()
                .size(size, size)
                .opening_costs(opening_costs.clone())
                .generate(1)
                .unwrap();
            group.bench_function(BenchmarkId::new(algorithm.name(), family), |bencher| {
                bencher.iter(|| {
                    algorithm
                        .run(&instance, &Parameters::default(), &options)
                        .unwrap()
                });
            });
        }
    }
}

criterion_group!(benches, algorithms);
criterion_main!(benches);
