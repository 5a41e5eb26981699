#![doc = include_str!("../README.md")]

mod network;
mod page;
mod plot;
mod scene;
mod words;

#[doc(hidden)]
pub use network::network_layout;
pub use page::{Block, Cell, Page};
pub use plot::{Error, Plot, Svg};
pub use scene::{Backdrop, Colour, Ground, Mark, Scene, Style, Way, contrasting_colours};
#[doc(hidden)]
pub use words::{figure, trimmed_figure};
