//! How much work one step stands for.

use crate::base::text::choice;

/// From the finest to the coarsest. A viewer at one grain sees the coarser steps too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
pub enum Grain {
    /// One test of a value against a constraint.
    Check,
    /// All the checks of one arc, or of one sub-instance.
    Revision,
    /// One assignment with its propagation, or one move back.
    Node,
    /// A solution, and the first and last steps of any algorithm.
    #[default]
    Solution,
}

impl Grain {
    pub const ALL: [Grain; 4] = [Grain::Check, Grain::Revision, Grain::Node, Grain::Solution];

    pub fn word(self) -> &'static str {
        match self {
            Grain::Check => "check",
            Grain::Revision => "revision",
            Grain::Node => "node",
            Grain::Solution => "solution",
        }
    }

    pub fn parse(word: &str) -> Result<Grain, String> {
        let choices = Grain::ALL.map(|grain| (grain, grain.word()));
        choice("sizes of step", word, &choices)
    }
}

/// A step's place among all the steps of a run, whatever the grain at which they are seen. The
/// same demonstration always has the same step at the same moment, so it can be replayed to one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(pub u64);

impl Moment {
    pub fn next(self) -> Moment {
        Moment(self.0 + 1)
    }
}
