//! Hands each operation on a puzzle to the player's side or to the setter's.

use crate::base::CancelToken;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Reply};
use crate::document::request::PuzzleOperation;
use crate::document::state::Document;

impl Document {
    pub(in crate::document) fn dispatch_on_puzzle(
        &mut self,
        operation: &PuzzleOperation,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let mut state = self.puzzle_state.clone().ok_or(Cause::NotAPuzzle)?;
        match operation {
            PuzzleOperation::Hint(advice) => self.hint(&state, *advice, cancel),
            PuzzleOperation::Path(start) => self.path(&state, *start, cancel),
            PuzzleOperation::Note { cells, change } => {
                self.write_notes(&state, cells, *change, cancel)
            }
            PuzzleOperation::Clashes => {
                let (book, decisions) = (&self.reasoner.book, self.reasoner.decisions());
                Ok(Reply::Clashes(state.clashes(book, decisions)))
            }
            PuzzleOperation::ReadCaption(part) => Ok(Reply::Caption {
                part: *part,
                text: state.caption.part(*part).into(),
            }),
            PuzzleOperation::WriteCaption(texts) => {
                self.write_caption(state.caption, texts, cancel)
            }
            PuzzleOperation::Mistakes => Ok(Reply::Mistakes(self.mistakes(&state, cancel)?)),
            PuzzleOperation::Grade => self.grade(&state, cancel),

            #[cfg(feature = "terminal")]
            PuzzleOperation::PlaceClues(clues) => self.place_clues(clues, cancel),
            PuzzleOperation::Variants => Ok(Reply::Variants(state.puzzle.variants)),
            PuzzleOperation::AddVariant(variant) => self.add_variant(state.puzzle, variant, cancel),
            PuzzleOperation::ReplaceVariant { number, variant } => {
                self.change_variant(state.puzzle, *number, variant, cancel)
            }
            PuzzleOperation::TryNumbers(draft) => self.try_numbers(state.puzzle, draft, cancel),
            PuzzleOperation::SpareVariants => self.spare_variants(state.puzzle, cancel),
            PuzzleOperation::RemoveVariant { number } => {
                self.remove_variant(state.puzzle, *number, cancel)
            }
            PuzzleOperation::SetSymmetry(symmetry) => {
                state.symmetry = *symmetry;
                self.puzzle_state = Some(state);
                self.mark_changed();
                Ok(Reply::Symmetry(*symmetry))
            }
            PuzzleOperation::SetPattern(cells) => {
                state.pattern = cells.clone();
                self.puzzle_state = Some(state);
                self.mark_changed();
                Ok(Reply::Pattern(cells.clone()))
            }
            PuzzleOperation::Suggest(advice) => self.suggest(&state, *advice, cancel),
            PuzzleOperation::Finish => self.finish(&state, cancel),
            PuzzleOperation::Minimise => self.minimise(&state, cancel),
        }
    }
}
