//! How a draw's seed follows from names and labels. Changing any of this changes every simulation's results.

/// A hash of our own, since the standard library's may change.
pub fn hash_text(start: u64, text: &str) -> u64 {
    text.bytes().fold(mix(start ^ text.len() as u64), |hash, byte| mix(hash ^ u64::from(byte)))
}

/// What a label adds to a seed. Parts add up, so the order of dimensions does not matter.
pub fn part(dimension: &str, label: &str) -> f64 {
    cell(hash_text(hash_text(0, dimension), label))
}

/// Like [`part`], for a label that is a number. `dimension` is `hash_text(0, name)`.
pub fn numeric_part(dimension: u64, label: f64) -> f64 {
    cell(mix(mix(dimension) ^ (label + 0.0).to_bits()))
}

/// The seed of a stream before any label is added.
pub fn cell(hash: u64) -> f64 {
    (hash >> 12) as f64
}

pub const MODULUS: f64 = (1u64 << 52) as f64;

/// Adds two parts modulo 2^52, exactly.
#[inline]
pub fn add(a: f64, b: f64) -> f64 {
    if a + b >= MODULUS { a + b - MODULUS } else { a + b }
}

/// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
fn mix(state: u64) -> u64 {
    let z = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}
