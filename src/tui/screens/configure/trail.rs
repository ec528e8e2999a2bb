//! The hits of the last search, and which of them the cursor was last sent to.

use std::sync::Arc;

use crate::base::text::grouped;
use crate::document::search::Hit;
use crate::tui::component::Found;
use crate::tui::keymap::{Action, Keymap};

pub struct Trail {
    found: Arc<Found>,
    place: usize,
}

impl Trail {
    pub fn new(found: Arc<Found>) -> Trail {
        Trail {
            place: found.chosen,
            found,
        }
    }

    pub fn hit(&self) -> Hit {
        self.found.hits[self.place]
    }

    /// It goes round at the ends.
    pub fn step(&mut self, by: isize) {
        let count = self.found.hits.len() as isize;
        self.place = (self.place as isize + by).rem_euclid(count) as usize;
    }

    pub fn status(&self, keymap: &Keymap) -> String {
        let Found { typed, hits, .. } = &*self.found;
        if typed.is_empty() {
            return String::new();
        }
        if hits.len() == 1 {
            return format!("The only hit for \"{typed}\".");
        }

        let place = grouped(&(self.place + 1).to_string());
        let count = grouped(&hits.len().to_string());
        let next = keymap.key(Action::NextHit);
        let previous = keymap.key(Action::PreviousHit);
        format!("Hit {place} of {count} for \"{typed}\": {next} next, {previous} previous.")
    }
}
