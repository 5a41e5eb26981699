//! SVG plots, and an HTML page that holds them and works offline.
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

mod page;
mod plot;

pub use page::{Block, Cell, Page};
pub use plot::{Error, Plot, Svg};
