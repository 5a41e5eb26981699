//! From a table of jobs to the JSON of a result, under the table's own ids.

use formats::{Report, Source};

pub fn main() -> Result<(), Box<dyn std::error::Error>> {
    let table = Source::from_text(
        "jobs.csv",
        "id;processing;weight;release\nframe;6;3;0\nhinge;1,5;4;1\n",
    );
    let input = formats::schedule::read(&table, &formats::schedule::Request::default())?;
    let outcome = online_sched::solve(&input.instance, &online_sched::Options::default())?;
    let report = Report::solved("schedule", "auto", &outcome, input.name(outcome.solution()));
    println!("{}", serde_json::to_string_pretty(&report)?);
    Ok(())
}
