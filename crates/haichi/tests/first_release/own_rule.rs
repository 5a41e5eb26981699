//! Writes a new rule and compares it with the optimum, then embeds one of the paper's as a service would.

use std::collections::VecDeque;

use online_sched::generate::Jobs;
use online_sched::rules::DelayedSwpt;
use online_sched::{Decision, Error, Job, Machine, Options, Rule, Start};

#[derive(Default)]
struct FirstComeFirstServed(VecDeque<usize>);

impl Rule for FirstComeFirstServed {
    fn release(&mut self, number: usize, _job: Job) {
        self.0.push_back(number);
    }

    fn decide(&mut self, _now: f64) -> Result<Decision, Error> {
        Ok(self
            .0
            .pop_front()
            .map_or(Decision::WaitUntil(f64::INFINITY), Decision::Start))
    }
}

pub fn main() -> Result<(), Error> {
    let instance = Jobs::new(30, 0.6).generate(1)?;
    let ours = online_sched::simulate(&instance, FirstComeFirstServed::default())?.objective();
    let optimum = online_sched::solve(&instance, &Options::default())?.objective();
    println!(
        "first come, first served costs {:.3} times the optimum",
        ours / optimum
    );

    let announce = |start: Start| {
        println!(
            "job {} runs from {} to {}",
            start.number, start.time, start.completion
        )
    };
    let mut machine = Machine::new(DelayedSwpt::default());
    machine.submit(Job::new(6.0, 12.0, 0.0)?, announce)?;
    machine.submit(Job::new(4.0, 16.0, 2.0)?, announce)?;
    // The service's clock says 5, and nothing else has come.
    machine.advance(5.0, announce)?;
    machine.finish(announce)
}
