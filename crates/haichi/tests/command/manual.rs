//! The commands that the manual and `haichi example` show.

use std::path::Path;
use std::process::Command;

use crate::{Folder, assert_contains, finished, root, text};

/// The lines of a page's fenced blocks in this language.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let page = std::fs::read_to_string(root().join(page)).unwrap();
    let fenced = page
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language));
    fenced
        .flat_map(str::lines)
        .filter(|line| !line.is_empty())
        .map(String::from)
        .collect()
}

/// Runs a page's commands in a shell, but for Cargo's and those that never end, and returns what they print.
#[cfg(unix)]
fn follow(page: &str) -> String {
    let folder = Folder::with(&[]);
    std::os::unix::fs::symlink(".", folder.0.path().join("fixtures")).unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_haichi"))
        .parent()
        .unwrap()
        .display();
    let path = format!("{programs}:{}", std::env::var("PATH").unwrap());
    let lines = blocks(page, "sh")
        .into_iter()
        .map(|line| line.replace("cargo xtask run ", "haichi "))
        .filter(|line| !line.starts_with("cargo") && !line.starts_with("tail -f"));
    let run = |line: String| {
        let output = finished(
            Command::new("sh")
                .args(["-c", &line])
                .env("PATH", &path)
                .current_dir(&folder.0),
            0,
        );
        text(&output.stdout).to_owned()
    };
    lines.map(run).collect()
}

#[cfg(unix)]
#[test]
fn the_readmes_commands_print_what_it_shows() {
    let printed = follow("README.md");
    let shown = blocks("README.md", "text");
    assert!(shown.len() > 2);
    shown
        .iter()
        .filter(|line| *line != "…")
        .for_each(|line| assert_contains(&printed, line));
}

#[cfg(unix)]
#[test]
fn the_commands_of_the_other_pages_succeed() {
    for page in [
        "walkthrough",
        "command",
        "ufl",
        "pmedian",
        "cflp",
        "covering",
        "cover",
        "tours",
        "roads",
        "schedule",
    ] {
        assert!(
            !follow(&format!("docs/{page}.md")).is_empty(),
            "{page} shows no command"
        );
    }
}

#[test]
fn each_example_is_solved_without_a_warning_by_the_command_that_it_names() {
    for problem in [
        "ufl", "pmedian", "cflp", "lscp", "mclp", "pcenter", "cover", "tours", "schedule",
    ] {
        let folder = Folder::with(&[]);
        let example = finished(&mut folder.haichi(&format!("example {problem}")), 0);
        folder.write("input.csv", text(&example.stdout));
        let said = folder.says(text(&example.stderr).split_once("haichi ").unwrap().1, 0);
        assert!(
            said.contains("proved optimal") && !said.contains("warning"),
            "{said}"
        );
        assert_contains(&folder.read("answer.html"), "<h1>");
    }
}

#[test]
fn the_completions_and_the_man_pages_know_the_flags() {
    let folder = Folder::with(&[]);
    assert_contains(&folder.says("completions bash", 0), "--opening-cost");
    folder.says("man .", 0);
    assert_contains(&folder.read("haichi-tours.1"), r"\-\-min\-stops");
}
