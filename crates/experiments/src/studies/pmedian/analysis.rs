//! Our gaps beside the paper's.

use charts::Plot;

use super::paper::{CASES, COMPARISONS, Comparison, Printed};
use super::runs::Effort;
use crate::rows::Selection;
use crate::section::Section;
use crate::setting::Setting;
use crate::statistics::{Sample, Wording};
use crate::verdict::Verdict;

/// An algorithm's gaps in percent, on each instance.
type Gaps = [Sample; 6];

/// How the runs on one instance are summed up.
#[derive(Clone, Copy)]
enum Statistic {
    Best,
    Mean,
}

impl Statistic {
    fn word(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Mean => "mean",
        }
    }

    /// The best gap on each instance, or the mean gap in each repeat.
    fn of(self, gaps: &Gaps) -> Sample {
        match self {
            Self::Best => gaps.iter().map(Sample::least).collect(),
            Self::Mean => Sample::pointwise(gaps, Sample::mean),
        }
    }

    fn average_in(self, printed: &Printed) -> f64 {
        match self {
            Self::Best => printed.average_best,
            Self::Mean => printed.average_mean,
        }
    }

    /// By how much our gaps are below the paper's.
    fn lead(self, gaps: &Gaps, printed: &Printed) -> Sample {
        match self {
            Self::Best => Sample::from_iter(printed.best).minus(&self.of(gaps)),
            Self::Mean => self.of(gaps).map(|gap| printed.average_mean - gap),
        }
    }
}

struct Results<'a> {
    rows: &'a Selection,
    setting: &'a Setting,
}

pub fn analyse(rows: &Selection, setting: &Setting) -> Section {
    let results = Results { rows, setting };
    let mut section = Section::new(method(setting));
    for comparison in &COMPARISONS {
        for statistic in [Statistic::Best, Statistic::Mean] {
            for printed in [&comparison.kopt, &comparison.best_improvement] {
                results.claim_gaps(comparison, printed, statistic, &mut section);
            }
            results.claim_advantage(comparison, statistic, &mut section);
        }
        results.add_comparison(comparison, &mut section);
    }
    results.add_every_algorithm(&mut section);
    section
}

fn method(setting: &Setting) -> String {
    let Effort {
        repeats,
        seconds_per_median,
    } = Effort::of(setting);
    let instances = if setting.has_public_files() {
        "The six SJC instances of Lorena and Senne. A gap is in percent above the best known value."
    } else {
        "Generated instances of the same sizes stand in for the six SJC instances, so the paper's \
         figures are for comparison only. A gap is in percent above the best value that any run \
         found."
    };
    format!(
        "{instances} Each algorithm ran {repeats} times on one core for {seconds_per_median} × p \
         seconds; the paper ran 10 times for p seconds. The interval of a mean gap is over the \
         repeats, and that of a best gap is over the instances. The paper's figures have none, and \
         are taken as exact."
    )
}

impl Results<'_> {
    fn gaps(&self, name: &str) -> Gaps {
        CASES.each_ref().map(|case| {
            let rows = self.rows.case(case.name);
            let reference = if self.setting.has_public_files() {
                case.best_known
            } else {
                rows.sample().least()
            };
            let costs = rows.algorithm(name).sample();
            costs.map(|cost| (100.0 * (cost / reference - 1.0)).max(0.0))
        })
    }

    /// A run on stand-ins, or for a part of the time, says nothing about the paper's.
    fn is_comparable(&self) -> bool {
        self.setting.has_public_files() && self.setting.full
    }

    fn claim_gaps(
        &self,
        comparison: &Comparison,
        printed: &Printed,
        statistic: Statistic,
        section: &mut Section,
    ) {
        let gaps = self.gaps(printed.name);
        let lead = statistic.lead(&gaps, printed);
        section.claim(
            comparison.table,
            format!(
                "The {} gaps of {} average {:.2}%.",
                statistic.word(),
                printed.name,
                statistic.average_in(printed)
            ),
            format!(
                "Ours average {:.2}%, which {} points.",
                statistic.of(&gaps).mean(),
                lead.in_words(Wording::LOWER, 2)
            ),
            Verdict::of_printed_figure(lead).only_if(self.is_comparable()),
        );
    }

    fn claim_advantage(
        &self,
        comparison: &Comparison,
        statistic: Statistic,
        section: &mut Section,
    ) {
        let Comparison {
            metaheuristic,
            kopt,
            best_improvement,
            ..
        } = comparison;
        let ours = |printed: &Printed| statistic.of(&self.gaps(printed.name));
        let lead = ours(best_improvement).minus(&ours(kopt));
        let printed_lead = statistic.average_in(best_improvement) - statistic.average_in(kopt);
        section.claim(
            "§5",
            format!(
                "Under {metaheuristic}, k-opt has smaller {} gaps than best improvement, by \
                 {printed_lead:.2} points.",
                statistic.word()
            ),
            format!(
                "Their average {} points. The test: lower; and if that is in doubt, with room \
                 for the paper's lead.",
                lead.in_words(Wording::LOWER, 2)
            ),
            Verdict::of_printed_lead(&lead, printed_lead).only_if(self.is_comparable()),
        );
    }

    fn add_comparison(&self, comparison: &Comparison, section: &mut Section) {
        let table = section.table(
            format!(
                "{}: gaps in percent under {}, with the paper's in brackets",
                comparison.table, comparison.metaheuristic
            ),
            &[
                "instance",
                "k-opt, best",
                "k-opt, mean",
                "best improvement, best",
                "best improvement, mean",
            ],
        );
        for (number, case) in CASES.iter().enumerate() {
            let mut figures = Vec::new();
            for printed in [&comparison.kopt, &comparison.best_improvement] {
                let ours = &self.gaps(printed.name)[number];
                figures.extend([
                    format!("{:.2} ({:.2})", ours.least(), printed.best[number]),
                    format!("{} ({:.2})", ours.interval(2), printed.mean[number]),
                ]);
            }
            table.row(case.name, figures);
        }
    }

    fn add_every_algorithm(&self, section: &mut Section) {
        let mut header = vec!["algorithm"];
        header.extend(CASES.map(|case| case.name));
        let table = section.table("The mean gap of every algorithm, in percent", &header);
        let mut plot = Plot::new("instance, from SJC1 to SJC4b", "mean gap (%)").whole_x();
        for name in self.rows.algorithms() {
            let gaps = self.gaps(name);
            table.row(name, gaps.iter().map(|gaps| gaps.interval(2)));
            let means = gaps.iter().map(Sample::mean);
            plot = plot.marks(name, (1..).map(f64::from).zip(means));
        }
        section.figure("gaps", "The mean gap of each algorithm.", plot);
    }
}
