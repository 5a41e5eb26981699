//! Does nothing. It exists so that Cargo resolves the build dependencies that `Cargo.toml` explains.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
}
