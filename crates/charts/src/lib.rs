//! SVG plots and maps, and an HTML page that holds them and works offline.
//!
//! ```
//! use charts::{Block, Page, Plot};
//!
//! let svg = Plot::new("size", "seconds").line("auto", [(10.0, 0.1), (20.0, 0.3)]).to_svg()?;
//! let mut page = Page::new("Timings");
//! page.push(Block::Figure { svg, caption: "Time against size".into() });
//! assert!(page.to_html().contains("<svg"));
//! # Ok::<(), charts::Error>(())
//! ```

mod network;
mod page;
mod plot;
mod scene;
mod words;

pub use network::network_layout;
pub use page::{Block, Cell, Page};
pub use plot::{Error, Plot, Svg};
pub use scene::{Colour, Ground, Mark, Scene, Style, contrasting_colours};
pub use words::figure;
