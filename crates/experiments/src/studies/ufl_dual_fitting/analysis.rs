//! The paper's observations against the rows.

use charts::Plot;
use ufl_approx::MYZ_DELTA;

use super::runs::{DELTAS, PAPERS_FOUR, SWEEPS, with_delta};
use crate::rows::Selection;
use crate::section::Section;
use crate::setting::Setting;
use crate::statistics::{Sample, Wording, share};
use crate::studies::common::{ROUNDING, listed};
use crate::studies::ufl::{RATIO, guarantees};
use crate::verdict::Verdict;

/// Our reading of the paper's words: a ratio that moves by less is "not affected", and one that is
/// higher by more is "much worse".
const NOTABLE: f64 = 0.01;
/// Our reading of "optimal or nearly".
const NEARLY_OPTIMAL: f64 = 1.01;

pub fn analyse(rows: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "The standard instance has 100 sites and 100 clients in a square of side 500, with opening \
         costs from 1 to 1,000. Each point is the mean of 20 instances' cost divided by their LP's \
         value. The paper's text does not give the ranges of its figures, so those are ours.",
    );
    analyse_delta(&rows.case("delta"), &mut section);
    let rows = rows.filter(|row| row.case != "delta");
    claim_effect_of_size(&rows, &mut section);
    claim_effect_of_costs(&rows, &mut section);
    claim_effect_of_paths(&rows, &mut section);
    claim_guarantees(&rows, &mut section);
    claim_ranking(&rows, &mut section);
    add_table(&rows, &mut section);
    add_figures(&rows, &mut section);
    section
}

fn analyse_delta(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str, delta: f64| rows.algorithm(&with_delta(name, delta)).sample();
    for (name, delta) in [("myz", 1.3), ("myz-drop", 1.0)] {
        let gain = ratios(name, MYZ_DELTA).minus(&ratios(name, delta));
        let claim = format!("{name} does better with δ = {delta} than with the analysis's 1.504.");
        section.claim_positive("Figure 8", claim, "Its ratio", Wording::FALLS, gain);
    }
    let unit = ratios("myz", MYZ_DELTA).mean();
    let curve = |name: &str| DELTAS.map(|delta| (delta, ratios(name, delta).mean() / unit));
    let auto = DELTAS.map(|delta| (delta, rows.algorithm("auto").sample().mean() / unit));
    let plot = Plot::new("δ", "ratio / that of myz at δ = 1.504")
        .line("myz", curve("myz"))
        .line("myz-drop", curve("myz-drop"))
        .line("auto", auto);
    section.figure(
        "delta",
        "Figure 8: the scaling δ, with every opening cost 1,000.",
        plot,
    );
}

/// How much an algorithm's ratio rises from a sweep's first point to its last.
fn rise(rows: &Selection, case: &str, name: &str) -> Sample {
    let sweep = rows.case(case);
    let points = sweep.xs();
    let at = |x: f64| sweep.algorithm(name).at(x).sample();
    at(points[points.len() - 1]).minus(&at(points[0]))
}

fn claim_effect_of_size(rows: &Selection, section: &mut Section) {
    section.claim_positive(
        "Experiment 1",
        "With more clients, mmsv gets slightly worse.",
        "From the fewest clients to the most, its ratio",
        Wording::RISES,
        rise(rows, "clients", "mmsv"),
    );
    let others = ["jms", "myz", "myz-drop"];
    let rises = |case: &str| {
        listed(others, |name| {
            format!("{name} {}", rise(rows, case, name).interval(4))
        })
    };
    let is_unaffected = |case: &str| {
        Verdict::of_all(others.map(|name| Verdict::near_zero(&rise(rows, case, name), NOTABLE)))
    };
    section.claim(
        "Experiment 1",
        "The other algorithms are not affected by size.",
        format!(
            "With more of both, the ratios change by: {}. With more clients: {}. The test: within \
             {NOTABLE}.",
            rises("size"),
            rises("clients")
        ),
        Verdict::of_all(["size", "clients"].map(is_unaffected)),
    );
}

