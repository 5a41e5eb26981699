use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::args::Args;
use super::sbatch::UsersOptions;
use crate::origin::Origin;
use crate::save::save;

struct Job {
    name: &'static str,
    /// For sbatch.
    option: String,
    /// For this program, as words of the shell.
    flags: String,
}

/// Submits the shards as a job array, and the report as a job that waits for them.
pub fn submit(args: &Args, shards: usize) -> Result<()> {
    let options = UsersOptions::read(&args.sbatch_options, shards)?;
    let output = std::path::absolute(&args.output)?;
    let folder = output.join("slurm");
    let command = command(args, &output, &folder)?;

    let array = Job {
        name: "shard",
        option: options.array(shards),
        flags: format!(
            "--shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\""
        ),
    };
    let array_id = array.submit(&command, &options, &folder)?;
    println!(
        "Job {array_id} runs the {shards} shards. The logs are in {}",
        folder.display()
    );

    let report = Job {
        name: "report",
        // Not afterok: if a shard dies, the report is what names it.
        option: format!("--dependency=afterany:{array_id}"),
        flags: "--report".into(),
    };
    let report_id = report.submit(&command, &options, &folder)?;
    println!(
        "Job {report_id} then writes {}",
        output.join("report.html").display()
    );
    Ok(())
}

impl Job {
    /// Returns the job's id.
    fn submit(
        &self,
        command: &[OsString],
        users_options: &UsersOptions,
        folder: &Path,
    ) -> Result<String> {
        let Self {
            name,
            option,
            flags,
        } = self;
        let script = folder.join(format!("{name}.sh"));
        save(&script, format!("#!/bin/sh\nexec \"$@\" {flags}\n"))?;
        let answer = Command::new("sbatch")
            .arg(format!("--job-name=haichi-{name}"))
            .arg("--chdir")
            .arg(folder)
            .args(users_options.hint())
            // The last of two options counts, so the user's replace those above but not those below.
            .args(&users_options.for_both_jobs)
            .arg(option)
            .arg("--parsable")
            .arg(script)
            .args(command)
            .stderr(Stdio::inherit())
            .output()
            .context("sbatch cannot be started")?;
        ensure!(answer.status.success(), "sbatch refused the {name} job");
        // A federated cluster adds its name after a semicolon.
        let printed = String::from_utf8_lossy(&answer.stdout);
        let id = printed.trim().split(';').next().unwrap_or_default();
        Ok(id.to_owned())
    }
}

/// The jobs run a copy of this program, since it may be built anew while they wait.
fn command(args: &Args, output: &Path, folder: &Path) -> Result<Vec<OsString>> {
    let program = folder.join(format!("experiments-{}", Origin::CODE));
    if !program.exists() {
        let draft = folder.join(format!("draft-{}", std::process::id()));
        let copied = std::fs::create_dir_all(folder)
            .and_then(|()| std::fs::copy(std::env::current_exe()?, &draft));
        copied
            .and_then(|_| std::fs::rename(draft, &program))
            .with_context(|| format!("{} cannot be written", program.display()))?;
    }
    let mut command: Vec<OsString> = vec![
        program.into(),
        "experiments".into(),
        "--output".into(),
        output.into(),
    ];
    command.extend(args.studies.iter().map(OsString::from));
    command.extend(args.full.then(|| "--full".into()));
    command.extend(args.other_code.then(|| "--other-code".into()));
    if let Some(data) = &args.data {
        command.extend(["--data".into(), std::path::absolute(data)?.into()]);
    }
    Ok(command)
}
