//! Typing a rule's number while the rule is drawn on the grid. The other changes of a rule start
//! here too, so a rule that takes no number is edited with it as well.

use ratatui::layout::Rect;

use super::number_strip::NumberStrip;
use super::task::{self, Next, Surroundings, Task, Tools};
use super::{entries, placing, words};
use crate::base::text::{capitalised, join};
use crate::puzzle::review::Draft;
use crate::puzzle::{Cell, Numbers, Puzzle};
use crate::tui::component::{Context, Event, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::layout::take_row;
use crate::tui::widgets::puzzle::Picture;
use crate::tui::widgets::{Painter, Target};

/// A number that has reached this takes no more digits.
const LONGEST: i64 = 10_000_000;

pub struct NumberEntry {
    /// It lacks the number that is being typed, and holds a quadruple's earlier digits.
    draft: Draft,
    typed: Option<i64>,
    /// The number was not typed, so a digit replaces it.
    is_offered: bool,
    /// The draft's sensible numbers.
    sensible: Vec<i64>,
    /// An outside clue turns about this cell.
    pivot: Cell,
}

impl NumberEntry {
    pub fn new(mut draft: Draft, around: Surroundings) -> NumberEntry {
        let cells = &draft.variant.cells;
        let pivot = match cells.first() {
            Some(&first) if !cells.contains(&around.cursor) => first,
            _ => around.cursor,
        };
        NumberEntry {
            typed: draft.variant.numbers.pop(),
            is_offered: true,
            sensible: draft.sensible_numbers(around.puzzle),
            draft,
            pivot,
        }
    }

    fn numbers(&self) -> Numbers {
        self.draft.variant.rule.kind().numbers
    }

    fn takes_number(&self) -> bool {
        self.numbers() != Numbers::None
    }

    /// The draft with what is typed.
    fn whole(&self) -> Draft {
        let mut draft = self.draft.clone();
        draft.variant.numbers.extend(self.typed);
        draft
    }

    fn strip(&self, around: Surroundings) -> NumberStrip {
        NumberStrip::new(&self.draft, &self.sensible, around.document)
    }

    pub fn type_digit(&mut self, digit: u32, puzzle: &Puzzle) {
        let is_single = self.numbers() == Numbers::Digits && !puzzle.has_wide_digits();
        let start = self.typed.filter(|_| !self.is_offered && !is_single);
        let start = start.unwrap_or(0);
        if start < LONGEST {
            self.typed = Some(10 * start + i64::from(digit));
        }
        self.is_offered = false;
        if is_single {
            self.go_to_next_digit();
        }
    }

    /// Keeps a quadruple's digit, if there is room for another.
    fn go_to_next_digit(&mut self) {
        let most = *self.numbers().count().end();
        let kept = &mut self.draft.variant.numbers;
        if kept.len() + 1 < most {
            kept.extend(self.typed.take());
        }
    }

    fn rub_out(&mut self) {
        match self.typed {
            Some(number) => self.typed = Some(number / 10).filter(|&rest| rest > 0),
            None => _ = self.draft.variant.numbers.pop(),
        }
        self.is_offered = false;
    }

    fn offer(&mut self, number: Option<i64>) {
        if number.is_some() {
            self.typed = number;
            self.is_offered = true;
        }
    }

    fn act(
        &mut self,
        action: Action,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        let puzzle = around.puzzle;
        let has_cells = !self.draft.variant.cells.is_empty();
        match action {
            Action::Choose => return tools.finish(&self.whole(), puzzle, context),
            Action::Cancel => return Next::End,
            Action::Variants if has_cells => return Next::ChooseKind(self.whole()),
            Action::RedrawRule if has_cells => return Next::Draw(self.whole()),
            Action::MoveRule if has_cells => return Next::Move(self.whole()),
            Action::DeleteRule => {
                if let Some(place) = self.draft.replaces {
                    task::remove(place, context);
                }
                return Next::End;
            }

            Action::Turn => {
                placing::turn(puzzle, &mut self.draft.variant, self.pivot);
                self.sensible = self.draft.sensible_numbers(puzzle);
            }
            Action::Retract => self.rub_out(),
            Action::Right | Action::Down => self.offer(self.strip(around).after(self.typed)),
            Action::Left | Action::Up => self.offer(self.strip(around).before(self.typed)),
            Action::First | Action::PageUp => self.offer(self.strip(around).after(None)),
            Action::Last | Action::PageDown => self.offer(self.strip(around).before(None)),
            _ => return Next::Pass,
        }
        Next::Stay
    }

    fn what(&self) -> &'static str {
        match self.numbers() {
            Numbers::Optional(what) | Numbers::Usual(what) | Numbers::Required(what) => what,
            _ => "digits",
        }
    }

    fn draw_numbers(&self, painter: &mut Painter, area: &mut Rect, around: Surroundings) {
        let mut typed = join(&self.whole().variant.numbers, " ");
        if self.typed.is_none() && !typed.is_empty() {
            typed.push(' ');
        }
        let prompt = format!("{}: {typed}_", capitalised(self.what()));
        painter.paragraph(area, Role::Title, &prompt);

        // The verdict has two rows, so that the numbers stay in their places as it changes.
        let strip = self.strip(around);
        let verdict = strip.verdict(self.typed);
        let top = area.y;
        painter.paragraph(area, verdict.role, &verdict.text);
        if area.y == top + 1 {
            take_row(area);
        }
        strip.draw(painter, area, self.typed);
    }
}

