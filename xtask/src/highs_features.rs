//! Checks that HiGHS is built once for each profile, whichever crates are being built.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use cargo_metadata::Metadata;

use crate::cargo::{cargo, output};

/// Cargo rebuilds HiGHS when any crate behind its build script has other features, and those depend on
/// everything else in the build.
pub fn check(workspace: &Metadata) -> Result<()> {
    let in_workspace = behind_highs("--workspace --edges normal,build,dev")?;
    ensure!(
        !in_workspace.is_empty(),
        "highs-sys is not in the output of `cargo tree`"
    );
    for package in workspace.workspace_packages() {
        for edges in ["normal,build", "normal,build,dev"] {
            let alone = behind_highs(&format!("--package {} --edges {edges}", package.name))?;
            let differing: Vec<_> = in_workspace
                .symmetric_difference(&alone)
                .map(String::as_str)
                .collect();
            ensure!(
                alone.is_empty() || differing.is_empty(),
                "building {} alone would rebuild HiGHS. Add the larger feature set to the build dependencies of lp-core:\n  {}",
                package.name,
                differing.join("\n  "),
            );
        }
    }
    Ok(())
}

fn behind_highs(selection: &str) -> Result<BTreeSet<String>> {
    let arguments =
        format!("tree --locked {selection} --no-dedupe --prefix depth --format |{{p}}|{{f}}");
    let tree = output(&mut cargo(&arguments))?;
    Ok(subtree(&tree, "highs-sys "))
}

/// The lines below the first `root`, in a tree whose lines start with their depth and a bar.
fn subtree(tree: &str, root: &str) -> BTreeSet<String> {
    let nodes = tree.lines().filter_map(|line| {
        let (depth, node) = line.split_once('|')?;
        Some((depth.parse::<usize>().ok()?, node))
    });
    let mut rest = nodes.skip_while(|(_, node)| !node.starts_with(root));
    let Some((top, _)) = rest.next() else {
        return BTreeSet::new();
    };
    rest.take_while(|&(depth, _)| depth > top)
        .map(|(_, node)| node.to_owned())
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_subtree_ends_where_the_depth_returns() {
        let tree =
            "0|top|\n1|highs-sys v1|build\n2|bindgen|runtime\n3|syn|full\n1|serde|std\n2|syn|visit";
        assert_eq!(
            Vec::from_iter(super::subtree(tree, "highs-sys ")),
            ["bindgen|runtime", "syn|full"]
        );
    }
}
