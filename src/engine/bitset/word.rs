//! Arithmetic on a domain that is one word, with a bit for each value.

use crate::base::bits::low_bits;

/// The most values in a domain.
pub const WIDTH: usize = u64::BITS as usize;

/// The highest bit of a word.
pub const TOP: i64 = WIDTH as i64 - 1;

/// Whether it has one value, or none.
#[inline]
pub fn is_fixed(word: u64) -> bool {
    word & word.wrapping_sub(1) == 0
}

#[inline]
pub fn lowest(word: u64) -> i64 {
    i64::from(word.trailing_zeros())
}

#[inline]
pub fn highest(word: u64) -> i64 {
    TOP - i64::from(word.leading_zeros())
}

/// The lowest value alone.
#[inline]
pub fn lowest_bit(word: u64) -> u64 {
    word & word.wrapping_neg()
}

/// The bits from 0 to `limit`, which may lie outside the word.
#[inline]
pub fn up_to(limit: i64) -> u64 {
    low_bits((limit + 1).clamp(0, WIDTH as i64) as usize)
}

/// Moves each bit up by `distance`, or down if that is negative. Bits that leave the word are lost.
#[inline]
pub fn shifted(word: u64, distance: i64) -> u64 {
    match distance {
        0..=TOP => word << distance,
        _ if (-TOP..0).contains(&distance) => word >> -distance,
        _ => 0,
    }
}
