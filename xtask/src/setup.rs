//! Finds what a fresh machine lacks, and installs it where that is allowed.

use std::ffi::OsString;
use std::io::{IsTerminal, stderr, stdin};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

use crate::cargo::{cargo, files_in, output, run};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Manager {
    Apt,
    Dnf,
    Brew,
}

const MANAGERS: [Manager; 3] = [Manager::Apt, Manager::Dnf, Manager::Brew];

struct Tool {
    name: &'static str,
    is_present: fn() -> bool,
    /// In the order of [`MANAGERS`].
    packages: [&'static str; 3],
}

const BUILD_TOOLS: [Tool; 4] = [
    Tool {
        name: "CMake",
        is_present: || answers("cmake"),
        packages: ["cmake"; 3],
    },
    Tool {
        name: "make",
        is_present: || answers("make"),
        packages: ["make"; 3],
    },
    Tool {
        name: "a C++ compiler",
        is_present: || std::env::var_os("CXX").is_some() || answers("c++"),
        packages: ["g++", "gcc-c++", "llvm"],
    },
    Tool {
        name: "libclang",
        is_present: has_libclang,
        packages: ["libclang-dev", "clang-devel", "llvm"],
    },
];

const BROWSER: [Tool; 1] = [Tool {
    name: "Chromium",
    is_present: || browser().is_some(),
    packages: ["chromium", "chromium", "google-chrome"],
}];
const PYTHON: [Tool; 1] = [Tool {
    name: "Python 3 with venv",
    is_present: || output(Command::new("python3").args(["-c", "import ensurepip, venv"])).is_ok(),
    packages: ["python3-venv", "python3", "python"],
}];
const SLURM: [Tool; 1] = [Tool {
    name: "Slurm",
    is_present: || {
        ["slurmctld", "slurmd", "sbatch"]
            .into_iter()
            .all(is_installed)
    },
    packages: [
        "slurmctld slurmd slurm-client",
        "slurm slurm-slurmctld slurm-slurmd",
        "slurm",
    ],
}];
const CURL: [Tool; 1] = [Tool {
    name: "curl",
    is_present: || answers("curl"),
    packages: ["curl"; 3],
}];
const BROWSERS: [&str; 5] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

impl Manager {
    fn program(self) -> &'static str {
        ["apt-get", "dnf", "brew"][self as usize]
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
    fn advice(self, tools: &[&Tool]) -> String {
        let sudo = if self == Self::Brew { "" } else { "sudo " };
        self.commands(tools)
            .iter()
            .map(|command| format!("{sudo}{command}"))
            .collect::<Vec<_>>()
            .join(" && ")
    }
}

/// Makes sure of everything that building HiGHS needs.
pub fn install_build_tools() -> Result<()> {
    install(&BUILD_TOOLS, "HiGHS needs")
}

/// Makes sure of a browser for the tests of the pages, and returns its program.
pub fn install_browser() -> Result<OsString> {
    install(&BROWSER, "The tests of the pages need")?;
    browser().context("Chromium does not start")
}

pub fn install_python() -> Result<()> {
    install(&PYTHON, "The benchmark's scripts need")
}

pub fn install_slurm() -> Result<()> {
    install(&SLURM, "The test of `experiments --slurm` needs")
}

pub fn install_curl() -> Result<()> {
    install(&CURL, "Downloads need")
}

fn browser() -> Option<OsString> {
    std::env::var_os("HAICHI_BROWSER").or_else(|| {
        BROWSERS
            .into_iter()
            .find(|program| answers(program))
            .map(OsString::from)
    })
}

fn install(tools: &[Tool], who_needs: &str) -> Result<()> {
    let missing: Vec<&Tool> = tools.iter().filter(|tool| !(tool.is_present)()).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing
        .iter()
        .map(|tool| tool.name)
        .collect::<Vec<_>>()
        .join(", ");
    let Some(manager) = MANAGERS
        .into_iter()
        .find(|manager| answers(manager.program()))
    else {
        bail!(
            "{who_needs} {names}. Run one of:\n  {}",
            MANAGERS
                .map(|manager| manager.advice(&missing))
                .join("\n  ")
        );
    };
    let advice = manager.advice(&missing);
    let question = format!("{who_needs} {names}. Run `{advice}`?");
    let is_root = output(Command::new("id").arg("-u")).is_ok_and(|id| id.trim() == "0");
    let prefix = match manager {
        Manager::Apt | Manager::Dnf if is_root => "",
        Manager::Apt | Manager::Dnf if answers("sudo") && agrees(&question) => "sudo ",
        Manager::Brew if agrees(&question) => "",
        _ => bail!("{who_needs} {names}. Run:\n  {advice}"),
    };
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

/// A minimal Rust installation has neither rustfmt nor clippy.
pub fn install_lint_tools() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(cargo(subcommand).arg("--version")).is_err() {
            run(Command::new("rustup").args(["component", "add", component]))?;
        }
    }
    Ok(())
}

fn answers(program: &str) -> bool {
    output(Command::new(program).arg("--version")).is_ok()
}

/// For programs that cannot be asked for their version without a configuration.
fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path)
        .chain(["/usr/sbin".into()])
        .any(|folder| folder.join(program).is_file())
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

/// Bindgen needs the library and the compiler's own headers, which Debian packages apart.
fn has_libclang() -> bool {
    if std::env::var_os("LIBCLANG_PATH").is_some() {
        return true;
    }
    let mut folders: Vec<PathBuf> = entries(Path::new("/usr/lib"), "llvm")
        .flat_map(|llvm| [llvm.join("lib"), llvm.join("lib64")])
        .collect();
    folders.extend(
        [
            "/usr/lib",
            "/usr/lib64",
            "/usr/local/lib",
            "/opt/homebrew/opt/llvm/lib",
            "/usr/local/opt/llvm/lib",
        ]
        .map(PathBuf::from),
    );
    if let Ok(developer) = output(Command::new("xcode-select").arg("--print-path")) {
        folders.extend(
            ["usr/lib", "Toolchains/XcodeDefault.xctoolchain/usr/lib"]
                .map(|lib| Path::new(developer.trim()).join(lib)),
        );
    }
    let has_library = |folder: &PathBuf| {
        ["libclang.so", "libclang.dylib"]
            .iter()
            .any(|name| folder.join(name).exists())
    };
    let has_headers = |folder: &PathBuf| {
        entries(&folder.join("clang"), "").any(|version| version.join("include/stddef.h").exists())
    };
    folders.iter().any(has_library) && folders.iter().any(has_headers)
}

fn entries(folder: &Path, prefix: &'static str) -> impl Iterator<Item = PathBuf> + use<> {
    let is_wanted = move |path: &PathBuf| {
        path.file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with(prefix))
    };
    files_in(folder).into_iter().filter(is_wanted)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_advice_names_each_managers_own_packages() {
        let missing = [&BUILD_TOOLS[0], &BUILD_TOOLS[2], &BUILD_TOOLS[3]];
        let expected = [
            "sudo apt-get update && sudo apt-get install -y cmake g++ libclang-dev",
            "sudo dnf install -y cmake gcc-c++ clang-devel",
            "brew install cmake llvm",
        ];
        assert_eq!(MANAGERS.map(|manager| manager.advice(&missing)), expected);
    }
}
