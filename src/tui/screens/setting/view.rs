//! What setting adds to the grid and says beside it.

use super::guidance;
use super::rule_work::RuleWork;
use super::task::{Keys, Surroundings};
use super::words;
use crate::base::text::{counted, join};
use crate::document::PuzzleState;
use crate::puzzle::review::FewSolutions;
use crate::puzzle::{Cell, Clue, Symmetry};
use crate::tui::screens::common::PuzzleAdvice;
use crate::tui::screens::path::rating_remark;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::puzzle::{Flag, Light, Order, Picture, RuleLight, Standing};
use crate::tui::worker::Facts;

/// With more solutions than this, only the cursor's cell shows how many each candidate has.
const MOST_COUNTED_EVERYWHERE: usize = 99;

pub struct View<'a> {
    pub around: Surroundings<'a>,
    pub state: &'a PuzzleState,
    pub work: &'a RuleWork,
    pub advice: &'a PuzzleAdvice,
}

impl View<'_> {
    fn facts(&self) -> &Facts {
        self.around.document.facts()
    }

    /// The digits with which the cell would make the puzzle unique.
    fn finishers(&self, cell: Cell) -> Vec<i64> {
        let clues = self.facts().finishers.iter().flatten();
        let here = clues.filter(|clue| clue.cell == cell);
        here.map(|clue| clue.digit).collect()
    }

    fn is_redundant(&self, cell: Cell) -> bool {
        self.facts().redundant.contains(&cell)
    }

    /// The cells in which the last two solutions differ.
    fn differing(&self) -> Vec<Cell> {
        let few = self.facts().few_solutions.as_deref();
        let two = few.filter(|few| few.count() == 2);
        two.map_or(Vec::new(), FewSolutions::differing)
    }

    pub fn decorate(&self, picture: &mut Picture) {
        if self.work.keys() != Keys::Drafting {
            picture.selection = self.work.tools().selection.cells().to_vec();
            picture.order = Order::Shown;
        }
        self.light_rules(picture);
        self.count_candidates(picture);
        for cell in self.differing() {
            picture.cells[cell].light = Some(Light::Differs);
        }

        for cell in self.state.puzzle.cells() {
            let own = &mut picture.cells[cell];
            if self.is_redundant(cell) {
                own.flags.push(Flag::NotNeeded);
            }
            if self.state.pattern.contains(&cell) {
                own.flags.push(Flag::InPattern);
            }

            let finishers = self.finishers(cell);
            if !finishers.is_empty() {
                own.flags.push(Flag::MakesUnique);
            }
            for digit in finishers {
                own.mark(digit, Standing::Lit);
            }

            if self.advice.is_mistake(cell) {
                own.light = Some(Light::Clash);
            }
        }
        self.advice.draw_on(picture);
    }

    fn light_rules(&self, picture: &mut Picture) {
        for &place in &self.facts().spare_variants {
            picture.rule_lights.insert(place, RuleLight::NotNeeded);
        }
        if self.work.task().is_none()
            && picture.selection.is_empty()
            && let Some(place) = self.work.focused_rule(self.around)
        {
            picture.rule_lights.insert(place, RuleLight::Lit);
        }
    }

    fn count_candidates(&self, picture: &mut Picture) {
        let Some(few) = &self.facts().few_solutions else {
            return;
        };
        for cell in self.state.puzzle.cells() {
            if few.count() > MOST_COUNTED_EVERYWHERE && cell != self.around.cursor {
                continue;
            }
            // A note that is there already is the share, which the user has asked for.
            for candidate in &mut picture.cells[cell].candidates {
                if candidate.note.is_empty() {
                    let digit = candidate.digit;
                    candidate.note = few.times(Clue { cell, digit }).to_string();
                }
            }
        }
    }

    pub fn remarks(&self) -> Vec<Phrase> {
        let Surroundings { keymap, cursor, .. } = self.around;
        let mut text = self.advice.paragraphs(keymap);

        if !self.work.tools().selection.is_empty() {
            text.extend(guidance::ways_to_select(keymap));
        } else if guidance::is_blank(self.around) {
            text.extend(guidance::how_to_begin(keymap));
        }

        text.extend(self.not_needed());
        text.extend(rating_remark(self.around.document, keymap));

        let differing = self.differing().len();
        if differing > 0 {
            let cells = counted(differing, "lit cell");
            let two = format!("The two solutions differ in the {cells}.");
            text.push(Phrase::new(Role::Mark, two));
        }
        let finishers = self.finishers(cursor);
        if !finishers.is_empty() {
            let unique = format!("Unique at once with {}.", join(finishers, " or "));
            text.push(Phrase::new(Role::Mark, unique));
        }
        if self.facts().few_solutions.is_some() && !self.around.document.is_settled(cursor.var()) {
            text.push(Phrase::new(
                Role::Faint,
                "In brackets: how many solutions have it.",
            ));
        }

        if !self.state.pattern.is_empty() {
            let pattern = format!("Pattern: {}", counted(self.state.pattern.len(), "cell"));
            text.push(Phrase::new(Role::Faint, pattern));
        }
        if self.state.symmetry != Symmetry::None {
            let symmetry = format!("Symmetry: {}", self.state.symmetry.word());
            text.push(Phrase::new(Role::Faint, symmetry));
        }
        text
    }

    /// What is not needed under the cursor, and in the whole puzzle.
    fn not_needed(&self) -> Vec<Phrase> {
        let mut text = Vec::new();
        if self.is_redundant(self.around.cursor) {
            text.push(Phrase::new(Role::Mark, "This clue is not needed."));
        }
        if let Some(place) = self.work.focused_rule(self.around)
            && self.facts().spare_variants.contains(&place)
        {
            let name = self.around.puzzle.variants[place].rule.kind().name;
            text.push(Phrase::new(
                Role::Mark,
                format!("This {name} is not needed."),
            ));
        }
        text.extend(words::not_needed(self.facts()).map(|all| Phrase::new(Role::Plain, all)));
        text
    }
}
