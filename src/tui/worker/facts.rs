//! What a screen asks about the state that it shows, and what has been found so far.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::facets::FacetedMatches;
use crate::configurator::{DecisionId, Explanation, Order};
use crate::document::Offer;
use crate::engine::count::Tally;
use crate::level::Domains;
use crate::model::{Decimal, ValueId, VarId};
use crate::puzzle::hint::SolvePath;
use crate::puzzle::review::{Draft, FewSolutions, Leaves};
use crate::puzzle::{Cell, Clue};

/// What a level leaves under some decisions.
pub enum Remaining {
    Values(Domains),
    /// Some variable has no value left.
    Wipeout,
}

impl Remaining {
    pub fn domains(&self) -> Option<&Domains> {
        match self {
            Remaining::Values(domains) => Some(domains),
            Remaining::Wipeout => None,
        }
    }

    pub fn contains(&self, value: ValueId) -> bool {
        self.domains()
            .is_some_and(|domains| domains.present.contains(value))
    }
}

impl From<Option<Domains>> for Remaining {
    fn from(domains: Option<Domains>) -> Remaining {
        domains.map_or(Remaining::Wipeout, Remaining::Values)
    }
}

/// Why a value is in no solution, and what would make room for it.
pub struct Obstacle {
    pub explanation: Explanation,
    pub offer: Offer,
}

/// What the screen would show, and does not know yet.
#[derive(Clone, Default, PartialEq)]
pub struct Questions {
    /// Which decisions force these variables?
    pub forced: Vec<VarId>,
    /// What keeps this value out?
    pub obstacle: Option<ValueId>,
    /// What would the proposal's total be after taking each of these values?
    pub priced: Vec<ValueId>,
    /// Which of a catalogue's products match, in this order?
    pub matches: bool,
    pub order: Option<Order>,
    /// What does gic leave?
    pub viable: bool,
    /// Which clues are redundant, and which would make the puzzle unique?
    pub clues: bool,
    /// Which numbers of this variant rule leave a solution?
    pub numbers: Option<Draft>,
    /// Are few solutions left, and which variant rules are not needed?
    pub review: bool,
    /// What is the solve path from the clues?
    pub path: bool,
    /// What does this level leave of the player's position?
    pub marks: Option<&'static str>,
}

impl Questions {
    /// Whether the answers to `asked` will answer these too.
    pub fn is_within(&self, asked: &Questions) -> bool {
        self.forced.iter().all(|var| asked.forced.contains(var))
            && self.priced.iter().all(|value| asked.priced.contains(value))
            && (self.obstacle.is_none() || self.obstacle == asked.obstacle)
            && (!self.matches || asked.matches && self.order == asked.order)
            && (!self.viable || asked.viable)
            && (self.numbers.is_none() || self.numbers == asked.numbers)
            && (!self.review || asked.review)
            && (!self.path || asked.path)
            && (!self.clues || asked.clues)
            && (self.marks.is_none() || self.marks == asked.marks)
    }
}

/// One answer, which is sent as soon as it is found. [`Facts`] says what each means.
pub enum Fact {
    Count(Tally),
    Obstacle {
        value: ValueId,
        obstacle: Box<Obstacle>,
    },
    ForcedBy {
        var: VarId,
        decisions: Vec<DecisionId>,
    },
    Total {
        value: ValueId,
        total: Decimal,
    },
    /// `None` if they are unknown.
    Matches(Option<Arc<FacetedMatches>>),
    Viable(Remaining),
    Redundant(Vec<Cell>),
    Finishers(Vec<Clue>),
    Number {
        draft: Draft,
        number: i64,
        leaves: Leaves,
    },
    NumbersTried(Draft),
    FewSolutions(Arc<FewSolutions>),
    SpareVariant(usize),
    Reviewed,
    Path(Option<Arc<SolvePath>>),
    Marks(Remaining),
}

struct TriedNumbers {
    draft: Draft,
    leaves: BTreeMap<i64, Leaves>,
    is_done: bool,
}

