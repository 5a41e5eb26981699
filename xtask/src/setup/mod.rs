//! Finds what a fresh machine lacks, and installs it where that is allowed.

pub mod actionlint;
mod detect;
mod install;

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context, Result};

use self::detect::{answers, browser, has_libclang, is_installed};
use self::install::{Tool, install};
use crate::cargo::{cargo, output, run};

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

/// A minimal Rust installation has neither rustfmt nor clippy.
pub fn install_lint_tools() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(cargo(subcommand).arg("--version")).is_err() {
            run(Command::new("rustup").args(["component", "add", component]))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::BUILD_TOOLS;
    use super::install::MANAGERS;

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
