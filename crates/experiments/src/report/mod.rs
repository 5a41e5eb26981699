//! The report's page, and the files beside it.

mod claims;
mod part;

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use charts::{Block, Page};

use self::part::Part;
use crate::duration::spoken;
use crate::origin::Origin;
use crate::plan::Plan;
use crate::save::save;
use crate::section::Section;

/// Writes the page, the table of claims in Markdown, each figure as SVG and each study's rows as CSV.
pub fn write(folder: &Path, plans: &[Plan], gaps: &[String]) -> Result<()> {
    let mut parts = Vec::new();
    for plan in plans {
        let rows = plan.rows();
        let csv = rows.to_csv(plan.study.name, plan.setting.size())?;
        save(&folder.join(csv_name(plan)), csv)?;
        let is_complete = plan.missing(1).next().is_none();
        let section = is_complete.then(|| (plan.study.analyse)(&rows, &plan.setting));
        parts.push(Part { plan, section });
    }

    let provenance = provenance(plans);
    let tally = claims::tally(&parts);
    let counts = tally
        .iter()
        .map(|(verdict, count)| format!("{verdict} {count}"));
    let summary = format!("The papers' claims: {}.", Vec::from_iter(counts).join(", "));
    let markdown = format!("{provenance} {summary}\n{}", claims::markdown(&parts));
    save(&folder.join("claims.md"), markdown)?;

    let mut page = Page::new("Haichi: the papers' experiments, reproduced");
    page.push(Block::KeyFigures(tally));
    for gap in gaps {
        page.push(Block::Text(format!("Not complete: {gap}")));
    }
    page.push(Block::Text(format!("{provenance} {}", claims::KEY)));
    page.push(claims::table(&parts));
    if let Some(checks) = claims::table_of_checks(&parts) {
        page.push(Block::Heading(claims::CHECKS.into()));
        page.push(checks);
    }
    for part in parts {
        if let Some(section) = part.section {
            add_section(&mut page, folder, part.plan, section)?;
        }
    }
    let path = std::path::absolute(folder.join("report.html"))?;
    save(&path, page.to_html())?;
    println!("{summary}\nThe report is {}", path.display());
    Ok(())
}

fn csv_name(plan: &Plan) -> String {
    format!("{}.csv", plan.study.name)
}

fn provenance(plans: &[Plan]) -> String {
    let origins: BTreeSet<&Origin> = plans.iter().flat_map(Plan::origins).collect();
    let sources = origins
        .iter()
        .map(|it| format!("commit {} (code {}) on {}", it.commit, it.code, it.hardware));
    let codes: BTreeSet<&str> = origins.iter().map(|origin| origin.code.as_str()).collect();
    let warning = match codes.len() {
        1 if codes.contains(Origin::CODE) => String::new(),
        1 => format!(
            " Other code analysed them: commit {}.",
            Origin::here().commit
        ),
        versions => format!(" They mix {versions} versions of the code."),
    };
    format!(
        "The runs are of the {} size, and took {} of one core. They come from {}.{warning}",
        plans.first().map_or("", |plan| plan.setting.size()),
        spoken(plans.iter().map(Plan::seconds).sum()),
        Vec::from_iter(sources).join("; "),
    )
}

fn add_section(page: &mut Page, folder: &Path, plan: &Plan, section: Section) -> Result<()> {
    let study = plan.study;
    page.push(Block::Heading(study.title.into()));
    page.push(Block::Text(section.method));
    for table in section.tables {
        page.push(Block::Table {
            caption: table.caption,
            header: table.header,
            rows: table.rows,
        });
    }
    for figure in section.figures {
        let svg = figure.plot.to_svg()?;
        let file = format!("{}-{}.svg", study.name, figure.name);
        save(&folder.join(file), svg.as_str())?;
        page.push(Block::Figure {
            svg,
            caption: figure.caption,
        });
    }
    for (path, text) in &section.files {
        save(&folder.join(path), text)?;
    }
    let text = format!(
        "The rows of its {} runs, which took {}, as CSV",
        plan.runs.len(),
        spoken(plan.seconds())
    );
    page.push(Block::Link {
        text,
        path: csv_name(plan),
    });
    Ok(())
}
