use serde::{Deserialize, Serialize};

/// A solution under the input's ids, as the JSON has it. The fields of other problems are empty.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Solution {
    /// The open sites.
    pub open: Vec<String>,
    /// Each client's site. A client that is split has a row for each of its sites.
    pub assignment: Vec<Assignment>,
    /// The clients that maximal covering leaves out.
    pub uncovered: Vec<String>,
    /// The nodes that are sources.
    pub sources: Vec<String>,
    /// The tours.
    pub tours: Vec<Tour>,
    /// The jobs, in the order in which they run.
    pub jobs: Vec<Job>,
}

/// Which site serves a client.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Assignment {
    /// The client's id.
    pub client: String,
    /// The site's id.
    pub site: String,
    /// The part of the client's demand that the site serves: 1 unless it is split.
    #[serde(default = "whole")]
    pub share: f64,
    /// The client's weight times its distance and the share. In a covering problem it is the distance alone.
    pub cost: f64,
}

fn whole() -> f64 {
    1.0
}

/// A tour from a depot, and back unless it was asked not to return.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Tour {
    /// The depot's id.
    pub depot: String,
    /// The customers' ids, in order.
    pub stops: Vec<String>,
    /// Its length, with the times at its stops.
    pub length: f64,
    /// What it carries, if there is a capacity.
    pub load: Option<f64>,
}

/// When a job runs.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Job {
    /// The job's id.
    pub id: String,
    /// When it starts.
    pub start: f64,
    /// When it is done.
    pub completion: f64,
}

#[derive(Deserialize)]
struct Written {
    solution: Option<Solution>,
}

impl Solution {
    /// Takes an answer's own JSON, so that the two cannot differ. Of a range, it takes the last.
    pub(super) fn from_result(json: &str) -> Self {
        let results = if json.starts_with('[') {
            serde_json::from_str::<Vec<Written>>(json)
        } else {
            serde_json::from_str(json).map(|only| vec![only])
        };
        let results = results.expect("an answer's JSON has these fields");
        results
            .into_iter()
            .rev()
            .find_map(|result| result.solution)
            .unwrap_or_default()
    }
}
