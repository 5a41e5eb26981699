//! The clients that no choice of sites would cover, and the radius that would.

use formats::covering::Input;
use site_cover::Solution;

use crate::answer::Summary;
use crate::message::Message;
use crate::words::{at_least, count, counted, rounded, rounded_up};

/// More clients than this are only counted.
const MOST_NAMED: usize = 5;

/// A client whose nearest site is beyond the radius.
struct Remote {
    client: usize,
    site: usize,
    distance: f64,
}

/// The clients that no site can reach.
#[derive(Default)]
struct Unreachable {
    /// The farthest first.
    remote: Vec<Remote>,
    /// Those that no site may serve at any distance.
    stranded: Vec<usize>,
}

impl Unreachable {
    fn among(input: &Input, clients: impl Iterator<Item = usize>) -> Self {
        let radius = input.instance.radius().unwrap_or(f64::INFINITY);
        let mut found = Self::default();
        for client in clients {
            match input.instance.nearest_site(client) {
                Some((site, distance)) if distance > radius => found.remote.push(Remote {
                    client,
                    site,
                    distance,
                }),
                Some(_) => {}
                None => found.stranded.push(client),
            }
        }
        let remote = &mut found.remote;
        remote.sort_by(|left, right| right.distance.total_cmp(&left.distance));
        found
    }

    fn clients(&self) -> impl Iterator<Item = usize> {
        let remote = self.remote.iter().map(|remote| remote.client);
        remote.chain(self.stranded.iter().copied())
    }

    fn describe(&self, input: &Input, unit: &str) -> Message {
        let mut message = Message::new();
        if !self.stranded.is_empty() {
            let names = input.clients.describe_some(&self.stranded);
            message = message.text(format!("no site may serve {names} at any distance"));
        }
        let (Some(farthest), Some(radius)) = (self.remote.first(), input.instance.radius()) else {
            return message;
        };
        if !self.stranded.is_empty() {
            message = message.text("; ");
        }
        let clients = counted(self.remote.len(), "client");
        let ways = self.remote_ways(input, unit);
        let them = if self.remote.len() == 1 { "it" } else { "them" };
        message
            .text(format!(
                "no site is within {radius}{unit} of {clients}: {ways}; "
            ))
            .setting("radius", at_least(farthest.distance))
            .text(format!(" would reach {them}"))
    }

    fn remote_ways(&self, input: &Input, unit: &str) -> String {
        let way = |remote: &Remote| {
            let client = input.clients.describe(remote.client);
            let distance = rounded_up(remote.distance);
            let site = input.sites.describe(remote.site);
            format!("{client} is {distance}{unit} from {site}")
        };
        let named: Vec<String> = self.remote.iter().take(MOST_NAMED).map(way).collect();
        match self.remote.len() - named.len() {
            0 => named.join(", "),
            more => format!("{}, and {} more are nearer", named.join(", "), count(more)),
        }
    }
}

/// Why these clients leave no solution. `unit` follows each distance.
pub(super) fn explain(input: &Input, clients: &[usize], unit: &str) -> Message {
    Unreachable::among(input, clients.iter().copied()).describe(input, unit)
}

/// Adds those of a solution's uncovered clients that no other sites would cover either.
pub(super) fn remark(summary: Summary, input: &Input, solution: &Solution, unit: &str) -> Summary {
    let sites = solution.assignment();
    let uncovered = (0..sites.len()).filter(|&client| sites[client].is_none());
    let unreachable = Unreachable::among(input, uncovered);
    let clients = unreachable.clients().count();
    if clients == 0 {
        return summary;
    }
    let weights = input.instance.service_costs().weights();
    let weight = rounded(unreachable.clients().map(|client| weights[client]).sum());
    let cause = unreachable.describe(input, unit).spelled(summary.spelling);
    summary
        .key_figure("Beyond every site", counted(clients, "client"))
        .fact(
            "Too far",
            format!("no plan covers a weight of {weight}, since {cause}"),
        )
}
