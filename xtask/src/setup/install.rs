//! Installs tools with the machine's package manager, where that is allowed.

use std::io::{IsTerminal, stderr, stdin};
use std::process::{Command, Stdio};

use anyhow::{Result, bail, ensure};

use super::detect::answers;
use crate::cargo::{output, run};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Manager {
    Apt,
    Dnf,
    Brew,
}

pub const MANAGERS: [Manager; 3] = [Manager::Apt, Manager::Dnf, Manager::Brew];

pub struct Tool {
    pub name: &'static str,
    pub is_present: fn() -> bool,
    /// In the order of [`MANAGERS`].
    pub packages: [&'static str; 3],
}

impl Manager {
    fn program(self) -> &'static str {
        match self {
            Self::Apt => "apt-get",
            Self::Dnf => "dnf",
            Self::Brew => "brew",
        }
    }

    fn commands(self, tools: &[&Tool]) -> Vec<String> {
        let mut packages: Vec<&str> = tools
            .iter()
            .map(|tool| tool.packages[self as usize])
            .collect();
        packages.dedup();
        let packages = packages.join(" ");
        match self {
            Self::Apt => vec![
                "apt-get update".into(),
                format!("apt-get install -y {packages}"),
            ],
            Self::Dnf => vec![format!("dnf install -y {packages}")],
            Self::Brew => vec![format!("brew install {packages}")],
        }
    }

    /// What a user who is not root would type.
    pub fn advice(self, tools: &[&Tool]) -> String {
        let sudo = if self == Self::Brew { "" } else { "sudo " };
        self.commands(tools)
            .iter()
            .map(|command| format!("{sudo}{command}"))
            .collect::<Vec<_>>()
            .join(" && ")
    }
}

/// Installs those of the tools that are missing. `who_needs` opens each message.
pub fn install(tools: &[Tool], who_needs: &str) -> Result<()> {
    let missing: Vec<&Tool> = tools.iter().filter(|tool| !(tool.is_present)()).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = Vec::from_iter(missing.iter().map(|tool| tool.name)).join(", ");
    let need = format!("{who_needs} {names}.");
    let Some(manager) = MANAGERS.into_iter().find(|it| answers(it.program())) else {
        let choices = MANAGERS.map(|manager| manager.advice(&missing));
        bail!("{need} Run one of:\n  {}", choices.join("\n  "));
    };
    let prefix = permission(manager, &need, &manager.advice(&missing))?;
    for command in manager.commands(&missing) {
        eprintln!("Installing {names}: {prefix}{command}");
        run_installer(&format!("{prefix}{command}"))?;
    }
    for tool in missing {
        ensure!(
            (tool.is_present)(),
            "{} is still missing after its package was installed",
            tool.name
        );
    }
    Ok(())
}

/// What goes before the manager's commands, or an error that leaves them to the user.
fn permission(manager: Manager, need: &str, advice: &str) -> Result<&'static str> {
    let question = format!("{need} Run `{advice}`?");
    let is_root = output(Command::new("id").arg("-u")).is_ok_and(|id| id.trim() == "0");
    match manager {
        Manager::Apt | Manager::Dnf if is_root => Ok(""),
        Manager::Apt | Manager::Dnf if answers("sudo") && agrees(&question) => Ok("sudo "),
        Manager::Brew if agrees(&question) => Ok(""),
        _ => bail!("{need} Run:\n  {advice}"),
    }
}

fn agrees(question: &str) -> bool {
    if std::env::var_os("HAICHI_INSTALL").is_some_and(|answer| answer == "yes") {
        return true;
    }
    if !stdin().is_terminal() {
        return false;
    }
    eprint!("{question} [y/N] ");
    stdin().lines().next().is_some_and(|answer| {
        answer.is_ok_and(|answer| answer.trim().to_lowercase().starts_with('y'))
    })
}

/// Leaves a piped input and the standard output alone, since `cargo xtask run` passes them on.
fn run_installer(line: &str) -> Result<()> {
    let mut command = Command::new("env");
    command
        .arg("DEBIAN_FRONTEND=noninteractive")
        .args(line.split(' '))
        .stdout(stderr());
    if !stdin().is_terminal() {
        command.stdin(Stdio::null());
    }
    run(&mut command)
}
