use std::process::Command;

use serde::{Deserialize, Serialize};

/// The code and the machine that did a run.
#[derive(Clone, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
pub struct Origin {
    /// It ends in `-changed` if the code had changes that were not committed.
    pub commit: String,
    /// A digest of the sources, the dependencies and the compiler.
    pub code: String,
    pub hardware: String,
}

impl Origin {
    pub const CODE: &str = env!("HAICHI_CODE");

    pub fn here() -> Self {
        let hardware = format!(
            "{}, {} cores, {}",
            processor(),
            num_cpus::get_physical(),
            std::env::consts::OS
        );
        Self {
            commit: env!("HAICHI_COMMIT").into(),
            code: Self::CODE.into(),
            hardware,
        }
    }
}

fn processor() -> String {
    let listed = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let on_linux = listed.lines().find_map(|line| {
        Some(
            line.strip_prefix("model name")?
                .split_once(':')?
                .1
                .to_owned(),
        )
    });
    let on_macos = || {
        let output = Command::new("sysctl")
            .args(["-n", "machdep.cpu.brand_string"])
            .output()
            .ok()?;
        String::from_utf8(output.stdout)
            .ok()
            .filter(|_| output.status.success())
    };
    on_linux
        .or_else(on_macos)
        .as_deref()
        .unwrap_or(std::env::consts::ARCH)
        .trim()
        .to_owned()
}
