name: Prepare
description: Installs Rust, and restores the built dependencies, among them HiGHS
runs:
  using: composite
  steps:
    - uses: dtolnay/rust-toolchain@master
      with:
        toolchain: "1.95"
        components: rustfmt, clippy
    # Its key holds the job, the system, the compiler and Cargo.lock.
    - uses: Swatinem/rust-cache@v2
      with:
        cache-on-failure: true
