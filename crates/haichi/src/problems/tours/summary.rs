//! What a person reads of some tours.

use formats::Spelling;
use formats::tours::Input;
use rccp_lagrange::{Instance, Minimise, Outcome, Solution, Tour};

use super::tables::{each_stop, each_tour, time_at_stops, travel};
use crate::answer::Summary;
use crate::run::Record;
use crate::words::{count, counted, figure, rounded};

/// A tour is tiny if an even share of the customers is this many times its stops.
const TINY_TOUR_RATIO: usize = 4;
/// How many depots' vehicles are listed.
const MOST_LISTED_DEPOTS: usize = 8;

pub(super) struct Plan<'a> {
    pub input: &'a Input,
    pub solution: &'a Solution,
    pub unit: &'static str,
}

pub(super) fn summary(plan: &Plan<'_>, outcome: &Outcome, record: &Record) -> Summary {
    let mut summary = plan.lengths(Summary::new(plan.headline()));
    let further = [
        ("Of which", plan.travel_and_stops()),
        ("As driven", plan.true_lengths()),
        ("Load", plan.load()),
        ("Vehicles", plan.vehicles()),
    ];
    for (label, text) in further {
        summary.facts.extend(text.map(|text| (label, text)));
    }
    summary = summary
        .quality(outcome, record)
        .origin(record, &plan.input.notes)
        .table(each_tour(plan.input, plan.solution));
    if !plan.input.instance.is_plain() {
        summary.appendix = Some(each_stop(plan.input, plan.solution));
        summary.prints_appendix = true;
    }
    match plan.tiny_tours(record.spelling) {
        Some(note) => summary.fact("Note", note),
        None => summary,
    }
}

impl Plan<'_> {
    fn headline(&self) -> String {
        let instance = &self.input.instance;
        format!(
            "Visit {} in {}{}.",
            counted(instance.customers(), "customer"),
            counted(self.solution.tours().len(), "tour"),
            if instance.returns() {
                ""
            } else {
                ", without return"
            }
        )
    }

    /// The total and the longest, the objective first.
    fn lengths(&self, summary: Summary) -> Summary {
        let instance = &self.input.instance;
        let unit = self.unit;
        let total = self.total(instance);
        let longest = self.solution.longest_length(instance);
        if instance.minimise() == Minimise::Longest {
            let objective = format!("{}{unit}, which is what was minimised", figure(longest));
            return summary
                .fact("Longest", objective)
                .fact("Total", figure(total) + unit)
                .key_figure("Longest tour, minimised", rounded(longest) + unit)
                .key_figure("Total length", rounded(total) + unit);
        }
        summary
            .fact("Length", figure(total) + unit)
            .key_figure("Total length", rounded(total) + unit)
            .key_figure("Longest tour", rounded(longest) + unit)
    }

    fn total(&self, instance: &Instance) -> f64 {
        // The sum of no tours is -0.
        self.solution.total_length(instance).abs()
    }

    fn travel_and_stops(&self) -> Option<String> {
        let instance = &self.input.instance;
        let tours = self.solution.tours();
        let at_stops: f64 = tours.iter().map(|tour| time_at_stops(tour, instance)).sum();
        let travel: f64 = tours.iter().map(|tour| travel(tour, instance)).sum();
        (at_stops > 0.0).then(|| {
            format!(
                "{} on the way, and {} at the stops",
                figure(travel),
                figure(at_stops)
            )
        })
    }

    fn true_lengths(&self) -> Option<String> {
        let directed = self.input.directed.as_ref()?;
        let total = self.total(directed);
        if total.is_infinite() {
            return Some("impossible: a tour goes against a one-way pair".into());
        }
        let mut text = format!(
            "{} is the true length, in the directions shown",
            figure(total)
        );
        if directed.minimise() == Minimise::Longest {
            let longest = figure(self.solution.longest_length(directed));
            text += &format!(", and {longest} that of the longest tour");
        }
        Some(text)
    }

    fn load(&self) -> Option<String> {
        let instance = &self.input.instance;
        let capacity = instance.capacity()?;
        let loads = (0..instance.customers()).map(|customer| instance.load(customer));
        let total = loads.sum::<f64>().abs();
        Some(format!(
            "{} in all, and at most {} on a tour",
            figure(total),
            figure(capacity)
        ))
    }

    fn vehicles(&self) -> Option<String> {
        let instance = &self.input.instance;
        let mut used = vec![0; instance.depots()];
        for tour in self.solution.tours() {
            used[tour.depot()] += 1;
        }
        let mut limited = (0..instance.depots()).filter_map(|depot| {
            let vehicles = count(instance.vehicles(depot)?);
            let name = self.input.depots.short(depot);
            Some(format!("{} of {vehicles} at {name}", count(used[depot])))
        });
        let listed = Vec::from_iter(limited.by_ref().take(MOST_LISTED_DEPOTS)).join(", ");
        match limited.count() {
            _ if listed.is_empty() => None,
            0 => Some(listed),
            more => Some(format!("{listed}, and {}", counted(more, "more depot"))),
        }
    }

    fn tiny_tours(&self, spelling: Spelling) -> Option<String> {
        let instance = &self.input.instance;
        // With any number of tours, the longest is least when each has one stop.
        if instance.minimise() == Minimise::Longest || instance.has_any_number_of_tours() {
            return None;
        }
        let tours = self.solution.tours();
        let even_share = instance.customers().checked_div(tours.len())?;
        let is_tiny = |tour: &Tour| TINY_TOUR_RATIO * tour.stops().len() < even_share;
        tours.iter().any(is_tiny).then(|| {
            format!(
                "some tours are tiny; {} evens out their lengths, and {}, up to {even_share}, their stops",
                spelling.setting("minimise", "longest"),
                spelling.option("min_stops")
            )
        })
    }
}
