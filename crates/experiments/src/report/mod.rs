use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use charts::{Block, Cell, Page};

use crate::study::{Claim, Figure, Section, Setting, Study, Table, Verdict};

/// Writes the page and each figure's SVG file, and returns the page's path.
pub fn write(folder: &Path, setting: &Setting, sections: Vec<(&Study, Section)>) -> Result<PathBuf> {
    let save = |name: String, text: &str| {
        let path = std::path::absolute(folder.join(name))?;
        std::fs::write(&path, text).with_context(|| format!("{} cannot be written", path.display()))?;
        Ok::<PathBuf, anyhow::Error>(path)
    };
    let claims = || sections.iter().flat_map(|(_, section)| &section.claims);
    let mut page = Page::new("Haichi: the papers' experiments, reproduced");
    page.push(Block::Text(format!(
        "{} of {} claims held, at the {} size. Each verdict is computed from the rows, by the test that its measurement \
         states. A ± is a 95% confidence interval of a mean.",
        claims().filter(|claim| claim.verdict == Verdict::Held).count(),
        claims().count(),
        if setting.full { "full" } else { "quick" },
    )));
    for (study, section) in sections {
        page.push(Block::Heading(study.title.into()));
        page.push(Block::Text(section.method));
        let header = ["The paper says", "We measured", "Verdict"].map(String::from).into();
        page.push(Block::Table {
            caption: "Claims".into(),
            header,
            rows: section.claims.into_iter().map(claim_row).collect(),
        });
        for Table { caption, header, rows } in section.tables {
            page.push(Block::Table { caption, header, rows });
        }
        for Figure { name, caption, plot } in section.figures {
            let svg = plot.to_svg()?;
            save(format!("{}-{name}.svg", study.name), svg.as_str())?;
            page.push(Block::Figure { svg, caption });
        }
        page.push(Block::Link { text: "This study's rows, as CSV".into(), path: format!("{}.csv", study.name) });
    }
    save("report.html".into(), &page.to_html())
}

fn claim_row(Claim { paper, measured, verdict }: Claim) -> Vec<Cell> {
    let verdict = match verdict {
        Verdict::Held => Cell::Verdict("held".into(), true),
        Verdict::WithinNoise => Cell::Text("within noise".into()),
        Verdict::Untested => Cell::Text("not tested here".into()),
        Verdict::Failed => Cell::Verdict("did not hold".into(), false),
    };
    vec![Cell::Text(paper), Cell::Text(measured), verdict]
}