impl Task for NumberEntry {
    fn handle(
        &mut self,
        event: &Event,
        around: Surroundings,
        tools: &mut Tools,
        context: &mut Context,
    ) -> Next {
        match *event {
            Event::Key(press) if self.takes_number() => {
                let typed = press.character();
                if let Some(digit) = typed.and_then(|typed| typed.to_digit(10)) {
                    self.type_digit(digit, around.puzzle);
                } else if let Some(' ' | ',') = typed {
                    self.go_to_next_digit();
                } else {
                    return Next::Pass;
                }
                Next::Stay
            }
            Event::Action(action) | Event::Wheel { action, .. } => {
                self.act(action, around, tools, context)
            }
            Event::Click(Target::Item(place)) => {
                let number = self.sensible.get(place).copied();
                if number == self.typed {
                    return tools.finish(&self.whole(), around.puzzle, context);
                }
                self.offer(number);
                Next::Stay
            }
            // Whoever goes on to the next cells with the mouse means to keep this rule.
            Event::Click(Target::Variable(_)) => {
                let whole = self.whole();
                if whole.variant.numbers.is_empty() && whole.replaces.is_none() {
                    return Next::EndAndPass;
                }
                match tools.finish(&whole, around.puzzle, context) {
                    Next::End => Next::EndAndPass,
                    next => next,
                }
            }
            _ => Next::Pass,
        }
    }

    fn edited(&self) -> Option<usize> {
        self.draft.replaces
    }

    fn question(&self) -> Option<Draft> {
        self.takes_number().then(|| self.draft.clone())
    }

    fn title(&self) -> String {
        capitalised(self.draft.variant.rule.kind().name)
    }

    fn decorate<'a>(&'a self, picture: &mut Picture<'a>, _around: Surroundings) {
        task::show_draft(&self.whole(), picture);
    }

    fn draw(&self, painter: &mut Painter, mut area: Rect, around: Surroundings) {
        let variant = &self.draft.variant;
        if let Some(bearing) = placing::bearing(around.puzzle, variant) {
            painter.paragraph(&mut area, Role::Plain, &bearing);
        }
        if self.takes_number() {
            self.draw_numbers(painter, &mut area, around);
        }

        take_row(&mut area);
        let meaning = words::sentence(variant.rule.kind().meaning);
        entries::draw_text(painter, &mut area, Role::Faint, &meaning);
    }

    fn status(&self, around: Surroundings) -> String {
        let key = around.keymap.key(Action::Choose);
        match self.numbers() {
            Numbers::None => format!("Change it with the keys below, and keep it with {key}."),
            _ => format!(
                "Type the {}, or find a possible one with the arrows. Then {key}.",
                self.what()
            ),
        }
    }

    fn key_hints(&self) -> Vec<KeyHint> {
        let verb = match self.draft.replaces {
            Some(_) => "keep",
            None => "add",
        };
        let mut hints = vec![KeyHint::new(Action::Choose, verb)];
        if placing::can_turn(&self.draft.variant) {
            hints.push(KeyHint::new(Action::Turn, "turn"));
        }
        if !self.draft.variant.cells.is_empty() {
            hints.extend([
                KeyHint::new(Action::Variants, "other kind"),
                KeyHint::new(Action::RedrawRule, "cells"),
                KeyHint::new(Action::MoveRule, "move"),
            ]);
        }
        if self.draft.replaces.is_some() {
            hints.push(KeyHint::new(Action::DeleteRule, "delete"));
        }
        hints.push(KeyHint::new(Action::Cancel, "cancel"));
        hints
    }
}
