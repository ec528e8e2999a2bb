//! The few latest results of some dear function, shared among threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::Stopped;
use crate::engine::tuning::KEPT_RESULTS;

/// The one used last comes last.
pub struct Memo<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    /// `make` must give the same for the same key. It may use this memo itself.
    pub fn get_or_make(
        &self,
        key: K,
        make: impl FnOnce() -> Result<V, Stopped>,
    ) -> Result<V, Stopped> {
        let known = self.entries().extract_if(.., |(own, _)| *own == key).next();
        let value = match known {
            Some((_, value)) => value,
            None => make()?,
        };

        let mut entries = self.entries();
        if entries.len() >= KEPT_RESULTS {
            entries.remove(0);
        }
        entries.push((key, value.clone()));
        Ok(value)
    }

    fn entries(&self) -> MutexGuard<'_, Vec<(K, V)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
