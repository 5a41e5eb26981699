//! The top of `haichi --help`, where the commands stand in groups. clap itself has only one list.

use std::fmt::Write;

use clap::Command;
use clap::builder::StyledStr;

/// A command that is in none of these comes after them.
const GROUPS: [(&str, &[&str]); 3] = [
    (
        "Sites, at the least total cost",
        &["ufl", "pmedian", "cflp"],
    ),
    (
        "Sites, with everyone within reach",
        &["lscp", "mclp", "pcenter"],
    ),
    ("Flows, tours and jobs", &["cover", "tours", "schedule"]),
];
const OTHERS: &str = "Other commands";

/// Puts the groups in place of the list of commands.
pub fn grouped(cli: Command) -> Command {
    let shown = || cli.get_subcommands().filter(|it| !it.is_hide_set());
    let width = shown().map(|it| it.get_name().len()).max().unwrap_or(0);
    let heading = cli.get_styles().get_header();
    let literal = cli.get_styles().get_literal();
    let titles = GROUPS.iter().map(|&(title, _)| title).chain([OTHERS]);

    let mut template = StyledStr::from("{about-with-newline}\n{usage-heading} {usage}\n");
    for title in titles {
        let _ = writeln!(template, "\n{heading}{title}:{heading:#}");
        for command in shown().filter(|it| group_of(it.get_name()) == title) {
            let name = command.get_name();
            let about = command.get_about().cloned().unwrap_or_default();
            let _ = writeln!(template, "  {literal}{name:width$}{literal:#}  {about}");
        }
    }
    let _ = write!(
        template,
        "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}"
    );
    cli.help_template(template)
}

fn group_of(command: &str) -> &'static str {
    let group = GROUPS
        .iter()
        .find(|(_, members)| members.contains(&command));
    group.map_or(OTHERS, |&(title, _)| title)
}
