//! The fewest sources where flows stay near and where they must go far, and each way to the cheapest.
#![allow(missing_docs)]

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use flow_cover::{Algorithm, Options, Parameters, generate};

fn algorithms(criterion: &mut Criterion) {
    let options = Options::default();
    let mut group = criterion.benchmark_group("cover");
    group.sample_size(10);
    for side in [100, 316] {
        let families = [
            ("grid", generate::grid(side, 1)),
            ("even grid", generate::even_grid(side)),
            ("even ring", generate::even_ring(side * side)),
        ];
        for (family, instance) in families.map(|(family, instance)| (family, instance.unwrap())) {
            group.bench_function(BenchmarkId::new(family, side * side), |bencher| {
                bencher.iter(|| flow_cover::solve(&instance, &options).unwrap())
            });
        }
    }
    let instance = generate::with_random_costs(generate::grid(30, 1).unwrap(), 1).unwrap();
    for algorithm in Algorithm::ALL {
        let run = || {
            algorithm
                .run(&instance, &Parameters::default(), &options)
                .unwrap()
        };
        group.bench_function(
            BenchmarkId::new("with costs", algorithm.name()),
            |bencher| bencher.iter(run),
        );
    }
}

criterion_group!(benches, algorithms);
criterion_main!(benches);
