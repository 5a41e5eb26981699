use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

const SIZE: (u32, u32) = (760, 380);
const LEGEND_WIDTH: u32 = 190;
const FONT: (&str, u32) = ("sans-serif", 16);
/// Okabe and Ito's palette, which colour-blind readers can tell apart. Markers differ too.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const MARKERS: [&[(i32, i32)]; 4] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -5), (4, 3), (-4, 3)],
    &[(0, -5), (4, 0), (0, 5), (-4, 0)],
    &[(0, 5), (4, -3), (-4, -3)],
];
/// A line with more points than this is drawn without markers.
const MOST_MARKERS: usize = 45;

/// A plot could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("a plot could not be drawn: {0}")]
pub struct Error(String);

/// The text of an SVG file that this crate drew, and so may put into a page unescaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Svg(pub(crate) String);

impl Svg {
    /// The file's text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

#[derive(Clone, Debug)]
struct Axis {
    label: String,
    logarithmic: bool,
    is_whole: bool,
}

impl Axis {
    fn place(&self, value: f64) -> f64 {
        if self.logarithmic {
            value.log10()
        } else {
            value
        }
    }

    fn tick(&self, place: f64) -> String {
        let value = if self.logarithmic {
            10_f64.powf(place)
        } else {
            place
        };
        let digits = if self.logarithmic { 1 } else { 6 };
        let rounded: f64 = format!("{value:.digits$e}").parse().unwrap_or(value);
        match rounded.abs() {
            size if self.is_whole && size.fract() != 0.0 => String::new(),
            size if size < 1e-12 => "0".into(),
            size if !(1e-4..1e7).contains(&size) => format!("{rounded:e}"),
            _ => rounded.to_string(),
        }
    }
}

#[derive(Clone, Debug)]
struct Series {
    name: String,
    points: Vec<(f64, f64)>,
    joined: bool,
}

/// Series of points on two labelled axes, with a legend. Points that are not finite are left out.
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot {
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

impl Plot {
    /// An empty plot. The labels should give the units.
    pub fn new(x_label: &str, y_label: &str) -> Self {
        let axis = |label: &str| Axis {
            label: label.to_owned(),
            logarithmic: false,
            is_whole: false,
        };
        Self {
            x: axis(x_label),
            y: axis(y_label),
            series: Vec::new(),
        }
    }

    /// Makes the horizontal axis logarithmic.
    pub fn log_x(mut self) -> Self {
        self.x.logarithmic = true;
        self
    }

    /// Labels only whole numbers on the horizontal axis.
    pub fn whole_x(mut self) -> Self {
        self.x.is_whole = true;
        self
    }

    /// Makes the vertical axis logarithmic.
    pub fn log_y(mut self) -> Self {
        self.y.logarithmic = true;
        self
    }

    /// Adds points that a line joins.
    pub fn line(mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.series.push(Series {
            name: name.to_owned(),
            points: points.into_iter().collect(),
            joined: true,
        });
        self
    }

    /// Adds points that stand alone.
    pub fn marks(mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        self.series.push(Series {
            name: name.to_owned(),
            points: points.into_iter().collect(),
            joined: false,
        });
        self
    }

    /// Draws the plot.
    ///
    /// # Errors
    /// If the plotting library fails.
    pub fn to_svg(&self) -> Result<Svg, Error> {
        let mut text = String::new();
        self.draw(&SVGBackend::with_string(&mut text, SIZE).into_drawing_area())
            .map_err(|error| Error(error.to_string()))?;
        Ok(Svg(text))
    }

    fn placed(&self, series: &Series) -> Vec<(f64, f64)> {
        let placed = series
            .points
            .iter()
            .map(|&(x, y)| (self.x.place(x), self.y.place(y)));
        placed
            .filter(|(x, y)| x.abs() < 1e300 && y.abs() < 1e300)
            .collect()
    }

    fn draw(&self, root: &Area<'_>) -> Drawn {
        root.fill(&WHITE)?;
        let (canvas, legend) = root.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        let (xs, ys): (Vec<f64>, Vec<f64>) = self
            .series
            .iter()
            .flat_map(|series| self.placed(series))
            .unzip();
        let mut chart = ChartBuilder::on(&canvas)
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(68)
            .build_cartesian_2d(span(&xs), span(&ys))?;
        let ticks = |axis: &Axis, places: &[f64]| {
            let decades = span(places).end - span(places).start;
            if axis.logarithmic && decades > 2.0 {
                decades.ceil().min(8.0) as usize + 1
            } else {
                8
            }
        };
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(228, 228, 228))
            .label_style(FONT)
            .x_labels(ticks(&self.x, &xs))
            .y_labels(ticks(&self.y, &ys))
            .x_label_formatter(&|&place| self.x.tick(place))
            .y_label_formatter(&|&place| self.y.tick(place))
            .x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .draw()?;

        for (number, series) in self.series.iter().enumerate() {
            let (colour, marker) = (
                COLOURS[number % COLOURS.len()],
                MARKERS[number % MARKERS.len()],
            );
            let (points, row) = (self.placed(series), 26 + 22 * number as i32);
            if series.joined {
                chart.draw_series(LineSeries::new(
                    points.iter().copied(),
                    colour.stroke_width(2),
                ))?;
                legend.draw(&PathElement::new(
                    [(0, row), (24, row)],
                    colour.stroke_width(2),
                ))?;
            }
            if !series.joined || points.len() <= MOST_MARKERS {
                chart.draw_series(points.iter().map(|&point| {
                    EmptyElement::at(point) + Polygon::new(marker, colour.filled())
                }))?;
                legend
                    .draw(&(EmptyElement::at((12, row)) + Polygon::new(marker, colour.filled())))?;
            }
            legend.draw(&Text::new(series.name.as_str(), (30, row - 6), FONT))?;
        }
        root.present()
    }
}

/// The values' range with a margin; never empty.
fn span(values: &[f64]) -> Range<f64> {
    let (least, most) = values.iter().fold(
        (f64::INFINITY, f64::NEG_INFINITY),
        |(least, most), &value| (least.min(value), most.max(value)),
    );
    if least > most {
        return 0.0..1.0;
    }
    let margin = if most - least > 1e-9 * most.abs().max(1e-9) {
        0.04 * (most - least)
    } else {
        0.5 * most.abs().max(1.0)
    };
    least - margin..most + margin
}
