//! A fixed amount of each algorithm's work, under both sourcings.
#![allow(missing_docs)]

use cflp_lagrange::generate::Plane;
use cflp_lagrange::{Algorithm, Options, Parameters, Sourcing};
use criterion::{Criterion, criterion_group, criterion_main};

fn algorithms(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("cflp");
    group.sample_size(10);
    for algorithm in Algorithm::ALL {
        let plane = if algorithm.name() == "mip" {
            Plane::new(8, 25)
        } else {
            Plane::new(100, 400).ratio(5.0)
        };
        for (name, sourcing) in [("single", Sourcing::Single), ("split", Sourcing::Split)] {
            let instance = plane.generate(1).unwrap().with_sourcing(sourcing);
            let options = Options::default().iterations(3).threads(1);
            let run = || {
                algorithm
                    .run(&instance, &Parameters::default(), &options)
                    .unwrap()
            };
            let label = format!("{}/{name}", algorithm.name());
            group.bench_function(label, |bencher| bencher.iter(run));
        }
    }
}

criterion_group!(benches, algorithms);
criterion_main!(benches);
