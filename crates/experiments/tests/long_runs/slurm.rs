use crate::cluster::Cluster;
use crate::{assert_as_plain, experiments, fail, journals, read, succeed, wait_until};

#[test]
#[ignore = "it needs Slurm, which `cargo xtask test` installs on Linux"]
fn a_slurm_run_gives_the_rows_of_a_plain_one() {
    let cluster = Cluster::start();
    let folder = tempfile::Builder::new()
        .prefix("a space's ")
        .tempdir()
        .unwrap();
    let submit = || {
        let mut command = experiments(folder.path());
        command
            .env("SLURM_CONF", cluster.configuration())
            .args(["--slurm", "3"]);
        command
    };
    // The default partition takes no jobs, so these run only if the option reaches sbatch.
    assert!(fail(&mut submit()).contains("sbatch refused the shard job"));
    succeed(submit().args([
        "--",
        "--partition=open",
        "--threads-per-core=1",
        "--array=%1",
    ]));
    let queue = || {
        succeed(
            cluster
                .command("squeue")
                .args(["--noheader", "--format=%j %E %i"]),
        )
    };
    assert!(queue().contains("haichi-report afterany:"), "{}", queue());
    assert!(queue().contains("%1]"), "{}", queue());
    wait_until("the queue is empty", || queue().is_empty());

    assert_as_plain(folder.path());
    assert_eq!(journals(folder.path()).len(), 3);
    assert!(read(&folder.path().join("report.html")).contains("The proven ratios are always met"));
}
