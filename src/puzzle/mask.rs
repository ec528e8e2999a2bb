//! Sets of digits in one word, which is how a cell's candidates are kept.

use crate::base::bits::ones;

/// A set of digits. A puzzle's `DigitSet` says which bit stands for which.
pub type Mask = u64;

// These three are for the files of other programs, whose digits are always 1 to N.

/// The set of this digit alone.
pub fn bit(digit: i64) -> Mask {
    1 << (digit - 1)
}

/// In rising order.
pub fn digits(mask: Mask) -> impl Iterator<Item = i64> + Clone {
    ones(mask).map(|position| position as i64 + 1)
}

/// The digit of a set that has exactly one.
pub fn only_digit(mask: Mask) -> Option<i64> {
    if mask.is_power_of_two() {
        digits(mask).next()
    } else {
        None
    }
}
