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
    processor_on_linux()
        .or_else(processor_on_macos)
        .unwrap_or_else(|| std::env::consts::ARCH.to_owned())
}

fn processor_on_linux() -> Option<String> {
    let listed = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let mut fields = listed.lines().filter_map(|line| line.split_once(':'));
    let (_, model) = fields.find(|(name, _)| name.starts_with("model name"))?;
    Some(model.trim().to_owned())
}

fn processor_on_macos() -> Option<String> {
    let output = Command::new("sysctl")
        .args(["-n", "machdep.cpu.brand_string"])
        .output()
        .ok()?;
    let model = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| model.trim().to_owned())
}
