//! Which crate may depend on which, as `docs/architecture.md` draws it.

use anyhow::{Result, bail};
use cargo_metadata::{DependencyKind, Metadata};

/// A crate may depend only on crates in later layers.
const LAYERS: &[&[&str]] = &[
    &["haichi-py"],
    &["haichi"],
    &["experiments"],
    &["haichi-formats", "haichi-charts"],
    &[
        "ufl-approx",
        "cpmp-kopt",
        "cflp-lagrange",
        "site-cover",
        "flow-cover",
        "rccp-lagrange",
        "online-sched",
        "haichi-roads",
    ],
    &["siting"],
    &["lp-core"],
    &["solve-core"],
];

pub fn check(workspace: &Metadata) -> Result<()> {
    let mut faults = Vec::new();
    for package in workspace.workspace_packages() {
        let name = package.name.as_str();
        if name != "xtask" && layer(name).is_none() {
            faults.push(format!("{name} has no layer in xtask/src/crate_rules.rs"));
        }
        for dependency in &package.dependencies {
            let rule = broken_rule(
                name,
                &dependency.name,
                dependency.kind == DependencyKind::Development,
            );
            faults.extend(
                rule.map(|rule| format!("{name} depends on {}, but {rule}", dependency.name)),
            );
        }
    }
    if !faults.is_empty() {
        bail!("the crate rules are broken:\n  {}", faults.join("\n  "));
    }
    Ok(())
}

fn layer(name: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&name))
}

fn broken_rule(user: &str, used: &str, in_tests: bool) -> Option<&'static str> {
    match (user, used) {
        (_, "highs" | "highs-sys") if user != "lp-core" => Some("only lp-core names HiGHS"),
        ("online-sched", "lp-core" | "siting") => Some("scheduling must build without HiGHS"),
        ("haichi-roads", "lp-core" | "siting") => Some("the roads must build without HiGHS"),
        ("xtask", _) if layer(used).is_some() => {
            Some("xtask must build before the machine is set up")
        }
        ("haichi" | "experiments" | "xtask", "anyhow") => None,
        (_, "anyhow") if !in_tests => Some("libraries return typed errors"),
        _ => layer(used)
            .filter(|&below| layer(user) >= Some(below))
            .map(|_| "a crate may use only the layers below its own"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_forbidden_dependency_is_caught_and_no_allowed_one() {
        let forbidden = [
            ("siting", "ufl-approx"),
            ("cpmp-kopt", "ufl-approx"),
            ("haichi-formats", "haichi-charts"),
            ("ufl-approx", "highs"),
            ("online-sched", "lp-core"),
            ("xtask", "solve-core"),
            ("haichi-formats", "anyhow"),
        ];
        for (user, used) in forbidden {
            assert!(broken_rule(user, used, false).is_some(), "{user} on {used}");
        }
        for (user, used) in [
            ("experiments", "haichi-charts"),
            ("lp-core", "highs"),
            ("haichi", "anyhow"),
            ("siting", "rayon"),
        ] {
            assert_eq!(broken_rule(user, used, false), None, "{user} on {used}");
        }
    }
}
