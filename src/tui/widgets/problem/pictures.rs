//! The pictures that a model has, and the way in to drawing one.

use std::cell::Cell;
use std::sync::Arc;

use ratatui::layout::{Rect, Size};

use super::scene::StepScene;
use super::{cells, graph};
use crate::classroom::Step;
use crate::document::Snapshot;
use crate::model::Grid;
use crate::tui::widgets::layout::scrolled;
use crate::tui::widgets::list::VariableList;
use crate::tui::widgets::rows::{Row, rows};
use crate::tui::widgets::{Painter, board};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picture {
    Board,
    Grid,
    Graph,
    List,
}

impl Picture {
    /// For the border of its pane.
    pub fn title(self) -> &'static str {
        match self {
            Picture::Board => "Board",
            Picture::Grid => "Grid",
            Picture::Graph => "Constraint graph",
            Picture::List => "Domains",
        }
    }
}

/// It keeps layouts and scrolling between frames, so each pane should keep one of its own.
pub struct Pictures {
    snapshot: Arc<Snapshot>,
    available: Vec<Picture>,
    rows: Vec<Row>,
    /// The first row in view of the list.
    scroll: Cell<usize>,
}

impl Pictures {
    pub fn new(snapshot: &Arc<Snapshot>) -> Pictures {
        let model = snapshot.model();
        let available = match model.grid {
            Some(Grid::Board(_)) => vec![Picture::Board, Picture::List, Picture::Graph],
            Some(Grid::Cells { .. }) => vec![Picture::Grid, Picture::List, Picture::Graph],
            None => vec![Picture::List, Picture::Graph],
        };
        Pictures {
            snapshot: snapshot.clone(),
            available,
            rows: rows(model),
            scroll: Cell::new(0),
        }
    }

    /// The best comes first. The graph and the list are always among them.
    pub fn available(&self) -> &[Picture] {
        &self.available
    }

    pub fn best(&self) -> Picture {
        self.available[0]
    }

    /// The next one, round and round.
    pub fn after(&self, picture: Picture) -> Picture {
        let mut later = self.available.iter().skip_while(|&&own| own != picture);
        later.nth(1).copied().unwrap_or(self.best())
    }

    /// How much of `room` a picture would use. It is the same at every step.
    pub fn wanted(&self, picture: Picture, room: Size) -> Size {
        let height = match picture {
            Picture::List => self.rows.len().min(room.height.into()) as u16,
            _ => room.height,
        };
        Size::new(room.width, height)
    }

    /// Draws no border. What can be clicked becomes a `Target::Value`, a `Target::Variable` or, in
    /// the graph, a `Target::Arc`.
    pub fn draw(&self, painter: &mut Painter, area: Rect, picture: Picture, step: &Step) {
        let model = self.snapshot.model();
        let scene = StepScene { model, step };

        match (picture, &model.grid, &self.snapshot.puzzle_state) {
            (Picture::Graph, ..) => graph::draw(painter, area, &scene, &self.snapshot.book.rules),
            (Picture::Board, Some(Grid::Board(vars)), _) => {
                board::draw(painter, area, &scene, vars)
            }
            (Picture::Grid, _, Some(state)) => {
                cells::draw_puzzle(painter, area, &scene, &state.puzzle)
            }
            (Picture::Grid, Some(Grid::Cells { columns, cells }), _) => {
                cells::draw(painter, area, &scene, *columns, cells)
            }
            _ => self.draw_list(painter, area, &scene),
        }
    }

    fn draw_list(&self, painter: &mut Painter, area: Rect, scene: &StepScene) {
        if let Some(var) = scene.in_hand() {
            let is_before = |row: &Row| row.var() < var || *row == Row::Group(var);
            let place = self.rows.partition_point(is_before);
            let height = usize::from(area.height);
            self.scroll
                .set(scrolled(self.scroll.get(), place, height, self.rows.len()));
        }

        let list = VariableList {
            scene,
            rows: &self.rows,
            first: self.scroll.get(),
        };
        list.draw(painter, area);
    }
}
