//! Maps, networks and bar charts: layers of marks that become one SVG, still in a file and alive in a page.

mod arrows;
mod axis;
mod backdrop;
mod circle;
mod colours;
mod draw;
mod frame;
mod labels;
mod land;
mod placed;
mod projection;
mod still;
mod thinning;
mod viewer;

pub use backdrop::{Backdrop, Way};
pub use colours::{Colour, contrasting_colours};

/// A layer with more marks than this shows an even sample of them.
const MOST_MARKS: usize = 200_000;
/// The same on a backdrop, which must fit in the page too.
const MOST_MARKS_ON_BACKDROP: usize = 15_000;

/// What a scene's coordinates mean.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ground {
    /// Longitude and latitude, over coastlines and borders.
    Globe,
    /// x and y in one unit.
    Plane,
    /// x and y without a scale.
    Diagram,
    /// A value along an axis of this name, and a row counted from the top.
    Rows(String),
    /// As `Rows`, for minutes from a midnight, which are shown as times of day.
    Timetable(String),
}

/// How a layer's marks look.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Style {
    /// A small point, whose area follows its size.
    Dot,
    /// A small square for something that is not in use.
    Speck,
    /// A large outlined square.
    Square,
    /// A large outlined circle.
    Disc,
    /// A faint line.
    Hair,
    /// A line.
    Line,
    /// A heavy dashed line.
    Alert,
    /// A bar between two points of a row.
    Bar,
    /// A hollow circle.
    Ring,
    /// A tinted area within a closed line.
    Zone,
    /// A line with arrowheads, which point from its start to its end.
    Route,
}

/// One point, line or bar.
#[derive(Clone, Debug)]
#[must_use]
pub struct Mark {
    points: Vec<[f64; 2]>,
    colour: Colour,
    size: f64,
    label: String,
    details: Vec<String>,
}

impl Mark {
    /// A mark at one point, or through several. It is left out if one of them is not finite.
    pub fn new(points: impl IntoIterator<Item = [f64; 2]>, colour: Colour) -> Self {
        Self {
            points: points.into_iter().collect(),
            colour,
            size: 1.0,
            label: String::new(),
            details: Vec::new(),
        }
    }

    /// A dot's weight against the others of its scene.
    pub fn size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// Words beside the mark, where there is room. Earlier marks of later layers have the first claim.
    pub fn label(self, label: &str) -> Self {
        Self {
            label: label.to_owned(),
            ..self
        }
    }

    /// What hovering shows: a title, and a value for each of the layer's fields.
    pub fn details(self, title: String, values: impl IntoIterator<Item = String>) -> Self {
        Self {
            details: [title].into_iter().chain(values).collect(),
            ..self
        }
    }
}

#[derive(Clone, Debug)]
struct Layer {
    legend: String,
    style: Style,
    fields: &'static [&'static str],
    marks: Vec<Mark>,
    /// One in so many of its items has a mark.
    sampling: usize,
}

impl Layer {
    fn sample(&mut self, most: usize) {
        let step = self.marks.len().div_ceil(most);
        self.marks = self.marks.drain(..).step_by(step).collect();
        self.sampling *= step;
    }

    fn note(&self) -> Option<String> {
        let Self {
            sampling, legend, ..
        } = self;
        (*sampling > 1)
            .then(|| format!("Only one in {sampling} of the marks for \"{legend}\" is drawn."))
    }
}

/// A picture of a solution. All text in it is escaped.
#[derive(Clone, Debug)]
#[must_use]
pub struct Scene {
    title: String,
    ground: Ground,
    backdrop: Option<Box<Backdrop>>,
    layers: Vec<Layer>,
    notes: Vec<String>,
}

impl Scene {
    /// An empty scene.
    pub fn new(title: &str, ground: Ground) -> Self {
        Self {
            title: title.to_owned(),
            ground,
            backdrop: None,
            layers: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Adds a layer on top, with the mark that `mark` makes of each item. An empty `legend` has no entry.
    pub fn layer<T>(
        mut self,
        legend: &str,
        style: Style,
        fields: &'static [&'static str],
        items: impl IntoIterator<Item = T>,
        mark: impl FnMut(T) -> Mark,
    ) -> Self {
        let items: Vec<T> = items.into_iter().collect();
        let step = items.len().div_ceil(MOST_MARKS).max(1);
        let is_drawable = |mark: &Mark| {
            !mark.points.is_empty() && mark.points.iter().flatten().all(|axis| axis.is_finite())
        };
        let marks: Vec<Mark> = items
            .into_iter()
            .step_by(step)
            .map(mark)
            .filter(is_drawable)
            .collect();
        if !marks.is_empty() {
            self.layers.push(Layer {
                legend: legend.to_owned(),
                style,
                fields,
                marks,
                sampling: step,
            });
        }
        self
    }

    /// Draws streets and water in place of the coast. A scene that is not on the globe has no use for them.
    pub fn backdrop(mut self, make: impl FnOnce() -> Backdrop) -> Self {
        if self.ground == Ground::Globe {
            self.backdrop = Some(Box::new(make()));
            for layer in &mut self.layers {
                layer.sample(MOST_MARKS_ON_BACKDROP);
            }
        }
        self
    }

    /// Adds a sentence below the picture.
    pub fn note(mut self, note: &str) -> Self {
        self.notes.push(note.to_owned());
        self
    }

    /// The layers that have an entry in the legend, from the top one down.
    fn legend(&self) -> impl Iterator<Item = &Layer> {
        self.layers
            .iter()
            .rev()
            .filter(|layer| !layer.legend.is_empty())
    }
}

/// Text without the characters that XML forbids.
fn legible(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || "\u{fffe}\u{ffff}".contains(letter),
        " ",
    )
}
