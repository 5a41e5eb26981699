//! Makes a sound extract of the fuzzer's nodes, ways and tags, and routes on it.

#![no_main]

#[path = "../crates/roads/tests/routes/damage/outline.rs"]
mod outline;
#[path = "../crates/roads/tests/routes/damage/travel.rs"]
mod travel;

libfuzzer_sys::fuzz_target!(|text: &str| {
    travel::travel_on(&outline::draft(text).to_pbf());
});
