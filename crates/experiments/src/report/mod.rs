//! The report's page, and the files beside it.

mod claims;

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use charts::{Block, Page};

use crate::origin::Origin;
use crate::run::{Plan, spoken};
use crate::save;
use crate::section::{Figure, Section, Table};

/// A study with its section, which it has only if no run is missing.
type Part<'a> = (&'a Plan, Option<Section>);

/// Writes the page, the table of claims in Markdown, each figure as SVG and each study's rows as CSV.
pub fn write(folder: &Path, plans: &[Plan], gaps: &[String]) -> Result<()> {
    let mut parts: Vec<Part<'_>> = Vec::new();
    for plan in plans {
        let rows = plan.rows();
        save(
            &folder.join(format!("{}.csv", plan.study.name)),
            rows.to_csv(plan.study.name, plan.setting.size())?,
        )?;
        let is_complete = plan.missing(1).next().is_none();
        parts.push((
            plan,
            is_complete.then(|| (plan.study.analyse)(&rows, &plan.setting)),
        ));
    }
    let (tally, provenance) = (claims::tally(&parts), provenance(plans));
    let summary = Vec::from_iter(
        tally
            .iter()
            .map(|(verdict, count)| format!("{count} {verdict}")),
    )
    .join(", ");
    save(
        &folder.join("claims.md"),
        format!(
            "{provenance} Claims: {summary}.\n{}",
            claims::markdown(&parts)
        ),
    )?;

    let mut page = Page::new("Haichi: the papers' experiments, reproduced");
    page.push(Block::KeyFigures(tally));
    gaps.iter()
        .for_each(|gap| page.push(Block::Text(format!("Not complete: {gap}"))));
    page.push(Block::Text(format!("{provenance} {}", claims::KEY)));
    page.push(claims::table(&parts));
    for (plan, section) in parts {
        section.map_or(Ok(()), |section| {
            add_section(&mut page, folder, plan, section)
        })?;
    }
    let path = std::path::absolute(folder.join("report.html"))?;
    save(&path, page.to_html())?;
    println!("Claims: {summary}.\nThe report is {}", path.display());
    Ok(())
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
    for Table {
        caption,
        header,
        rows,
    } in section.tables
    {
        page.push(Block::Table {
            caption,
            header,
            rows,
        });
    }
    for Figure {
        name,
        caption,
        plot,
    } in section.figures
    {
        let svg = plot.to_svg()?;
        save(
            &folder.join(format!("{}-{name}.svg", study.name)),
            svg.as_str(),
        )?;
        page.push(Block::Figure { svg, caption });
    }
    section
        .files
        .iter()
        .try_for_each(|(path, text)| save(&folder.join(path), text))?;
    let text = format!(
        "The rows of its {} runs, which took {}, as CSV",
        plan.runs.len(),
        spoken(plan.seconds())
    );
    page.push(Block::Link {
        text,
        path: format!("{}.csv", study.name),
    });
    Ok(())
}
