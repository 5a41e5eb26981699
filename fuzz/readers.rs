//! Gives the fuzzer's bytes to every reader.

#![no_main]

#[path = "../crates/formats/tests/damage/every_reader.rs"]
mod every_reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    every_reader::read_everywhere(bytes);
});
