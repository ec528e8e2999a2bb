//! What is known of each value's level, which is the number of decisions after which it goes. One
//! more than all of them means that it stays.
//!
//! It holds the paper's Unk and Knw, and its Algorithms 7 and 8.

use std::collections::BTreeMap;

use crate::model::ValueId;

/// The least and the greatest level that a value may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub least: usize,
    pub most: usize,
}

#[derive(Default)]
pub struct Classification {
    /// Each of these intervals has two levels or more.
    pub unknown: BTreeMap<ValueId, Interval>,
    pub known: BTreeMap<ValueId, usize>,
}

impl Classification {
    /// A value whose interval is one level is known.
    pub fn put(&mut self, value: ValueId, interval: Interval) {
        if interval.least < interval.most {
            self.unknown.insert(value, interval);
        } else {
            self.unknown.remove(&value);
            self.known.insert(value, interval.least);
        }
    }

    /// Algorithm 7. It says whether the interval has narrowed.
    pub fn increase_least(&mut self, value: ValueId, least: usize) -> bool {
        match self.unknown.get(&value) {
            Some(&interval) if least > interval.least => {
                self.put(value, Interval { least, ..interval });
                true
            }
            _ => false,
        }
    }

    /// Algorithm 8. It says whether the interval has narrowed.
    pub fn decrease_most(&mut self, value: ValueId, most: usize) -> bool {
        match self.unknown.get(&value) {
            Some(&interval) if most < interval.most => {
                self.put(value, Interval { most, ..interval });
                true
            }
            _ => false,
        }
    }

    /// `None` for a value that the retraction does not concern.
    pub fn interval(&self, value: ValueId) -> Option<Interval> {
        match self.known.get(&value) {
            Some(&level) => Some(Interval {
                least: level,
                most: level,
            }),
            None => self.unknown.get(&value).copied(),
        }
    }
}
