//! The setter's operations on variant rules: adding, changing and removing them, and asking which
//! numbers one could take and which are not needed.

use std::collections::BTreeMap;

use crate::base::CancelToken;
use crate::configurator::DecisionId;
use crate::document::edit::{Edit, Replacement};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Reply, VariantOffer, VariantReply};
use crate::document::state::Document;
use crate::puzzle::review::{Alteration, Draft, Review};
use crate::puzzle::{Numbers, Puzzle, Variant};

/// The place of the variant that commands call by this number.
fn place_of(puzzle: &Puzzle, number: usize) -> Result<usize, Cause> {
    if (1..=puzzle.variants.len()).contains(&number) {
        Ok(number - 1)
    } else {
        Err(Cause::UnknownVariant(number))
    }
}

impl Document {
    pub(super) fn add_variant(
        &mut self,
        mut puzzle: Puzzle,
        variant: &Variant,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        // A square has only one set of numbers.
        if variant.rule.kind().numbers == Numbers::Set
            && let Some(place) = puzzle.place_of(variant.rule)
        {
            return self.change_variant(puzzle, place + 1, variant, cancel);
        }

        self.refuse_duplicate(&puzzle, variant)?;
        let place = puzzle.variants.len();
        puzzle.variants.push(variant.clone());
        self.rework(
            puzzle,
            Alteration::Changed(place),
            Label::AddVariant(variant.clone()),
            cancel,
        )
    }

    pub(super) fn change_variant(
        &mut self,
        mut puzzle: Puzzle,
        number: usize,
        variant: &Variant,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let place = place_of(&puzzle, number)?;
        self.refuse_duplicate(&puzzle, variant)?;

        let from = std::mem::replace(&mut puzzle.variants[place], variant.clone());
        let label = Label::ChangeVariant {
            from,
            to: variant.clone(),
        };
        self.rework(puzzle, Alteration::Changed(place), label, cancel)
    }

    pub(super) fn remove_variant(
        &mut self,
        mut puzzle: Puzzle,
        number: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let place = place_of(&puzzle, number)?;
        let variant = puzzle.variants.remove(place);
        self.rework(
            puzzle,
            Alteration::Removed(place),
            Label::RemoveVariant(variant),
            cancel,
        )
    }

    /// Gives up what a repair of the refused change names, and makes that change.
    pub(super) fn take_variant_repair(
        &mut self,
        offer: VariantOffer,
        number: usize,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let VariantOffer { label, clash } = offer;
        let repair = clash.repairs.get(number.wrapping_sub(1));
        let repair = repair.ok_or(Cause::UnknownRepair(number))?;

        let mut puzzle = clash.puzzle.clone();
        repair.remove_variants_from(&mut puzzle);
        let variants = repair
            .variants
            .iter()
            .map(|&place| &clash.puzzle.variants[place]);
        let label = Label::RepairVariants {
            wanted: Box::new(label),
            variants: variants.cloned().collect(),
            decisions: repair.decisions.clone(),
        };
        let retract = repair
            .decisions
            .iter()
            .map(|decision| decision.id)
            .collect();
        self.commit_puzzle(puzzle, retract, label, cancel)
    }

    pub(super) fn try_numbers(
        &self,
        puzzle: Puzzle,
        draft: &Draft,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let sensible = draft.sensible_numbers(&puzzle);
        if sensible.is_empty() {
            draft.with_number(&puzzle, 1)?;
            return Err(Cause::TooManyNumbers.into());
        }

        let mut numbers = BTreeMap::from_iter(sensible.into_iter().map(|number| (number, None)));
        self.review(puzzle)
            .try_numbers(draft, cancel, |number, leaves| {
                numbers.insert(number, Some(leaves));
            })?;
        Ok(Reply::Variant(VariantReply::Numbers(numbers)))
    }

    pub(super) fn spare_variants(
        &self,
        puzzle: Puzzle,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        self.refuse_contradiction()?;
        let review = self.review(puzzle);

        let mut spare = Vec::new();
        let unknown = review.find_spare_variants(cancel, |place| spare.push(place))?;
        spare.sort_unstable();
        Ok(Reply::Variant(VariantReply::Spare {
            variants: review.puzzle.variants,
            spare,
            unknown,
        }))
    }

    fn review(&self, puzzle: Puzzle) -> Review {
        Review {
            puzzle,
            decisions: self.reasoner.decisions().to_vec(),
            off: self.off.clone(),
        }
    }

    fn refuse_duplicate(&self, puzzle: &Puzzle, variant: &Variant) -> Result<(), Cause> {
        if puzzle.variants.contains(variant) {
            let model = self.model().clone();
            return Err(Cause::DuplicateVariant {
                model,
                variant: variant.clone(),
            });
        }
        Ok(())
    }

    /// Puts the puzzle's rules in force. If they leave no solution, the refusal names the variants
    /// that clash, and its repairs are on offer.
    fn rework(
        &mut self,
        puzzle: Puzzle,
        alteration: Alteration,
        label: Label,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        self.refuse_lost_digits(&puzzle)?;
        let outcome = self.commit_puzzle(puzzle.clone(), Vec::new(), label.clone(), cancel);
        let mut conflict = match outcome.map_err(Refusal::into_cause) {
            Err(Cause::Conflict(conflict)) => conflict,
            other => return other.map_err(Refusal::from),
        };

        let review = self.review(puzzle);
        let clash = review.clash(alteration, &conflict.model, &conflict.explanation, cancel)?;
        self.offer = None;
        self.variant_offer = Some(VariantOffer {
            label,
            clash: clash.clone(),
        });
        conflict.variants = Some(Box::new(clash));
        Err(Cause::Conflict(conflict).into())
    }

    fn commit_puzzle(
        &mut self,
        puzzle: Puzzle,
        retract: Vec<DecisionId>,
        label: Label,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut edit = Edit::new(label);
        edit.retract = retract;
        edit.replacement = Some(Replacement::by_puzzle(puzzle)?);
        self.commit(edit, cancel)
    }

    /// A decision that names a number which the square would lack could not come back by undo.
    fn refuse_lost_digits(&self, puzzle: &Puzzle) -> Result<(), Cause> {
        let digits = puzzle.digit_set();
        let mut decisions = self.reasoner.decisions().to_vec();
        decisions.retain(|decision| {
            let named = decision.named().map_or(&[][..], |(_, named)| named);
            named.iter().any(|&digit| digits.place(digit).is_none())
        });

        if decisions.is_empty() {
            return Ok(());
        }
        Err(Cause::LostDigits {
            model: self.model().clone(),
            decisions,
        })
    }
}
