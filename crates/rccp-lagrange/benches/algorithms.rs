//! A fixed amount of each algorithm's work.
#![allow(missing_docs)]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use rccp_lagrange::generate::Plane;
use rccp_lagrange::{Algorithm, Options, Parameters};

fn algorithms(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("tours");
    group.sample_size(10);
    let options = Options::default().iterations(10).threads(1);
    for customers in [60, 600] {
        let instance = Plane::new(customers, 4, 5).generate(1).unwrap();
        for algorithm in Algorithm::ALL {
            let run = || {
                algorithm
                    .run(&instance, &Parameters::default(), &options)
                    .unwrap()
            };
            group.bench_function(BenchmarkId::new(algorithm.name(), customers), |bencher| {
                bencher.iter(run)
            });
        }
    }
}

criterion_group!(benches, algorithms);
criterion_main!(benches);
