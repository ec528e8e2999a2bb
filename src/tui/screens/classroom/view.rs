//! Draws the step that each run is at: its sentence, its counters, a picture, and its records.

use ratatui::layout::{Constraint, Layout, Rect};

use super::graph;
use super::playback::Playback;
use super::run::{NumberedStep, Run};
use super::scene::StepScene;
use crate::base::text::{counted, first_few};
use crate::classroom::{PanelKind, Step, StepKind};
use crate::document::Snapshot;
use crate::model::{Grid, VarId};
use crate::puzzle::Cell;
use crate::tui::theme::Role;
use crate::tui::widgets::grid::{CellGrid, CellView, Content};
use crate::tui::widgets::layout::{scrolled, take_row, take_rows};
use crate::tui::widgets::list::VariableList;
use crate::tui::widgets::puzzle::{self, Drawing, Lens, Light};
use crate::tui::widgets::rows::Row;
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::text::shorten;
use crate::tui::widgets::{Focus, Painter, board};

/// Of the rules that a step is about, this many are named.
const NAMED_RULES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Picture {
    List,
    Grid,
    Graph,
}

pub struct View<'a> {
    pub snapshot: &'a Snapshot,
    pub rows: &'a [Row],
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
        } else if self.picture == Picture::Grid {
            // A grid needs all the height, so its words go beside it.
            let [picture, mut words] = side_by_side(5, 3).areas(inner);
            self.draw_words(painter, &mut words, step, 5);
            [picture, words]
        } else {
            self.draw_words(painter, &mut inner, step, 2);
            side_by_side(6, 3).areas(inner)
        };

        self.draw_picture(painter, picture, run, step);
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

    fn draw_picture(&self, painter: &mut Painter, area: Rect, run: &Run, step: &Step) {
        let model = self.snapshot.model();
        let scene = StepScene { model, step };

        // The list follows the steps even while another picture shows.
        if let Some(var) = scene.in_hand() {
            let is_before = |row: &Row| row.var() < var || *row == Row::Group(var);
            let place = self.rows.partition_point(is_before);
            let height = usize::from(area.height);
            run.scroll
                .set(scrolled(run.scroll.get(), place, height, self.rows.len()));
        }

        match (self.picture, &model.grid) {
            (Picture::Graph, _) => graph::draw(painter, area, &scene, &self.snapshot.book.rules),
            (Picture::Grid, Some(Grid::Board(vars))) => board::draw(painter, area, &scene, vars),
            (Picture::Grid, _) if self.snapshot.puzzle_state.is_some() => {
                self.draw_puzzle(painter, area, &scene)
            }
            (Picture::Grid, Some(Grid::Cells { columns, cells })) => {
                let in_hand = scene.in_hand();
                let focus = cells
                    .iter()
                    .position(|&cell| cell.is_some() && cell == in_hand);
                let grid = CellGrid {
                    model,
                    columns: *columns,
                    cells,
                    focus: Cell::new(focus.unwrap_or(0)),
                };
                grid.draw(painter, area, |_, var| cell(&scene, var));
            }
            _ => {
                let list = VariableList {
                    scene: &scene,
                    rows: self.rows,
                    first: run.scroll.get(),
                };
                list.draw(painter, area);
            }
        }
    }

    fn draw_puzzle(&self, painter: &mut Painter, area: Rect, scene: &StepScene) {
        let Some(state) = &self.snapshot.puzzle_state else {
            return;
        };
        let in_hand = scene.in_hand().map(Cell::of);
        let mut picture =
            puzzle::Picture::of(&state.puzzle, scene, in_hand.unwrap_or(Cell::TOP_LEFT));
        picture.cursor = in_hand.filter(|_| scene.pointed().is_some());
        for cell in state.puzzle.cells().filter(|cell| scene.is_lit(cell.var())) {
            picture.cells[cell].light = Some(Light::Pattern);
        }
        Drawing::new(&picture).draw(painter, area, &Lens::default());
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
        let mut skipped = 0;
        if panel.kind == PanelKind::Branch {
            skipped = panel.lines.len().saturating_sub(area.height.into());
        }
        for line in panel.lines.iter().skip(skipped) {
            painter.write_clipped(&mut take_row(&mut area), Role::Plain, line);
        }
    }
}

fn cell(scene: &StepScene, var: VarId) -> CellView {
    let mut view = CellView::new(Content::of(scene, var));
    if scene.pointed().is_some() && scene.in_hand() == Some(var) {
        view.highlight = Role::Cursor;
    } else if scene.is_lit(var) {
        view.highlight = Role::Lit;
    }
    view
}
