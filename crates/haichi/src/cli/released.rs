//! Holds the flags of every release, so that a break fails a test.

use std::collections::BTreeSet;

use clap::CommandFactory;

use super::Cli;

/// A line for each argument with what it needs, and a line with `=` for each of its named values.
fn present_flags() -> BTreeSet<String> {
    let mut cli = Cli::command();
    let mut lines = BTreeSet::new();
    cli.build();
    for command in cli
        .get_subcommands()
        .filter(|command| !command.is_hide_set() && command.get_name() != "help")
    {
        for argument in command
            .get_arguments()
            .filter(|argument| argument.get_id() != "help")
        {
            let flag = argument.get_long().map(|long| format!("--{long}"));
            let flag = flag.or(argument.get_short().map(|short| format!("-{short}")));
            let name = flag.unwrap_or_else(|| format!("#{}", argument.get_index().unwrap()));
            let name = format!("{} {name}", command.get_name());
            let traits = [
                (argument.get_action().takes_values(), " VALUE"),
                (
                    matches!(argument.get_action(), clap::ArgAction::Append),
                    " repeated",
                ),
                (argument.is_required_set(), " required"),
            ];
            lines.insert(
                traits
                    .iter()
                    .filter(|it| it.0)
                    .fold(name.clone(), |line, it| line + it.1),
            );
            lines.extend(
                argument
                    .get_possible_values()
                    .iter()
                    .map(|value| format!("{name}={}", value.get_name())),
            );
        }
    }
    lines
}

#[test]
fn every_released_flag_and_value_is_still_there_and_every_flag_is_listed() {
    let released = BTreeSet::from_iter(
        include_str!("../../tests/released/flags.txt")
            .lines()
            .map(String::from),
    );
    let present = present_flags();
    let gone = Vec::from_iter(released.difference(&present));
    assert!(gone.is_empty(), "users rely on these: {gone:#?}");
    // A new algorithm needs no entry until it is to be kept.
    let new = Vec::from_iter(present.difference(&released).map(String::as_str));
    assert!(
        new.iter().all(|line| line.contains('=')),
        "add to tests/released/flags.txt:\n{}\n",
        new.join("\n")
    );
}
