//! A change of the rules that leaves no solution: the variants that clash, and what could be given
//! up to make room.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Review;
use super::survey::ROUNDS;
use crate::base::{CancelToken, Stopped};
use crate::configurator::{Decision, Explanation};
use crate::model::{Constraint, Model};
use crate::puzzle::{Cell, Group, Puzzle};

/// A key takes each.
const MOST_REPAIRS: usize = 9;
/// Work: what the search for a solution after one repair may take.
const REPAIR_WORK: u64 = ROUNDS[1];

/// The rules of an explanation, as things on the grid.
#[derive(Clone, Default)]
pub struct Blame {
    /// Their places in the puzzle, in rising order.
    pub variants: Vec<usize>,
    /// The rows, columns, boxes and magic sums.
    pub houses: Vec<Group>,
}

/// What was to be done to a puzzle's list of variants.
#[derive(Clone, Copy)]
pub enum Alteration {
    /// The variant in this place was to be added or changed.
    Changed(usize),
    Removed(usize),
}

/// What is given up.
#[derive(Clone, Default)]
pub struct Repair {
    /// Their places in the puzzle, in rising order.
    pub variants: Vec<usize>,
    pub decisions: Vec<Decision>,
}

#[derive(Clone)]
pub struct VariantClash {
    /// As it would have been.
    pub puzzle: Puzzle,
    /// The place of the rule that was to be added or changed.
    pub changed: Option<usize>,
    /// The place, in the puzzle as it stands, of the rule that was to be removed.
    pub removed: Option<usize>,
    pub blame: Blame,
    /// After each, a solution has been found. The first give up the clues and rules that came last.
    pub repairs: Vec<Repair>,
}

impl VariantClash {
    /// Where a variant of the puzzle as it would have been is in the puzzle as it stands.
    pub fn standing_place(&self, place: usize) -> usize {
        match self.removed {
            Some(removed) if removed <= place => place + 1,
            _ => place,
        }
    }
}

impl Blame {
    /// `model` must be the puzzle's own, and `rules` some of its rules.
    pub fn of(puzzle: &Puzzle, model: &Model, rules: &[Arc<Constraint>]) -> Blame {
        let mut variants = BTreeSet::new();
        let mut houses = Vec::new();
        for (rule, stated) in model.constraints.iter().zip(puzzle.stated_rules()) {
            if !rules.iter().any(|blamed| blamed.name == rule.name) {
                continue;
            }
            match stated.variant {
                Some(place) => _ = variants.insert(place),
                None => houses.push(Group {
                    name: rule.name.clone(),
                    cells: rule.scope.iter().map(|&var| Cell::of(var)).collect(),
                    variant: None,
                }),
            }
        }
        Blame {
            variants: variants.into_iter().collect(),
            houses,
        }
    }
}

impl Repair {
    /// Each clue and each variant as a repair by itself, the latest first.
    fn each_of(decisions: &[Decision], variants: &[usize]) -> Vec<Repair> {
        let mut decisions = decisions.to_vec();
        decisions.sort_by_key(|decision| (decision.priority, std::cmp::Reverse(decision.id)));

        let mut repairs = Vec::new();
        for decision in decisions {
            repairs.push(Repair {
                decisions: vec![decision],
                ..Repair::default()
            });
        }
        for &place in variants.iter().rev() {
            repairs.push(Repair {
                variants: vec![place],
                ..Repair::default()
            });
        }
        repairs
    }

    fn joining(parts: &[Repair]) -> Repair {
        let mut whole = Repair::default();
        for part in parts {
            whole.variants.extend(&part.variants);
            whole.decisions.extend_from_slice(&part.decisions);
        }
        whole.variants.sort_unstable();
        whole.decisions.sort_by_key(|decision| decision.id);
        whole
    }

    pub fn remove_variants_from(&self, puzzle: &mut Puzzle) {
        for &place in self.variants.iter().rev() {
            puzzle.variants.remove(place);
        }
    }
}

impl Review {
    /// The work must be as it would have been, with `model` its model, and `explanation` the reason
    /// why that has no solution.
    pub fn clash(
        &self,
        alteration: Alteration,
        model: &Model,
        explanation: &Explanation,
        cancel: &CancelToken,
    ) -> Result<VariantClash, Stopped> {
        let (changed, removed) = match alteration {
            Alteration::Changed(place) => (Some(place), None),
            Alteration::Removed(place) => (None, Some(place)),
        };
        let blame = Blame::of(&self.puzzle, model, &explanation.rules);
        let can_go =
            |&place: &usize| Some(place) != changed && self.without_variant(place).is_some();

        // Whatever mends it alone is in every contradiction, and so in this one.
        let blamed = Vec::from_iter(blame.variants.iter().copied().filter(can_go));
        let mut repairs = Vec::new();
        for repair in Repair::each_of(&explanation.decisions, &blamed) {
            if repairs.len() < MOST_REPAIRS && self.is_mended_by(&repair, cancel)? {
                repairs.push(repair);
            }
        }

        if repairs.is_empty() {
            let all = Vec::from_iter((0..self.puzzle.variants.len()).filter(can_go));
            repairs.extend(self.smallest_repair(Repair::each_of(&self.decisions, &all), cancel)?);
        }
        Ok(VariantClash {
            puzzle: self.puzzle.clone(),
            changed,
            removed,
            blame,
            repairs,
        })
    }

    /// Gives all the parts up, and then takes back each that can stay, the oldest first. `None` if
    /// giving them all up does not help.
    fn smallest_repair(
        &self,
        mut parts: Vec<Repair>,
        cancel: &CancelToken,
    ) -> Result<Option<Repair>, Stopped> {
        if !self.is_mended_by(&Repair::joining(&parts), cancel)? {
            return Ok(None);
        }
        for at in (0..parts.len()).rev() {
            let part = parts.remove(at);
            if !self.is_mended_by(&Repair::joining(&parts), cancel)? {
                parts.insert(at, part);
            }
        }
        Ok(Some(Repair::joining(&parts)))
    }

    /// False also if that is too dear to tell.
    fn is_mended_by(&self, repair: &Repair, cancel: &CancelToken) -> Result<bool, Stopped> {
        let mut mended = self.clone();
        repair.remove_variants_from(&mut mended.puzzle);
        mended
            .decisions
            .retain(|decision| !repair.decisions.contains(decision));

        let Some(rules) = mended.rules() else {
            return Ok(false);
        };
        Ok(!rules
            .survey_in_rounds(1, REPAIR_WORK, cancel)?
            .solutions
            .is_empty())
    }
}
