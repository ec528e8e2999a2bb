//! The hits of the last search, and which of them the cursor was last sent to.

use std::sync::Arc;

use crate::base::text::grouped;
use crate::document::search::Hit;
use crate::tui::component::{Context, Found, Intent};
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

    fn hit(&self) -> Hit {
        self.found.hits[self.place]
    }

    /// It goes round at the ends.
    fn step(&mut self, by: isize) {
        let count = self.found.hits.len() as isize;
        self.place = (self.place as isize + by).rem_euclid(count) as usize;
    }

    fn status(&self, keymap: &Keymap) -> String {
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

/// Goes to the hit so many after the last one.
pub fn follow(trail: &mut Option<Trail>, by: isize, context: &mut Context) {
    let keymap = context.store.keymap();
    let Some(trail) = trail else {
        let key = keymap.key(Action::Search);
        return context.say(format!("Nothing has been searched for yet; {key} finds."));
    };

    trail.step(by);
    let (var, value) = (trail.hit().var, trail.hit().value);
    context.emit(Intent::PointAt { var, value });
    context.say(trail.status(keymap));
}