/// The four algorithms' mean ratio in a sweep, where it is highest less where it is lowest.
fn variation(sweep: &Selection) -> Sample {
    let mean_at = |x: f64| {
        let of_each = PAPERS_FOUR.map(|name| sweep.at(x).algorithm(name).sample());
        Sample::pointwise(&of_each, Sample::mean)
    };
    let mut points: Vec<Sample> = sweep.xs().into_iter().map(mean_at).collect();
    points.sort_by(|left, right| left.mean().total_cmp(&right.mean()));
    points[points.len() - 1].minus(&points[0])
}

fn claim_effect_of_costs(rows: &Selection, section: &mut Section) {
    let with_opening_cost = variation(&rows.case("opening-cost"));
    let with_side = variation(&rows.case("side"));
    section.claim(
        "Figures 9 and 10",
        "Opening costs affect the ratio more than connection costs do.",
        format!(
            "The four algorithms' mean varies by {} with the opening cost, and by {} with the \
             square's side.",
            with_opening_cost.interval(4),
            with_side.interval(4)
        ),
        with_opening_cost.minus(&with_side),
    );
}

fn claim_effect_of_paths(rows: &Selection, section: &mut Section) {
    let mmsv = rows.case("paths").algorithm("mmsv").sample();
    let jms = rows.case("paths").algorithm("jms").sample();
    section.claim(
        "Figure 11",
        "With shortest-path distances, mmsv is much worse, as it cannot change a connection.",
        format!(
            "mmsv {}, jms {}. The test: worse by over {NOTABLE}.",
            mmsv.interval(4),
            jms.interval(4)
        ),
        mmsv.minus(&jms).map(|loss| loss - NOTABLE),
    );
}

fn claim_guarantees(rows: &Selection, section: &mut Section) {
    let proven = guarantees(&PAPERS_FOUR);
    let most = |name: &str| rows.algorithm(name).sample().most();
    let largest = listed(&proven, |it| {
        format!("{} {:.3} against {}", it.name, most(it.name), it.ratio)
    });
    section.claim(
        "§2.2.2",
        "The ratios are far better than the proven ones.",
        format!("The largest: {largest}. The test: under half of the proven excess."),
        proven
            .iter()
            .all(|it| most(it.name) - 1.0 < (it.ratio - 1.0) / 2.0),
    );
}

fn claim_ranking(rows: &Selection, section: &mut Section) {
    let ratios = |name: &str| rows.algorithm(name).sample();
    let best = ratios("myz-drop");
    let leads = ["mmsv", "jms", "myz"].map(|name| ratios(name).minus(&best));
    let room = best.map(|ratio| NEARLY_OPTIMAL - ratio);
    let means = listed(PAPERS_FOUR, |name| {
        format!("{name} {}", ratios(name).interval(4))
    });
    section.claim(
        "§2.2.2",
        "myz-drop is clearly the best of the four, and optimal or nearly.",
        format!(
            "Over all points: {means}. The test: below each other one, and under {NEARLY_OPTIMAL}. \
             This is no independent support: the paper leaves a step undefined, and we read it as \
             a swap because that gives this result."
        ),
        Verdict::of_all(leads.into_iter().chain([room])),
    );
    let excess = ratios("myz").minus(&ratios("jms"));
    let worse = excess.count(|excess| excess > ROUNDING);
    section.claim(
        "§2.2.2",
        "myz is sometimes worse than jms, despite its better guarantee.",
        format!(
            "It is worse on {}. The test: on any.",
            share(worse, excess.len())
        ),
        worse > 0,
    );
}

fn add_table(rows: &Selection, section: &mut Section) {
    let names = rows.algorithms();
    let table = section.table("Mean ratio", &[&["varied"], &names[..]].concat());
    for sweep in &SWEEPS {
        let rows = rows.case(sweep.case);
        let mean = |name: &&str| rows.algorithm(name).sample().interval(4);
        table.row(sweep.case, names.iter().map(mean));
    }
}

fn add_figures(rows: &Selection, section: &mut Section) {
    for sweep in &SWEEPS {
        let mut plot = Plot::new(sweep.axis, RATIO);
        for name in rows.algorithms() {
            plot = plot.line(name, rows.case(sweep.case).algorithm(name).curve());
        }
        section.figure(sweep.case, sweep.caption, plot);
    }
}
