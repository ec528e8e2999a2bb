//! Draws the step that each run is at: its sentence, its counters, a picture, and its records.

use ratatui::layout::{Constraint, Layout, Rect};

use super::playback::Playback;
use super::run::{NumberedStep, Run};
use crate::base::text::{counted, first_few};
use crate::classroom::{PanelKind, Step, StepKind};
use crate::tui::theme::Role;
use crate::tui::widgets::layout::{take_row, take_rows};
use crate::tui::widgets::problem::{Picture, Pictures};
use crate::tui::widgets::text::shorten;
use crate::tui::widgets::{Focus, Painter};

/// Of the rules that a step is about, this many are named.
const NAMED_RULES: usize = 4;

pub struct View<'a> {
    pub pictures: &'a Pictures,
    pub playback: &'a Playback,
    pub picture: Picture,
}

impl View<'_> {
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let runs = self.playback.runs();
        let columns = Layout::horizontal(vec![Constraint::Fill(1); runs.len()]).split(area);
        for (run, &column) in runs.iter().zip(columns.iter()) {
            self.draw_run(painter, column, run);
        }
    }

    /// Whether two runs share the screen, so that each must be brief.
    fn is_paired(&self) -> bool {
        self.playback.runs().len() > 1
    }

    fn draw_run(&self, painter: &mut Painter, area: Rect, run: &Run) {
        let Some(NumberedStep { number, step }) = self.playback.current(run) else {
            let mut inner = painter.border(area, &run.title, Focus::Unfocused);
            return painter.paragraph(&mut inner, Role::Pending, "Preparing the first step.");
        };
        let title = format!("{} · {number}", run.title);
        let title = shorten(&title, area.width.saturating_sub(4).into());
        let mut inner = painter.border(area, &title, Focus::Focused);

        let side_by_side = |left: u16, right: u16| {
            Layout::horizontal([Constraint::Fill(left), Constraint::Fill(right)]).spacing(1)
        };
        let [picture, records] = if self.is_paired() {
            self.draw_words(painter, &mut inner, step, 3);
            if inner.height >= 14 || inner.width < 34 {
                Layout::vertical([Constraint::Fill(3), Constraint::Fill(2)]).areas(inner)
            } else {
                side_by_side(6, 5).areas(inner)
            }
        } else if matches!(self.picture, Picture::Board | Picture::Grid) {
            // A grid needs all the height, so its words go beside it.
            let [picture, mut words] = side_by_side(5, 3).areas(inner);
            self.draw_words(painter, &mut words, step, 5);
            [picture, words]
        } else {
            self.draw_words(painter, &mut inner, step, 2);
            side_by_side(6, 3).areas(inner)
        };

        self.pictures.draw(painter, picture, self.picture, step);
        self.draw_records(painter, records, step);
    }

    /// The sentence gets its rows even if it is shorter, so that the picture stands still.
    fn draw_words(&self, painter: &mut Painter, area: &mut Rect, step: &Step, sentence_rows: u16) {
        let role = match step.kind {
            StepKind::Failure => Role::Warning,
            StepKind::End => Role::Chosen,
            _ => Role::Title,
        };
        painter.paragraph(&mut take_rows(area, sentence_rows), role, &step.sentence);

        let counters = step.counters;
        let mut counts = vec![counted(counters.checks as usize, "check")];
        for (count, name) in [
            (counters.searches, "search"),
            (counters.nodes, "node"),
            (counters.backtracks, "backtrack"),
        ] {
            if count > 0 || !self.is_paired() {
                counts.push(counted(count as usize, name));
            }
        }
        let separator = if self.is_paired() { " " } else { " · " };
        painter.paragraph(area, Role::Faint, &counts.join(separator));
    }

    /// The rules concerned, and the algorithm's own queue, branch or explanations.
    fn draw_records(&self, painter: &mut Painter, mut area: Rect, step: &Step) {
        if !self.is_paired() && !step.rules.is_empty() {
            painter.write(&mut take_row(&mut area), Role::Heading, "Constraints");
            let names = first_few(step.rules.iter().map(|rule| &rule.name), NAMED_RULES);
            let mut room = Rect {
                height: area.height / 3,
                ..area
            };
            painter.paragraph(&mut room, Role::Mark, &names);

            let used = room.y - area.y;
            take_rows(&mut area, used);
        }

        let Some(panel) = step.panels.first() else {
            return;
        };
        painter.write(
            &mut take_row(&mut area),
            Role::Heading,
            panel.kind.heading(),
        );
        for line in &panel.lines {
            painter.write_clipped(&mut take_row(&mut area), Role::Plain, line);
        }
    }
}
