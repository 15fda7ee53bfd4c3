//! Hashes that are stored in 32 bits, beside their entries.

/// A short hash as the 64 bits that a table reads: it takes the place from the low ones, and a tag from the high.
pub fn spread(hash: u32) -> u64 {
    u64::from(hash.wrapping_mul(0x9e37_79b9)) << 32 | u64::from(hash)
}
