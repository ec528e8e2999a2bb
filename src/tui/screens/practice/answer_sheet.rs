//! One question with a student's answer: what they have ticked, and how it was marked.

use std::cell::Cell;
use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::chips::{self, Chip, ChipRow};
use super::prose::{self, Line};
use crate::base::text::counted;
use crate::classroom::Step;
use crate::classroom::practice::{Choice, Marking, Picks, Question, Subject};
use crate::model::{Model, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{Movement, moved, scrolled, take_rows};
use crate::tui::widgets::{Painter, Phrase, Target};

/// Up to this many choices have digits.
const MOST_NUMBERED: usize = 9;
/// Those of a choice's cursor, digit and mark.
const MARGIN: u16 = 4;

pub struct AnswerSheet {
    pub question: Question,
    /// The step that answers it. With `None` it is a lesson's own, which is tried until it is right.
    pub step: Option<Step>,
    pub marking: Option<Marking>,
    /// The times that it has been marked.
    pub tries: usize,
    /// Places among the choices.
    pub cursor: usize,
    picked: BTreeSet<usize>,
    /// The first line in view.
    scroll: Cell<usize>,
    /// Whether the last frame had room for the choices and the whole marking.
    is_all_in_view: Cell<bool>,
}

/// A line of a choice's label.
struct ChoiceLine {
    place: usize,
    line: Line,
}

fn owner(model: &Model, choice: &Choice) -> Option<VarId> {
    match choice.subject {
        Subject::Value(value) => Some(model.owner(value)),
        Subject::Variable(var) => Some(var),
        Subject::Nothing => None,
    }
}

impl AnswerSheet {
    pub fn new(question: Question, step: Option<Step>) -> AnswerSheet {
        AnswerSheet {
            question,
            step,
            marking: None,
            tries: 0,
            cursor: 0,
            picked: BTreeSet::new(),
            scroll: Cell::new(0),
            is_all_in_view: Cell::new(false),
        }
    }

    pub fn is_numbered(&self) -> bool {
        self.question.picks == Picks::One && self.question.choices.len() <= MOST_NUMBERED
    }

    /// Whether it is a lesson's own, and its latest answer was wrong.
    pub fn awaits_retry(&self) -> bool {
        self.step.is_none() && self.marking.as_ref().is_some_and(|own| !own.is_right)
    }

    /// The places of the choices that share a row.
    fn rows(&self, model: &Model) -> Vec<Vec<usize>> {
        let choices = &self.question.choices;
        let places: Vec<_> = (0..choices.len()).collect();
        let share_a_row = |&one: &usize, &other: &usize| {
            self.question.picks == Picks::All
                && owner(model, &choices[one]) == owner(model, &choices[other])
        };
        places.chunk_by(share_a_row).map(Vec::from).collect()
    }

    /// Once it is marked, this scrolls the explanation.
    pub fn travel(&mut self, model: &Model, Movement { down, right }: Movement) {
        if self.awaits_retry() && self.is_all_in_view.get() {
            self.try_again();
        }
        if self.marking.is_some() {
            return self
                .scroll
                .set(self.scroll.get().saturating_add_signed(down));
        }
        let rows = self.rows(model);
        let row = rows.partition_point(|own| own[0] <= self.cursor) - 1;
        let column = self.cursor - rows[row][0];
        let target = &rows[moved(row, down, rows.len())];
        self.cursor = moved(
            target[moved(column, 0, target.len())],
            right,
            self.question.choices.len(),
        );
    }

    pub fn tick(&mut self) {
        if !self.picked.remove(&self.cursor) {
            self.picked.insert(self.cursor);
        }
    }

    /// Returns whether the answer is right.
    pub fn mark(&mut self) -> bool {
        if self.question.picks == Picks::One {
            self.picked = [self.cursor].into();
        }
        let mut marking = self.question.mark(&self.picked);
        if self.step.is_none() {
            marking.explained.truncate(1);
        }
        self.tries += 1;
        self.scroll.set(0);
        self.marking.insert(marking).is_right
    }

    pub fn try_again(&mut self) {
        self.marking = None;
        self.scroll.set(0);
    }

    /// What the picture shows: the ticks and the cursor, and after the marking the step itself.
    pub fn scene(&self) -> Step {
        if let (Some(_), Some(step)) = (&self.marking, &self.step) {
            return step.clone();
        }
        if let (Some(marking), Some(revealed)) = (&self.marking, &self.question.revealed)
            && marking.is_right
        {
            return Step::clone(revealed);
        }
        let mut scene = self.question.scene.clone();
        for &place in &self.picked {
            if let Subject::Value(value) = self.question.choices[place].subject {
                scene.removed.push(value);
            }
        }
        match self.question.choices[self.cursor].subject {
            Subject::Value(value) if self.question.picks == Picks::One => scene.value = Some(value),
            Subject::Value(value) => scene.cursor = Some(value),
            Subject::Variable(var) => scene.variables = vec![var],
            Subject::Nothing => {}
        }
        scene
    }

    fn chip_rows(&self, model: &Model) -> Vec<ChipRow> {
        let choices = &self.question.choices;
        let chip = |&place: &usize| {
            let (choice, is_picked) = (&choices[place], self.picked.contains(&place));
            let (role, mark) = match (self.marking.is_some(), is_picked, choice.is_right) {
                (true, true, true) => (Role::Chosen, "✓"),
                (true, true, false) | (true, false, true) => (Role::Warning, "✗"),
                (false, true, _) => (Role::Lit, " "),
                (_, false, _) => (Role::Plain, " "),
            };
            let tick = if is_picked { "[x]" } else { "[ ]" };
            Chip {
                phrase: Phrase::new(role, format!("{tick}{}{mark}", choice.label)),
                target: Target::Item(place),
                has_cursor: self.marking.is_none() && place == self.cursor,
            }
        };
        let row = |places: Vec<usize>| {
            let name = owner(model, &choices[places[0]]).map_or("", |var| model.name(var));
            ChipRow {
                name: Phrase::new(Role::Title, name),
                chips: places.iter().map(chip).collect(),
            }
        };
        self.rows(model).into_iter().map(row).collect()
    }

    /// Returns whether more lies below.
    pub fn draw(&self, painter: &mut Painter, mut area: Rect, model: &Model) -> bool {
        let Some(marking) = &self.marking else {
            let prompt = [Phrase::new(Role::Title, &self.question.prompt)];
            let mut lines = prose::flow(&prompt, area.width);
            lines.truncate(area.height.saturating_sub(1).into());
            prose::draw(painter, &mut area, &lines);
            return match self.question.picks {
                Picks::All => self.draw_ticks(painter, &mut area, model),
                Picks::One => self.draw_choices(painter, area),
            };
        };

        let is_all_in_view =
            self.question.picks == Picks::One && self.draw_under_choices(painter, area, marking);
        self.is_all_in_view.set(is_all_in_view);
        if is_all_in_view {
            return false;
        }

        let mut verdict = vec![self.verdict(marking)];
        if self.question.picks == Picks::One {
            let label = &self.question.choices[self.cursor].label;
            verdict.push(Phrase::new(Role::Faint, format!("You chose: {label}")));
        }
        let verdict = prose::flow(&verdict, area.width);
        prose::draw(painter, &mut area, &verdict);
        if self.question.picks == Picks::All {
            let wanted = chips::wanted_rows(&self.chip_rows(model), area.width);
            if wanted + 3 <= area.height.into() {
                let room = take_rows(&mut area, wanted as u16);
                chips::draw(painter, room, &self.chip_rows(model), &Cell::new(0));
            }
        }

        let lines = self.explanation(marking, area.width);
        let height = usize::from(area.height);
        take_rows(&mut area, u16::from(lines.len() < height));
        let first = self.scroll.get().min(lines.len().saturating_sub(height));
        self.scroll.set(first);
        prose::draw(painter, &mut area, &lines[first..]);
        first + height < lines.len()
    }

    /// Draws the marking under the choices, and the prompt over them if that fits too. Returns
    /// whether there was room.
    fn draw_under_choices(&self, painter: &mut Painter, mut area: Rect, marking: &Marking) -> bool {
        let choices = self.choice_lines(area.width);
        let mut feedback = prose::flow(&[self.verdict(marking)], area.width);
        feedback.extend(self.explanation(marking, area.width));
        let needed = choices.len() + feedback.len();
        let Some(mut spare) = usize::from(area.height).checked_sub(needed) else {
            return false;
        };

        let prompt = prose::flow(
            &[Phrase::new(Role::Title, &self.question.prompt)],
            area.width,
        );
        if prompt.len() <= spare {
            spare -= prompt.len();
            prose::draw(painter, &mut area, &prompt);
            take_rows(&mut area, u16::from(spare > 1));
        }
        draw_choice_lines(painter, &mut area, &choices);
        take_rows(&mut area, u16::from(spare > 0));
        prose::draw(painter, &mut area, &feedback);
        true
    }

    fn verdict(&self, marking: &Marking) -> Phrase {
        match (marking.is_right, self.question.picks) {
            (true, _) => Phrase::new(Role::Chosen, "✓ Right."),
            (false, Picks::One) => Phrase::new(Role::Warning, "✗ No."),
            (false, Picks::All) => {
                let misses = counted(marking.explained.len(), "value");
                Phrase::new(Role::Warning, format!("✗ You are wrong about {misses}."))
            }
        }
    }

    fn explanation(&self, marking: &Marking, columns: u16) -> Vec<Line> {
        let mut lines = Vec::new();
        for &place in &marking.explained {
            let reason = Phrase::new(Role::Plain, &self.question.choices[place].reason);
            lines.extend(prose::flow(&[reason], columns));
        }
        if let Some(step) = &self.step {
            let outcome = [
                Phrase::new(Role::Heading, "What happens:"),
                Phrase::new(Role::Plain, &step.sentence),
            ];
            lines.extend(prose::flow(&outcome, columns));
        }
        lines
    }

    fn draw_ticks(&self, painter: &mut Painter, area: &mut Rect, model: &Model) -> bool {
        let rows = self.chip_rows(model);
        let wanted = chips::wanted_rows(&rows, area.width);
        take_rows(area, u16::from(wanted < area.height.into()));
        chips::draw(painter, *area, &rows, &self.scroll);
        self.scroll.get() + usize::from(area.height) < wanted
    }

    fn choice_lines(&self, columns: u16) -> Vec<ChoiceLine> {
        let mut lines = Vec::new();
        for (place, choice) in self.question.choices.iter().enumerate() {
            let is_pointed = place == self.cursor;
            let (role, sign) = match &self.marking {
                None if is_pointed => (Role::Cursor, "›"),
                Some(marking) if is_pointed && marking.is_right => (Role::Chosen, "✓"),
                Some(_) if is_pointed => (Role::Warning, "✗"),
                _ => (Role::Plain, " "),
            };
            let mut margin = match self.is_numbered() {
                true => format!("{sign}{}) ", place + 1),
                false => format!("{sign}   "),
            };

            let label = [Phrase::new(role, &choice.label)];
            for mut line in prose::flow(&label, columns.saturating_sub(MARGIN)) {
                let margin = std::mem::replace(&mut margin, " ".repeat(MARGIN.into()));
                line.insert(0, Phrase::new(Role::Key, margin));
                lines.push(ChoiceLine { place, line });
            }
        }
        lines
    }

    fn draw_choices(&self, painter: &mut Painter, mut area: Rect) -> bool {
        let lines = self.choice_lines(area.width);
        let height = usize::from(area.height);
        take_rows(&mut area, u16::from(lines.len() < height));
        let start = lines.partition_point(|own| own.place < self.cursor);
        let end = lines
            .partition_point(|own| own.place <= self.cursor)
            .saturating_sub(1);
        let first = scrolled(self.scroll.get(), end, height, lines.len()).min(start);
        self.scroll.set(first);

        draw_choice_lines(painter, &mut area, &lines[first..]);
        first + height < lines.len()
    }
}

/// Writes into the top of `area`, as many as fit.
fn draw_choice_lines(painter: &mut Painter, area: &mut Rect, lines: &[ChoiceLine]) {
    for ChoiceLine { place, line } in lines.iter().take(area.height.into()) {
        let mut row = take_rows(area, 1);
        painter.clickable(row, Target::Item(*place));
        prose::draw(painter, &mut row, std::slice::from_ref(line));
    }
}
