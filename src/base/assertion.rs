//! Checks that only the tests pay for.

/// As `debug_assert!`, but in force in the unit tests too, whose profile has no debug assertions.
macro_rules! test_assert {
    ($($check:tt)+) => {
        if cfg!(any(test, debug_assertions)) {
            assert!($($check)+);
        }
    };
}
pub(crate) use test_assert;
