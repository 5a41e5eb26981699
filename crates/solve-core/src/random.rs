use rand::SeedableRng;

/// The random source of every algorithm and generator. Its output is the same on every platform.
pub type Random = rand_pcg::Pcg64Mcg;

/// One of the many unrelated sequences that belong to `seed`.
pub fn random_stream(seed: u64, stream: u64) -> Random {
    // An odd multiplier with mixed bits keeps (seed, stream + 1) apart from (seed + 1, stream).
    Random::seed_from_u64(seed ^ stream.wrapping_mul(0x9E37_79B9_7F4A_7C15))
}
