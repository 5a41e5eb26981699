//! Each problem's solution as scenes.

pub mod cover;
pub mod location;
pub mod schedule;
pub mod tours;

use charts::{Colour, Ground, Mark, Scene, Style};
use formats::Labels;

use crate::summary::rounded;

fn ground(labels: &Labels) -> Ground {
    if labels.is_geographic() {
        Ground::Globe
    } else {
        Ground::Plane
    }
}

/// One bar of a chart, and how long it may be.
struct Bar {
    name: String,
    value: f64,
    limit: Option<f64>,
}

/// A bar chart, the longest first.
fn bars(title: &str, axis: &'static [&'static str; 1], bars: impl Iterator<Item = Bar>) -> Scene {
    let mut bars: Vec<Bar> = bars.collect();
    bars.sort_by(|left, right| right.value.total_cmp(&left.value));
    let (rows, has_limits) = (
        || (0_u32..).map(f64::from).zip(&bars),
        bars.iter().any(|bar| bar.limit.is_some()),
    );
    let spare = rows().filter_map(|(row, bar)| Some([[bar.value, row], [bar.limit?, row]]));
    Scene::new(title, Ground::Rows(axis[0].into()))
        .layer("spare capacity", Style::Bar, &[], spare, |ends| {
            Mark::new(ends, Colour::Grey)
        })
        .layer(
            if has_limits { axis[0] } else { "" },
            Style::Bar,
            axis,
            rows(),
            |(row, bar)| {
                let value = rounded(bar.value)
                    + &bar
                        .limit
                        .map(|limit| format!(" of {}", rounded(limit)))
                        .unwrap_or_default();
                Mark::new([[0.0, row], [bar.value, row]], Colour::Group(0))
                    .label(&bar.name)
                    .details(bar.name.clone(), [value])
            },
        )
}
