//! The best order of some jobs, with the search's progress.

use haichi::{Error, Event, Input, Options, Schedule};

fn main() -> Result<(), Error> {
    let options = Options::default().listener(|event| {
        if let Event::Progress(progress) = event {
            eprintln!("best so far: {:?}", progress.objective);
        }
    });
    let jobs = Input::bytes("jobs", include_str!("jobs.csv"));
    for job in Schedule::new(jobs).solve(&options)?.solution().jobs {
        println!("{} starts at {}", job.id, job.start);
    }
    Ok(())
}
