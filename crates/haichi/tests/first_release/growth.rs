//! Prints a page with one plot. Send it to a file, and open that.

use charts::{Block, Page, Plot};

pub fn main() -> Result<(), charts::Error> {
    let curve = |steps: fn(f64) -> f64| {
        (1..=6)
            .map(|power| 10_f64.powi(power))
            .map(move |size| (size, steps(size)))
    };
    let plot = Plot::new("size", "steps")
        .log_x()
        .log_y()
        .line("n log n", curve(|n| n * n.log2()))
        .line("n²", curve(|n| n * n));
    let mut page = Page::new("Growth");
    page.push(Block::Figure {
        svg: plot.to_svg()?,
        caption: "Two running times against the size.".into(),
    });
    println!("{}", page.to_html());
    Ok(())
}
