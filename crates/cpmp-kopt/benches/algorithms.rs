//! A fixed amount of each algorithm's work.
#![allow(missing_docs)]

use cpmp_kopt::generate::Plane;
use cpmp_kopt::{Algorithm, Options, Parameters};
use criterion::{Criterion, criterion_group, criterion_main};

fn algorithms(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("pmedian");
    group.sample_size(10);
    for algorithm in Algorithm::ALL {
        let plane = if algorithm.name() == "mip" {
            Plane::new(30, 4)
        } else {
            Plane::new(300, 25)
        };
        let instance = plane.generate(1).unwrap();
        let options = Options::default().iterations(5).threads(1);
        let run = || {
            algorithm
                .run(&instance, &Parameters::default().population(10), &options)
                .unwrap()
        };
        group.bench_function(algorithm.name(), |bencher| bencher.iter(run));
    }
}

criterion_group!(benches, algorithms);
criterion_main!(benches);
