//! What one variant rule shows by itself: the candidates that it cannot hold, and the digits that it
//! cannot do without.

use super::board::Board;
use super::deduction::{Elimination, Hint, Side};
use super::pattern::{Pattern, eliminations};
use super::rule_argument::{Argument, Claim};
use super::rule_check::RuleCheck;
use super::technique::Technique;
use crate::base::text::capitalised;
use crate::base::{CancelToken, Stopped};
use crate::puzzle::{Clue, Mask};

/// What a rule removes. It has no words yet, since a grade needs none.
pub struct RuleStep {
    /// The place of its check.
    check: usize,
    remove: Vec<Elimination>,
    /// The digit that it leaves some cell.
    place: Option<Clue>,
}

/// The first rule that leaves a cell one candidate, or else the first that removes any.
pub fn find(
    checks: &mut [RuleCheck],
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<RuleStep>, Stopped> {
    let mut first_removal = None;
    for (check, rule) in checks.iter_mut().enumerate() {
        let remove = rule.eliminations(board, cancel)?;
        if remove.is_empty() {
            continue;
        }

        let place = single_after(&remove, board);
        let step = RuleStep {
            check,
            remove,
            place,
        };
        if place.is_some() {
            return Ok(Some(step));
        }
        first_removal.get_or_insert(step);
    }
    Ok(first_removal)
}

/// [`find`], in words.
pub fn hint(
    checks: &mut [RuleCheck],
    peers: Peers,
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    let Some(step) = find(checks, board, cancel)? else {
        return Ok(None);
    };
    let check = &mut checks[step.check];
    step.into_hint(check, peers, board, cancel).map(Some)
}

fn single_after(eliminations: &[Elimination], board: &Board) -> Option<Clue> {
    for &Elimination { cell, digits } in eliminations {
        if let Some(digit) = board.digits.only(board.candidates[cell] & !digits) {
            return Some(Clue { cell, digit });
        }
    }
    None
}

/// What a check holds beside its rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Peers {
    Ignored,
    Differ,
}

impl RuleStep {
    /// Enough of a hint to take the step.
    pub fn unworded(self) -> Hint {
        let bare = |technique| Hint::new(technique, String::new(), String::new());
        match self.place {
            Some(_) => Hint {
                place: self.place,
                ..bare(Technique::RuleSingle)
            },
            None => Hint {
                remove: self.remove,
                ..bare(Technique::OneRule)
            },
        }
    }

    fn into_hint(
        self,
        check: &mut RuleCheck,
        peers: Peers,
        board: &Board,
        cancel: &CancelToken,
    ) -> Result<Hint, Stopped> {
        let claim = match self.place {
            Some(clue) => Claim::Digit(clue),
            None => Claim::Removal(&self.remove),
        };

        // A list of sets would show more than a sum that allows repeats has removed.
        let is_distinct = peers == Peers::Differ || check.says_all_differ();
        let combinations = is_distinct.then(|| combinations(check, board)).flatten();
        let mut argument = Argument {
            check,
            board,
            cancel,
        };
        let text = match &combinations {
            Some(sets) => argument.by_combinations(sets, claim)?,
            None => {
                let consequence = argument.by_meaning(claim)?;
                format!("{} {consequence}", statement(check, peers, board))
            }
        };

        let mut marks = board.marked(&check.cells, board.puzzle.all_digits(), Side::First);
        for mark in &mut marks {
            let lost = self.remove.iter().find(|lost| lost.cell == mark.cell);
            mark.digits &= !lost.map_or(0, |lost| lost.digits);
        }

        let mut hint = Hint {
            place_to_look: check.subject.clone(),
            cells: check.cells.clone(),
            marks,
            variants: Vec::from_iter(check.variant),
            text,
            ..self.unworded()
        };
        if peers == Peers::Differ {
            hint.technique = Technique::RuleWithPeers;
        } else if combinations.is_some() && hint.place.is_none() {
            hint.technique = Technique::CageCombinations;
        }
        hint.rating = hint.technique.rating();
        Ok(hint)
    }
}

/// The rule's name and what it asks, as whole sentences.
fn statement(check: &RuleCheck, peers: Peers, board: &Board) -> String {
    let rule = format!("{}: {}.", capitalised(&check.subject), check.meaning);
    match peers {
        Peers::Ignored => rule,
        Peers::Differ if check.cells.len() == 2 => {
            format!(
                "{rule} Also, {} see each other, so they differ.",
                board.names(&check.cells)
            )
        }
        Peers::Differ => format!("{rule} Also, cells that see each other must differ."),
    }
}

/// `None` unless the rule is a sum of different digits, with few enough ways to list.
fn combinations(check: &RuleCheck, board: &Board) -> Option<Vec<Mask>> {
    let sum = check.sum.as_ref().filter(|sum| sum.is_distinct(board))?;
    let candidates = Vec::from_iter(sum.cells.iter().map(|&cell| board.candidates[cell]));
    sum.combinations(board, &candidates)
        .filter(|_| check.is_plain_sum())
}

/// A rule cannot be kept without some digit, so a cell that sees all its places there loses it.
pub fn required_digit(
    checks: &mut [RuleCheck],
    board: &Board,
    cancel: &CancelToken,
) -> Result<Option<Hint>, Stopped> {
    for check in checks {
        let masks = check.masks(&board.candidates);
        for &digit in board.digits.listed() {
            let bit = board.digits.bit(digit);
            if masks.contains(&bit) {
                continue;
            }
            let places = board.places(&check.cells, digit);
            let Some(remove) = eliminations(board, board.seeing_all(&places), bit) else {
                continue;
            };
            let without: Vec<_> = masks.iter().map(|mask| mask & !bit).collect();
            if check.supported(board, &without, cancel)?.is_some() {
                continue;
            }

            let subject = capitalised(&check.subject);
            let reason = match combinations(check, board) {
                Some(sets) => {
                    let (listing, _) = Argument {
                        check,
                        board,
                        cancel,
                    }
                    .listing(&sets);
                    format!("{listing}. It must")
                }
                None => format!("{subject}: {}. With what is left, it must", check.meaning),
            };
            let names = board.names(&places);
            let pattern = Pattern {
                technique: Technique::RequiredDigit,
                place_to_look: check.subject.clone(),
                argument: format!("{reason} hold {digit}, which fits only in {names}"),
                cells: check.cells.clone(),
                marks: board.marked(&places, bit, Side::First),
                remove,
            };
            return Ok(Some(Hint {
                variants: Vec::from_iter(check.variant),
                ..pattern.into_hint(board)
            }));
        }
    }
    Ok(None)
}
