//! What ends a search that has not found its answer: counted work, or the cancel token.

use crate::base::CancelToken;

/// How much one search may do.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    /// In the units of [`schedule::tuning`](super::schedule::tuning).
    pub work: u64,
    pub cancel: &'a CancelToken,
}

/// As much work as it takes.
impl<'a> From<&'a CancelToken> for Budget<'a> {
    fn from(cancel: &'a CancelToken) -> Self {
        Budget {
            work: u64::MAX,
            cancel,
        }
    }
}
