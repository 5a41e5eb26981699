//! The examples of the first release, abb187bf0dfe, against today's crates.
//!
//! They differ from the released ones only in their layout and a public `main`. Mend the crates, never these.

mod both_rules;
mod budget;
mod growth;
mod own_rule;
mod patrols;
mod relief_bases;
mod set_cover;
mod shelters;
mod table_to_json;
mod warehouses;

#[test]
fn the_first_releases_examples_still_compile_and_succeed() {
    both_rules::main().unwrap();
    budget::main();
    growth::main().unwrap();
    own_rule::main().unwrap();
    patrols::main().unwrap();
    relief_bases::main().unwrap();
    set_cover::main().unwrap();
    shelters::main().unwrap();
    table_to_json::main().unwrap();
    warehouses::main().unwrap();
}
