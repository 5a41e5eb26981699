//! No damage to a file of any format makes a reader panic.

mod every_reader;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use self::every_reader::read_everywhere;

fn samples() -> Vec<Vec<u8>> {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/damage/samples")).unwrap();
    let mut samples: Vec<Vec<u8>> = folder
        .map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    samples.sort();
    samples
}

#[test]
fn each_sample_is_sound_before_it_is_damaged() {
    for sample in samples() {
        assert!(
            read_everywhere(&sample) > 0,
            "{}",
            String::from_utf8_lossy(&sample)
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(
        mut bytes in prop::sample::select(samples()),
        damage in prop::collection::vec((any::<Index>(), 0..6_usize, "[0-9,;:\"\n\r e.é-]{0,3}|99999999999|1e400"), 1..4),
    ) {
        for (at, cut, noise) in damage {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..(at + cut).min(bytes.len()), noise.into_bytes());
        }
        read_everywhere(&bytes);
    }
}
