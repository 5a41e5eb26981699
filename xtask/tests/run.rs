//! `cargo xtask run`, with scripts in place of the build and of the command.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};

/// Its build reads all the input that it is given, and puts the script `haichi` in place.
const CARGO: &str = r#"
[ "$1" = build ] || exec "$REAL_CARGO" "$@" --manifest-path "$MANIFEST"
cat > /dev/null
mkdir -p target/release && cp haichi target/release/
"#;
const HAICHI: &str = r#"echo "$$ in $(pwd -P)"; printf '[%s]' "$@"; cat; exit 4"#;

fn write_script(path: &Path, text: &str) {
    fs::write(path, format!("#!/bin/sh\n{text}\n")).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

/// The task on a machine that seems to have every build tool.
fn task(folder: &Path) -> Command {
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command
        .arg("run")
        .current_dir(folder)
        .env("PATH", path)
        .env("CXX", "c++")
        .env("LIBCLANG_PATH", folder)
        .env("CARGO", folder.join("build"))
        .env("REAL_CARGO", env!("CARGO"))
        .env("MANIFEST", env!("CARGO_MANIFEST_PATH"))
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .env("HAICHI_DATA", "no such folder");
    command
}

#[test]
fn the_task_becomes_the_command_and_warns_only_of_the_first_build() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().canonicalize().unwrap();
    write_script(&folder.join("build"), CARGO);
    write_script(&folder.join("haichi"), HAICHI);
    write_script(&folder.join("cmake"), "");
    write_script(&folder.join("make"), "");
    fs::write(folder.join("input"), "piped").unwrap();

    let calls: [&[&str]; 4] = [
        &["ufl", "two words.csv", "--opening-cost", "1e8", "--", "-"],
        &["--help"],
        &["-h"],
        &["help", "ufl"],
    ];
    for (number, arguments) in calls.into_iter().enumerate() {
        let child = task(&folder)
            .args(arguments)
            .stdin(fs::File::open(folder.join("input")).unwrap())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // With the task's own process id, the command gets its signals too.
        let expected = format!(
            "{} in {}\n[{}]piped",
            child.id(),
            folder.display(),
            arguments.join("][")
        );
        let output = child.wait_with_output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            expected,
            "{messages}"
        );
        assert_eq!(output.status.code(), Some(4));
        assert_eq!(messages.contains("takes minutes"), number == 0);
    }
}
