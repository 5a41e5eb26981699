//! What a user gives to sbatch, and how that goes together with our own options.

use std::ffi::OsString;

use anyhow::{Result, bail};

/// sbatch refuses or ignores `--hint` beside each of these.
const CLASH_WITH_HINT: [&str; 4] = [
    "--threads-per-core",
    "--ntasks-per-core",
    "--extra-node-info",
    "-B",
];

pub struct UsersOptions {
    /// All but `--array`, which would make an array of the report too.
    pub for_both_jobs: Vec<OsString>,
    /// How many shards may run at once.
    throttle: Option<usize>,
}

impl UsersOptions {
    pub fn read(options: &[OsString], shards: usize) -> Result<Self> {
        let mut for_both_jobs = Vec::new();
        let mut throttle = None;
        let mut options = options.iter();
        while let Some(option) = options.next() {
            let text = option.to_string_lossy();
            let attached = text.strip_prefix("--array=").or(text.strip_prefix("-a"));
            let array = if text == "--array" || text == "-a" {
                options.next().map(|value| value.to_string_lossy())
            } else if let Some(value) = attached {
                Some(value.into())
            } else {
                for_both_jobs.push(option.clone());
                continue;
            };
            throttle = throttle_of(&array.unwrap_or_default(), shards)?;
        }
        Ok(Self {
            for_both_jobs,
            throttle,
        })
    }

    pub fn array(&self, shards: usize) -> String {
        match self.throttle {
            Some(most) => format!("--array=1-{shards}%{most}"),
            None => format!("--array=1-{shards}"),
        }
    }

    /// A timed run needs a whole core, unless the user says how the cores are shared.
    pub fn hint(&self) -> Option<&'static str> {
        let clashes = |option: &OsString| {
            let option = option.to_string_lossy();
            CLASH_WITH_HINT.iter().any(|name| option.starts_with(name))
        };
        (!self.for_both_jobs.iter().any(clashes)).then_some("--hint=nomultithread")
    }
}

/// The 4 of `%4` or `1-32%4`. Other indices than ours would leave shards out.
fn throttle_of(array: &str, shards: usize) -> Result<Option<usize>> {
    let all = format!("1-{shards}");
    if array == all {
        return Ok(None);
    }
    let limit = array.strip_prefix(&all).unwrap_or(array).strip_prefix('%');
    match limit.and_then(|limit| limit.parse().ok()) {
        Some(most @ 1..) => Ok(Some(most)),
        _ => bail!(
            "--array={array}: the shards are {all}, and --array can only limit how many run at \
             once, as in --array=%4"
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(options: &str) -> Result<UsersOptions> {
        UsersOptions::read(&Vec::from_iter(options.split(' ').map(OsString::from)), 32)
    }

    #[test]
    fn a_throttle_is_kept_in_each_spelling_and_only_for_the_shards() {
        for spelling in [
            "--array=%4",
            "--array=1-32%4",
            "--array %4",
            "-a %4",
            "-a1-32%4",
        ] {
            let options = read(&format!("-p long {spelling} --account=a")).unwrap();
            assert_eq!(options.array(32), "--array=1-32%4");
            assert_eq!(options.for_both_jobs, ["-p", "long", "--account=a"]);
        }
        assert_eq!(read("--array=1-32").unwrap().array(32), "--array=1-32");
    }

    #[test]
    fn an_array_of_other_indices_is_refused() {
        for wrong in ["--array=1-8", "--array=1-320%4", "--array=%0", "--array"] {
            assert!(read(wrong).is_err(), "{wrong}");
        }
    }

    #[test]
    fn the_hint_gives_way_to_the_users_own_layout() {
        assert_eq!(read("--threads-per-core=2").unwrap().hint(), None);
        assert!(read("--time=5").unwrap().hint().is_some());
    }
}
