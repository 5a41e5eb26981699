//! A fixed amount of each algorithm's work, on each question.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use site_cover::generate::Plane;
use site_cover::{Algorithm, Instance, Options, Parameters};

fn algorithms(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("covering");
    group.sample_size(10);
    for algorithm in Algorithm::ALL {
        let points = if algorithm.name() == "mip" { 100 } else { 1000 };
        let costs = || Plane::new(points).generate(1).unwrap();
        let instances = [
            ("lscp", Instance::lscp(costs(), 100.0)),
            ("mclp", Instance::mclp(costs(), 100.0, 15)),
            ("pcenter", Instance::pcenter(costs(), 15)),
        ];
        for (name, instance) in instances {
            let instance = instance.unwrap();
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
