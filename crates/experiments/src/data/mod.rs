//! Generated instances as files.

mod files;
mod generators;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};

pub use self::files::Instance;
use self::generators::Generator;
use crate::study::fnv1a;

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
    for seed in (args.seed..=u64::MAX).take(args.count) {
        // The name tells apart instances of other sizes, so that none is written over.
        let (description, instance) = (
            format!("{:?}", args.generator),
            args.generator.generate(seed)?,
        );
        let kind = description
            .split(' ')
            .next()
            .unwrap_or_default()
            .to_lowercase();
        let name = format!(
            "{kind}-{:06x}-seed{seed}",
            fnv1a(description.as_bytes()) >> 8
        );
        let files = instance.to_files(&format!("{}/{name}", folder.trim_end_matches('/')));
        files
            .tables
            .iter()
            .try_for_each(|(path, text)| crate::save(path.as_ref(), text))?;
        writeln!(
            std::io::stdout(),
            "{}",
            shlex::try_join(files.command.iter().map(String::as_str))?
        )?;
    }
    Ok(())
}
