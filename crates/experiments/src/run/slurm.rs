use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::Args;
use crate::origin::Origin;

/// Submits the shards as a job array, and the report as a job that waits for them.
pub fn submit(args: &Args, shards: usize) -> Result<()> {
    let output = std::path::absolute(&args.output)?;
    let folder = output.join("slurm");
    let command = command(args, &output, &folder)?;
    let sbatch = |name: &str, own_options: &[String], flags: &str| {
        let script = folder.join(format!("{name}.sh"));
        crate::save(&script, format!("#!/bin/sh\nexec \"$@\" {flags}\n"))?;
        let mut sbatch = Command::new("sbatch");
        sbatch
            .arg(format!("--job-name=haichi-{name}"))
            .arg("--chdir")
            .arg(&folder)
            .arg("--hint=nomultithread");
        // The last of two options counts, so the user's replace those above but not those below.
        sbatch
            .args(&args.sbatch_options)
            .args(own_options)
            .arg("--parsable")
            .arg(script)
            .args(&command);
        let answer = sbatch
            .stderr(Stdio::inherit())
            .output()
            .context("sbatch cannot be started")?;
        ensure!(answer.status.success(), "sbatch refused the {name} job");
        // A federated cluster adds its name after a semicolon.
        anyhow::Ok(
            String::from_utf8_lossy(&answer.stdout)
                .trim()
                .split(';')
                .next()
                .unwrap_or_default()
                .to_owned(),
        )
    };
    let flags = format!(
        "--shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\""
    );
    let array = sbatch("shard", &[format!("--array=1-{shards}")], &flags)?;
    println!(
        "Job {array} runs the {shards} shards. The logs are in {}",
        folder.display()
    );
    // Not afterok: if a shard dies, the report is what names it.
    let report = sbatch(
        "report",
        &[format!("--dependency=afterany:{array}")],
        "--report",
    )?;
    println!(
        "Job {report} then writes {}",
        output.join("report.html").display()
    );
    Ok(())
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
