//! Building and solving the LP of an assignment problem.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use lp_core::Model;
use rand::RngExt;
use solve_core::{Budget, Options, random_stream};

const SIZE: usize = 100;

fn model() -> Model {
    let mut random = random_stream(0, 0);
    let mut model = Model::new();
    let columns: Vec<_> = (0..SIZE * SIZE)
        .map(|_| model.add_column(random.random(), 0.0..=1.0))
        .collect();
    for line in 0..SIZE {
        model.add_row(
            1.0..=1.0,
            (0..SIZE).map(|other| (columns[line * SIZE + other], 1.0)),
        );
        model.add_row(
            1.0..=1.0,
            (0..SIZE).map(|other| (columns[other * SIZE + line], 1.0)),
        );
    }
    model
}

fn assignment(criterion: &mut Criterion) {
    let options = Options::default().threads(1);
    let mut group = criterion.benchmark_group("assignment");
    group.sample_size(20);
    group.bench_function("build", |bencher| bencher.iter(model));
    group.bench_function("solve", |bencher| {
        bencher.iter(|| model().solve_lp(&Budget::start(&options)).unwrap())
    });
}

criterion_group!(benches, assignment);
criterion_main!(benches);
