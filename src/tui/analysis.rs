//! What is worked out in the background about the state on screen. Each fact is sent as it is found.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Decision, Id};
use crate::document::{PuzzleState, Snapshot};
use crate::engine::Budget;
use crate::engine::count::Tally;
use crate::level::{Consistency, Domains};
use crate::model::{Expr, ValueId, VarId};
use crate::puzzle::{Cell, Clue, digits};

/// Counting first gets a moment, for a quick "at least", and then its whole budget.
const COUNTING: [u64; 2] = [20_000_000, crate::document::COUNTING / 2];
/// A puzzle with more candidates than this is far from unique, and none is tested for making it so.
const MOST_CANDIDATES: usize = 5_000;

pub enum Fact {
    Count(Tally),
    ForcedBy(VarId, Vec<Id>),
    Best(ValueId, i64),
    /// What gic leaves. `None` if that is nothing.
    Viable(Option<Domains>),
    Redundant(Vec<Cell>),
    Finishers(Vec<Clue>),
    Marks(Option<Domains>),
}

#[derive(Clone, Default)]
pub struct Facts {
    pub count: Option<Tally>,
    pub forced_by: BTreeMap<VarId, Vec<Id>>,
    pub best: BTreeMap<ValueId, i64>,
    pub viable: Option<Option<Domains>>,
    pub redundant: Option<Vec<Cell>>,
    pub finishers: Option<Vec<Clue>>,
    pub marks: Option<Option<Domains>>,
}

impl Facts {
    pub fn learn(&mut self, fact: Fact) {
        match fact {
            Fact::Count(tally) => {
                self.count = self
                    .count
                    .take()
                    .filter(|known| !tally.exact && known.solutions > tally.solutions)
                    .or(Some(tally))
            }
            Fact::ForcedBy(var, ids) => drop(self.forced_by.insert(var, ids)),
            Fact::Best(value, cost) => drop(self.best.insert(value, cost)),
            Fact::Viable(domains) => self.viable = Some(domains),
            Fact::Redundant(cells) => self.redundant = Some(cells),
            Fact::Finishers(clues) => self.finishers = Some(clues),
            Fact::Marks(domains) => self.marks = Some(domains),
        }
    }
}

/// What the screen would show, and does not know yet.
#[derive(Clone, Default, PartialEq)]
pub struct Questions {
    pub forced: Vec<VarId>,
    pub priced: Vec<ValueId>,
    pub viable: bool,
    pub setting: bool,
    /// The level of a player's automatic pencil marks.
    pub marks: Option<String>,
}

pub fn count(
    snapshot: &Snapshot,
    cancel: &CancelToken,
    mut tell: impl FnMut(Fact),
) -> Result<(), Stopped> {
    for work in COUNTING {
        let tally = snapshot
            .book
            .count(&snapshot.decisions, Budget { work, cancel })?;
        let exact = tally.exact;
        tell(Fact::Count(tally));
        if exact {
            break;
        }
    }
    Ok(())
}

pub fn answer(
    advisor: &mut Option<Advisor>,
    snapshot: &Snapshot,
    questions: &Questions,
    cancel: &CancelToken,
    mut tell: impl FnMut(Fact),
) -> Result<(), Stopped> {
    let Snapshot {
        book,
        decisions,
        domains,
        ..
    } = snapshot;
    advisor.take_if(|advisor| !Arc::ptr_eq(&advisor.book.rules, &book.rules));
    let advisor = advisor.get_or_insert_with(|| Advisor::new(book));
    let model = book.model();
    if let Some((studio, level)) = snapshot.puzzle_state.as_ref().zip(questions.marks.as_ref()) {
        let (cells, written) = studio.position(decisions);
        let as_decision = |(cell, &mask)| Decision::keep(0, cell, digits(mask).collect());
        let played: Vec<_> = cells
            .iter()
            .enumerate()
            .filter(|&(cell, &mask)| written[cell] || mask != studio.puzzle.all_digits())
            .map(as_decision)
            .collect();
        let level = Consistency::parse(level, model, &Default::default()).map_err(|_| Stopped)?;
        let book = if level.name == Consistency::fc().name {
            book.in_pairs()
        } else {
            book.clone()
        };
        tell(Fact::Marks(
            book.try_level(&level, &played, cancel)?.domains,
        ));
    }
    if questions.viable {
        tell(Fact::Viable(
            book.try_level(&Consistency::gic(), decisions, cancel)?
                .domains,
        ));
    }
    for (var, only) in questions
        .forced
        .iter()
        .filter_map(|&var| Some((var, domains.only_value(model, var)?)))
    {
        if let Some(ids) = advisor.culprits(
            decisions,
            Expr::Var(var).between(only, only).negated(),
            cancel,
        )? {
            tell(Fact::ForcedBy(var, ids));
        }
    }
    if let Some(objective) = model
        .objective
        .as_ref()
        .filter(|_| !questions.priced.is_empty())
    {
        advisor.best_with(
            decisions,
            objective,
            &questions.priced,
            cancel,
            |value, cost| tell(Fact::Best(value, cost)),
        )?;
    }
    if let Some(studio) = snapshot.puzzle_state.as_ref().filter(|_| questions.setting) {
        let mut setter = studio.setter(advisor, decisions);
        let clues = PuzzleState::clues(decisions);
        tell(Fact::Redundant(setter.redundant(&clues, cancel)?));
        let open = domains
            .present
            .iter()
            .filter(|&value| domains.only_value(model, model.owner(value)).is_none());
        let candidates: Vec<_> = open
            .map(|value| (model.owner(value), model.value(value)))
            .collect();
        tell(Fact::Finishers(setter.finishers(
            &clues,
            if candidates.len() > MOST_CANDIDATES {
                &[]
            } else {
                &candidates
            },
            cancel,
        )?));
    }
    Ok(())
}
