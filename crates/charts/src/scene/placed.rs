//! The marks in pixels. Lines, labels, arrowheads and hover data share them, so that each is projected
//! and thinned once.

use super::frame::Frame;
use super::{Layer, Mark, Scene};

pub(super) struct PlacedLayer<'a> {
    pub layer: &'a Layer,
    pub marks: Vec<PlacedMark<'a>>,
}

pub(super) struct PlacedMark<'a> {
    pub mark: &'a Mark,
    /// As [`Frame::place`] gives them.
    pub pieces: Vec<Vec<[f64; 2]>>,
}

impl<'a> PlacedLayer<'a> {
    /// From the bottom one up.
    pub fn all(scene: &'a Scene, frame: &Frame) -> Vec<Self> {
        let layers = scene.layers.iter();
        layers.map(|layer| Self::new(layer, frame)).collect()
    }

    fn new(layer: &'a Layer, frame: &Frame) -> Self {
        let place = |mark| PlacedMark {
            mark,
            pieces: frame.place(mark, layer.style),
        };
        let marks = layer.marks.iter().map(place).collect();
        Self { layer, marks }
    }
}
