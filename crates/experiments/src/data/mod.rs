//! Generated instances as files.

mod generators;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};

use self::generators::Generator;
use crate::digest::fnv1a;
use crate::save::save;

#[derive(clap::Args)]
#[command(
    subcommand_value_name = "GENERATOR",
    subcommand_help_heading = "Generators"
)]
pub struct Args {
    #[command(subcommand)]
    generator: Generator,
    /// The first instance's seed
    #[arg(long, value_name = "N", default_value_t = 1, global = true)]
    seed: u64,
    /// How many instances to write, each with the next seed
    #[arg(long, value_name = "N", default_value_t = 1, global = true)]
    count: usize,
    /// Where to write them
    #[arg(
        long,
        value_name = "FOLDER",
        default_value = "target/generated",
        global = true
    )]
    output: PathBuf,
}

pub fn perform(args: &Args) -> Result<()> {
    let folder = args
        .output
        .to_str()
        .with_context(|| format!("{} is not valid Unicode", args.output.display()))?;
    let folder = folder.trim_end_matches('/');
    let name = name(&args.generator);
    for seed in (args.seed..=u64::MAX).take(args.count) {
        let instance = args.generator.generate(seed)?;
        let files = instance.to_files(&format!("{folder}/{name}-seed{seed}"));
        for (path, text) in &files.tables {
            save(path.as_ref(), text)?;
        }
        let command = shlex::try_join(files.command.iter().map(String::as_str))?;
        writeln!(std::io::stdout(), "{command}")?;
    }
    Ok(())
}

/// A digest of the options tells apart instances of other sizes, so that none is written over.
fn name(generator: &Generator) -> String {
    let description = generator.description();
    let kind = description.split(' ').next().unwrap_or_default();
    let six_digits = fnv1a(description.as_bytes()) >> 8;
    format!("{}-{six_digits:06x}", kind.to_lowercase())
}
