//! Tours that were found on symmetrised costs, as they fare on the true ones.

use formats::tours::Input;
use rccp_lagrange::{Fault, Solution, Tour};

use crate::words::figure;

/// How many tours a warning names.
const MOST_NAMED: usize = 5;

/// Turns each closed tour that is truly shorter the other way round. Its symmetrised length stays.
pub(super) fn in_cheaper_directions(input: &Input, solution: &Solution) -> Solution {
    let Some(directed) = input.directed.as_ref().filter(|it| it.returns()) else {
        return solution.clone();
    };
    let cheaper = |tour: &Tour| {
        let turned = Tour::new(tour.depot(), tour.stops().iter().rev().copied().collect());
        if turned.length(directed) < tour.length(directed) {
            turned
        } else {
            tour.clone()
        }
    };
    Solution::new(solution.tours().iter().map(cheaper).collect())
}

/// Names the tours that go against a one-way pair, and those that are truly too long.
pub(super) fn warnings(input: &Input, solution: &Solution) -> Vec<String> {
    let Some(directed) = &input.directed else {
        return Vec::new();
    };
    let tours = solution.tours();
    let mut warnings = Vec::new();

    let impossible = (0..tours.len()).filter(|&tour| tours[tour].length(directed).is_infinite());
    if let Some(which) = some_of(
        impossible
            .map(|tour| format!("tour {}", tour + 1))
            .collect(),
    ) {
        warnings.push(format!(
            "a pair is used in the direction that has no cost, so there is no true length for {which}"
        ));
    }

    let describe = |fault| match fault {
        Fault::TooLong(tour) => {
            let length = figure(tours[tour].length(directed));
            Some(format!("tour {} has {length}", tour + 1))
        }
        _ => None,
    };
    let too_long = solution.faults(directed).into_iter().filter_map(describe);
    if let Some((which, limit)) = some_of(too_long.collect()).zip(directed.max_length()) {
        let limit = figure(limit);
        warnings.push(format!(
            "the true length is above the limit of {limit}: {which}"
        ));
    }
    warnings
}

fn some_of(mut texts: Vec<String>) -> Option<String> {
    let more = texts.len().saturating_sub(MOST_NAMED);
    texts.truncate(MOST_NAMED);
    texts.extend((more > 0).then(|| format!("and {more} more")));
    (!texts.is_empty()).then(|| texts.join(", "))
}
