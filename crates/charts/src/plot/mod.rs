mod axis;

use plotters::coord::Shift;
use plotters::prelude::*;

use self::axis::{Axis, span};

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
const GRID_COLOUR: RGBColor = RGBColor(228, 228, 228);
/// The middle of the legend's first row, and the height of a row.
const LEGEND_TOP: i32 = 26;
const LEGEND_ROW: i32 = 22;
/// A point farther out than this is left out, so that an axis's length stays finite.
const FARTHEST: f64 = 1e300;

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
        Self {
            x: Axis::new(x_label),
            y: Axis::new(y_label),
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
            .filter(|(x, y)| x.abs() < FARTHEST && y.abs() < FARTHEST)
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
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID_COLOUR)
            .label_style(FONT)
            .x_labels(self.x.tick_count(&xs))
            .y_labels(self.y.tick_count(&ys))
            .x_label_formatter(&|&place| self.x.tick(place))
            .y_label_formatter(&|&place| self.y.tick(place))
            .x_desc(&self.x.label)
            .y_desc(&self.y.label)
            .draw()?;

        for (number, series) in self.series.iter().enumerate() {
            let colour = COLOURS[number % COLOURS.len()];
            let points = self.placed(series);
            let row = LEGEND_TOP + LEGEND_ROW * number as i32;
            if series.joined {
                let stroke = colour.stroke_width(2);
                chart.draw_series(LineSeries::new(points.iter().copied(), stroke))?;
                legend.draw(&PathElement::new([(0, row), (24, row)], stroke))?;
            }
            if !series.joined || points.len() <= MOST_MARKERS {
                let marker = || Polygon::new(MARKERS[number % MARKERS.len()], colour.filled());
                chart.draw_series(points.iter().map(|&at| EmptyElement::at(at) + marker()))?;
                legend.draw(&(EmptyElement::at((12, row)) + marker()))?;
            }
            legend.draw(&Text::new(series.name.as_str(), (30, row - 6), FONT))?;
        }
        root.present()
    }
}
