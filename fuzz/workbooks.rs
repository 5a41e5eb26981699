//! Packs the fuzzer's bytes into a workbook as its sheet, since damage to a whole one only fails a checksum.

#![no_main]

#[path = "../crates/formats/tests/damage/packed.rs"]
mod packed;
mod panics;

libfuzzer_sys::fuzz_target!(
    init: panics::abort_only_at_ours(),
    |bytes: &[u8]| {
        packed::read_as_sheet(bytes);
    }
);
