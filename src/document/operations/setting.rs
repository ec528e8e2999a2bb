//! The setter's operations: finding clues to add or to drop.

use crate::base::CancelToken;
use crate::base::random::{Random, SliceRandom, seeded};
use crate::configurator::{Choice, Decision, DecisionId};
use crate::document::edit::Edit;
use crate::document::puzzle_state::PuzzleState;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Label, Reply};
use crate::document::request::Advice;
use crate::document::state::Document;
use crate::puzzle::{Cell, Clue, Setter};

/// What each search for clues starts from.
struct ClueSearch {
    setter: Setter,
    clues: Vec<Clue>,
    /// The sets of cells that get clues together.
    orbits: Vec<Vec<Cell>>,
    /// Seeded by the next id, so that the same work gets the same clues.
    random: Random,
}

impl Document {
    fn why_no_clue(&self) -> Cause {
        let (model, domains) = (self.model(), self.reasoner.domains());
        if model
            .shown()
            .all(|var| domains.only_value(model, var).is_some())
        {
            Cause::UniqueAlready
        } else {
            Cause::NoUsefulClue
        }
    }

    pub(super) fn suggest(
        &mut self,
        state: &PuzzleState,
        advice: Advice,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut search = self.clue_search(state);
        let clues =
            search
                .setter
                .suggest(&search.clues, &search.orbits, &mut search.random, cancel)?;
        if clues.is_empty() {
            return Err(self.why_no_clue().into());
        }

        match advice {
            Advice::Show => Ok(Reply::Suggestion(clues)),
            Advice::Take => self.add_clues(Label::Suggestion { added: clues.len() }, clues, cancel),
        }
    }

    pub(super) fn finish(
        &mut self,
        state: &PuzzleState,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut search = self.clue_search(state);
        let clues = search
            .setter
            .finish(&search.clues, &search.orbits, &mut search.random, cancel)?
            .ok_or(Cause::NoUniquePuzzle)?;
        if clues.is_empty() {
            return Err(Cause::UniqueAlready.into());
        }
        self.add_clues(Label::Finish { added: clues.len() }, clues, cancel)
    }

    pub(super) fn minimise(
        &mut self,
        state: &PuzzleState,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut search = self.clue_search(state);
        search.orbits.shuffle(&mut search.random);
        let needed = search
            .setter
            .minimise(&search.clues, &search.orbits, cancel)?;

        let mut dropped = Vec::new();
        for decision in self.reasoner.decisions() {
            if let Choice::Set(var, digit) = decision.choice
                && !needed.contains(&Clue {
                    cell: Cell::of(var),
                    digit,
                })
            {
                dropped.push(decision.clone());
            }
        }

        let spare = dropped.iter().map(|decision| decision.id).collect();
        let mut edit = Edit::new(Label::Minimise { dropped });
        edit.retract = spare;
        self.commit(edit, cancel)
    }

    fn clue_search(&mut self, state: &PuzzleState) -> ClueSearch {
        ClueSearch {
            setter: state.setter_in(&mut self.reasoner),
            clues: PuzzleState::clues(self.reasoner.decisions()),
            orbits: state.symmetry.orbits(&state.puzzle, &state.pattern),
            random: seeded(self.next_id.number(), 0),
        }
    }

    #[cfg(feature = "terminal")]
    pub(super) fn place_clues(
        &mut self,
        clues: &[Clue],
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let decision =
            |clue: &Clue| Decision::set(DecisionId::UNNUMBERED, clue.cell.var(), clue.digit);
        let label = Label::deciding(&Vec::from_iter(clues.iter().map(decision)));
        self.add_clues(label, clues.to_vec(), cancel)
    }

    fn add_clues(
        &mut self,
        label: Label,
        clues: Vec<Clue>,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let added = clues
            .into_iter()
            .map(|clue| Decision::set(DecisionId::UNNUMBERED, clue.cell.var(), clue.digit))
            .collect();
        self.commit(self.adding(label, added, &[]), cancel)
    }
}
