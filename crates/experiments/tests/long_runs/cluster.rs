//! A one-node Slurm cluster on loopback. It has no authentication, and lives only as long as its test.

use std::fs::{self, File};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};

use tempfile::TempDir;

use crate::{attempt, read, succeed, wait_until};

pub struct Cluster {
    daemons: Vec<Child>,
    home: TempDir,
}

impl Cluster {
    pub fn start() -> Self {
        let mut cluster = Self {
            daemons: Vec::new(),
            home: tempfile::tempdir().unwrap(),
        };
        let user = succeed(Command::new("id").arg("-un"));
        let home = cluster.home.path().display();
        let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [controller_port, node_port] =
            listeners.map(|listener| listener.local_addr().unwrap().port());
        let host = succeed(Command::new("uname").arg("-n"));
        let user = user.trim();
        let host = host.trim().split('.').next().unwrap();
        let settings = format!(
            "ClusterName=haichi
             SlurmctldHost={host}(127.0.0.1)
             SlurmctldPort={controller_port}
             SlurmdPort={node_port}
             CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
             SlurmUser={user}
             SlurmdUser={user}
             AuthType=auth/none
             CredType=cred/none
             StateSaveLocation={home}
             SlurmdSpoolDir={home}
             SlurmctldPidFile={home}/slurmctld.pid
             SlurmdPidFile={home}/slurmd.pid
             ProctrackType=proctrack/linuxproc
             TaskPlugin=task/none
             MpiDefault=none
             SelectType=select/cons_tres
             SelectTypeParameters=CR_CPU
             SchedulerParameters=batch_sched_delay=0,sched_interval=1
             SlurmdParameters=config_overrides
             NodeName={host} NodeAddr=127.0.0.1 CPUs=2
             PartitionName=closed Nodes=ALL Default=YES State=INACTIVE
             PartitionName=open Nodes=ALL State=UP\n"
        );
        fs::write(cluster.configuration(), settings).unwrap();
        for name in ["slurmctld", "slurmd"] {
            let log = File::create(cluster.home.path().join(format!("{name}.log"))).unwrap();
            // Debian leaves /usr/sbin out of a user's path.
            let program = Some(Path::new("/usr/sbin").join(name))
                .filter(|it| it.exists())
                .unwrap_or(name.into());
            let daemon = cluster
                .command(program)
                .arg("-D")
                .stdout(log.try_clone().unwrap())
                .stderr(log)
                .spawn();
            cluster
                .daemons
                .push(daemon.expect("Slurm is not installed"));
        }
        let state = || {
            attempt(cluster.command("sinfo").args([
                "--noheader",
                "--partition=open",
                "--format=%t",
            ]))
            .1
        };
        wait_until("the node is idle", || state().trim() == "idle");
        cluster
    }

    pub fn configuration(&self) -> PathBuf {
        self.home.path().join("slurm.conf")
    }

    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.env("SLURM_CONF", self.configuration());
        command
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        for daemon in &mut self.daemons {
            // Not a kill, which would leave the controller's helper behind.
            _ = Command::new("sh")
                .args(["-c", &format!("kill {}", daemon.id())])
                .status();
            _ = daemon.wait();
        }
        if std::thread::panicking() {
            ["slurmctld.log", "slurmd.log"]
                .iter()
                .for_each(|log| eprintln!("{}", read(&self.home.path().join(log))));
        }
    }
}
