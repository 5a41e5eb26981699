//! Each rule on many jobs, and a proof on a few.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use online_sched::generate::Jobs;
use online_sched::{Algorithm, Options, Parameters};

fn algorithms(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("schedule");
    group.sample_size(10);
    for algorithm in Algorithm::ALL {
        let count = match algorithm.name() {
            "auto" => 50,
            "greedy-interval" => 1000,
            _ => 100_000,
        };
        let instance = Jobs::new(count, 0.8).generate(1).unwrap();
        let options = Options::default().threads(1);
        group.bench_function(algorithm.name(), |bencher| {
            bencher.iter(|| {
                algorithm
                    .run(&instance, &Parameters::default(), &options)
                    .unwrap()
            })
        });
    }
}

criterion_group!(benches, algorithms);
criterion_main!(benches);
