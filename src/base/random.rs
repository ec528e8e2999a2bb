//! Seeded randomness that is the same on every machine.

pub use rand::RngExt;
pub use rand::seq::SliceRandom;

pub type Random = rand_pcg::Pcg64;

/// The `stream`th independent generator of a seed, so that parallel work does not share one.
pub fn seeded(seed: u64, stream: u64) -> Random {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&mix(seed).to_le_bytes());
    key[8..16].copy_from_slice(&mix(mix(seed) ^ stream).to_le_bytes());
    key[16..24].copy_from_slice(&mix(stream).to_le_bytes());
    rand::SeedableRng::from_seed(key)
}

/// One of `items`, which must not be empty.
#[cfg(feature = "terminal")]
pub fn pick<'a, T>(random: &mut Random, items: &'a [T]) -> &'a T {
    &items[random.random_range(0..items.len())]
}

/// The finaliser of SplitMix64: a bijection that spreads every bit over the word.
pub fn mix(word: u64) -> u64 {
    let word = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}
