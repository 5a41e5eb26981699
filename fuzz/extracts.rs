//! Reads the fuzzer's bytes as an OpenStreetMap extract, and routes on it.

#![no_main]

mod panics;
#[path = "../crates/roads/tests/routes/damage/travel.rs"]
mod travel;

libfuzzer_sys::fuzz_target!(
    init: panics::abort_only_at_ours(),
    |bytes: &[u8]| {
        travel::travel_on(bytes);
    }
);
