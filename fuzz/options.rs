//! Gives the fuzzer's bytes to one reader, under options that they choose.

#![no_main]

#[path = "../crates/formats/tests/damage/any_options/mod.rs"]
mod any_options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    any_options::read(bytes);
});
