//! Why a literal is true: the edges of the implication graph, which conflict analysis walks back.

use super::clauses::ClauseRef;
use crate::engine::lit::Lit;

/// Each kind names literals that are false. With the implied literal they make a valid clause.
#[derive(Clone, Copy, Debug)]
pub enum Antecedent {
    /// A decision, an assumption, or a unit clause at level 0.
    Decision,
    /// The other literal of a binary clause.
    Binary(Lit),
    /// The implied literal stands first in the clause.
    Clause(ClauseRef),
    /// A propagator's explanation: a stretch of `State::explanations`, less the literal at offset
    /// `skip`. If that is `len`, none is left out.
    Explained { start: u32, len: u32, skip: u32 },
}

impl Antecedent {
    /// The same explanation without its literal at `offset`, so that one can serve several
    /// inferences.
    pub fn without(self, offset: usize) -> Antecedent {
        match self {
            Antecedent::Explained { start, len, .. } => Antecedent::Explained {
                start,
                len,
                skip: offset as u32,
            },
            other => other,
        }
    }
}
