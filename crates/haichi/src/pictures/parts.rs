//! What the pictures share: the ground of a map, and bar charts.

use charts::{Colour, Ground, Mark, Scene, Style};
use formats::Labels;

use crate::words::within;

pub(super) fn ground(labels: &Labels) -> Ground {
    if labels.is_geographic() {
        Ground::Globe
    } else {
        Ground::Plane
    }
}

/// One bar of a chart, and how long it may be.
pub(super) struct Bar {
    pub name: String,
    pub value: f64,
    pub limit: Option<f64>,
}

impl Bar {
    fn mark(&self, row: f64) -> Mark {
        let value = within(self.value, self.limit);
        Mark::new([[0.0, row], [self.value, row]], Colour::Group(0))
            .label(&self.name)
            .details(self.name.clone(), [value])
    }
}

/// A bar chart, the longest first.
pub(super) fn bars(
    title: &str,
    axis: &'static [&'static str; 1],
    bars: impl Iterator<Item = Bar>,
) -> Scene {
    bars_with_spare(title, axis, "spare capacity", bars)
}

/// As [`bars`], with other words for what is left of a limit.
pub(super) fn bars_with_spare(
    title: &str,
    axis: &'static [&'static str; 1],
    spare_legend: &str,
    bars: impl Iterator<Item = Bar>,
) -> Scene {
    let mut bars: Vec<Bar> = bars.collect();
    bars.sort_by(|left, right| right.value.total_cmp(&left.value));
    let rows = || (0_u32..).map(f64::from).zip(&bars);
    let spare = rows().filter_map(|(row, bar)| Some([[bar.value, row], [bar.limit?, row]]));
    let has_limits = bars.iter().any(|bar| bar.limit.is_some());
    let legend = if has_limits { axis[0] } else { "" };
    Scene::new(title, Ground::Rows(axis[0].into()))
        .layer(spare_legend, Style::Bar, &[], spare, |ends| {
            Mark::new(ends, Colour::Grey)
        })
        .layer(legend, Style::Bar, axis, rows(), |(row, bar)| bar.mark(row))
}