#[derive(Default)]
pub struct Facts {
    pub count: Option<Tally>,
    pub obstacles: BTreeMap<ValueId, Obstacle>,
    /// The decisions that force a variable.
    pub forced_by: BTreeMap<VarId, Vec<DecisionId>>,
    /// The total of the proposal after a value is taken.
    pub totals: BTreeMap<ValueId, Decimal>,
    pub matches: Option<Arc<FacetedMatches>>,
    /// It is too dear to tell which products match.
    pub are_matches_unknown: bool,
    /// What gic leaves.
    pub viable: Option<Remaining>,
    /// The clues that the others imply.
    pub redundant: Vec<Cell>,
    /// The clues that would each make the puzzle unique.
    pub finishers: Option<Vec<Clue>>,
    numbers: Vec<TriedNumbers>,
    /// All the solutions, if they are few.
    pub few_solutions: Option<Arc<FewSolutions>>,
    /// The places of the variant rules that are proved not to be needed.
    pub spare_variants: Vec<usize>,
    /// No more will be found of those two.
    pub is_reviewed: bool,
    /// The solve path from the clues, unless some rules are switched off.
    pub path: Option<Arc<SolvePath>>,
    /// That has been looked for.
    pub is_rated: bool,
    /// The player's automatic pencil marks.
    pub marks: Option<Remaining>,
}

impl Facts {
    /// What the numbers of a variant rule leave. One that is absent is not known.
    pub fn numbers_of(&self, draft: &Draft) -> Option<&BTreeMap<i64, Leaves>> {
        let tried = self.numbers.iter().find(|tried| tried.draft == *draft)?;
        Some(&tried.leaves)
    }

    /// Whether no more will be found about its numbers.
    pub fn has_tried_numbers(&self, draft: &Draft) -> bool {
        self.numbers
            .iter()
            .any(|tried| tried.draft == *draft && tried.is_done)
    }

    fn tried_numbers(&mut self, draft: Draft) -> &mut TriedNumbers {
        let known = self.numbers.iter().position(|tried| tried.draft == draft);
        let at = known.unwrap_or(self.numbers.len());
        if known.is_none() {
            self.numbers.push(TriedNumbers {
                draft,
                leaves: BTreeMap::new(),
                is_done: false,
            });
        }
        &mut self.numbers[at]
    }

    pub fn learn(&mut self, fact: Fact) {
        match fact {
            Fact::Count(tally) => {
                let is_weaker = |known: &Tally| !tally.exact && tally.solutions < known.solutions;
                if !self.count.as_ref().is_some_and(is_weaker) {
                    self.count = Some(tally);
                }
            }
            Fact::Obstacle { value, obstacle } => {
                self.obstacles.insert(value, *obstacle);
            }
            Fact::ForcedBy { var, decisions } => {
                self.forced_by.insert(var, decisions);
            }
            Fact::Total { value, total } => {
                self.totals.insert(value, total);
            }
            Fact::Matches(matches) => {
                self.are_matches_unknown = matches.is_none();
                self.matches = matches;
            }
            Fact::Viable(remaining) => self.viable = Some(remaining),
            Fact::Redundant(cells) => self.redundant = cells,
            Fact::Finishers(clues) => self.finishers = Some(clues),
            Fact::Number {
                draft,
                number,
                leaves,
            } => {
                self.tried_numbers(draft).leaves.insert(number, leaves);
            }
            Fact::NumbersTried(draft) => self.tried_numbers(draft).is_done = true,
            Fact::FewSolutions(solutions) => self.few_solutions = Some(solutions),
            Fact::SpareVariant(place) if self.spare_variants.contains(&place) => {}
            Fact::SpareVariant(place) => self.spare_variants.push(place),
            Fact::Reviewed => self.is_reviewed = true,
            Fact::Path(path) => {
                self.path = path;
                self.is_rated = true;
            }
            Fact::Marks(remaining) => self.marks = Some(remaining),
        }
    }
}
