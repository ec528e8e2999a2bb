//! When a search restarts: after runs whose lengths follow the sequence of Luby, Sinclair and
//! Zuckerman ("Optimal speedup of Las Vegas algorithms", 1993).

use crate::engine::tuning::RESTART_UNIT;

pub struct Restarts {
    /// The current run, counted from 1.
    run: u64,
    /// The conflicts of the whole search at which it ends.
    end: u64,
}

impl Restarts {
    pub fn new() -> Self {
        Restarts {
            run: 1,
            end: RESTART_UNIT,
        }
    }

    pub fn is_due(&self, conflicts: u64) -> bool {
        conflicts >= self.end
    }

    pub fn begin_next_run(&mut self) {
        self.run += 1;
        self.end += RESTART_UNIT * luby(self.run);
    }
}

/// 1, 1, 2, 1, 1, 2, 4, ..., counted from 1.
fn luby(mut run: u64) -> u64 {
    while !(run + 1).is_power_of_two() {
        run -= (1 << run.ilog2()) - 1;
    }
    run.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sequence_repeats_itself_and_then_doubles() {
        let sequence: Vec<_> = (1..=15).map(super::luby).collect();
        assert_eq!(sequence, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
