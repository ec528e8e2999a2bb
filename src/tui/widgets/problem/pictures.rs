//! The pictures that a model has, and the way in to drawing one.

use std::cell::OnceCell;
use std::sync::Arc;

use ratatui::layout::{Rect, Size};

use super::graph::Graph;
use super::list::DomainList;
use super::map::Atlas;
use super::pairing::Pairing;
use super::scene::StepScene;
use super::slots::Spelling;
use super::timeline::Chart;
use super::{board, cells, crossword, sum};
use crate::classroom::Step;
use crate::document::Snapshot;
use crate::model::sketch::Sketch;
use crate::model::{Grid, Model};
use crate::tui::widgets::Painter;

/// With more variables or values than these, the list is better than the graph.
const FEW_VARIABLES: usize = 10;
const FEW_VALUES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picture {
    Board,
    Map,
    Crossword,
    Timeline,
    Sum,
    Grid,
    Graph,
    List,
}

impl Picture {
    /// For the border of its pane.
    pub fn title(self) -> &'static str {
        match self {
            Picture::Board => "Board",
            Picture::Map => "Map",
            Picture::Crossword => "Crossword",
            Picture::Timeline => "Time line",
            Picture::Sum => "Sum",
            Picture::Grid => "Grid",
            Picture::Graph => "Constraint graph",
            Picture::List => "Domains",
        }
    }
}

fn available(model: &Model) -> Vec<Picture> {
    let mut pictures = Vec::new();
    pictures.extend(model.sketch.as_ref().map(|sketch| match sketch {
        Sketch::Map(_) => Picture::Map,
        Sketch::Crossword(_) => Picture::Crossword,
        Sketch::Timeline(_) => Picture::Timeline,
        Sketch::Sum(_) => Picture::Sum,
    }));
    pictures.extend(model.grid.as_ref().map(|grid| match grid {
        Grid::Board(_) => Picture::Board,
        Grid::Cells { .. } => Picture::Grid,
    }));

    let has_few_values = |var| (1..=FEW_VALUES).contains(&model.value_ids(var).len());
    let is_small = model.vars().len() <= FEW_VARIABLES && model.vars().all(has_few_values);
    if is_small || !pictures.is_empty() {
        pictures.extend([Picture::Graph, Picture::List]);
    } else {
        pictures.extend([Picture::List, Picture::Graph]);
    }
    pictures
}

/// It keeps layouts and scrolling between frames, so each pane should keep one of its own.
pub struct Pictures {
    snapshot: Arc<Snapshot>,
    available: Vec<Picture>,
    list: DomainList,
    atlas: Atlas,
    graph: OnceCell<Graph>,
}

impl Pictures {
    pub fn new(snapshot: &Arc<Snapshot>) -> Pictures {
        Pictures {
            snapshot: snapshot.clone(),
            available: available(snapshot.model()),
            list: DomainList::new(snapshot.model()),
            atlas: Atlas::default(),
            graph: OnceCell::new(),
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

    /// How much of `room` a picture would use, which is the same at every step. The graph and the
    /// grid spread over all of it.
    pub fn wanted(&self, picture: Picture, room: Size) -> Size {
        let model = self.snapshot.model();
        let list = self.list.size(model, Spelling::Short);
        let with_tiles = |size_of: &dyn Fn(Size) -> Size| {
            let (pairing, tile) =
                Pairing::with_tiles(Rect::new(0, 0, room.width, room.height), list, size_of)?;
            Some(Size::new(room.width, pairing.rows(size_of(tile), list)))
        };

        let wanted = match (picture, &model.sketch, &model.grid) {
            (Picture::Board, _, Some(Grid::Board(vars))) => Some(board::wanted(model, vars, room)),
            (Picture::Timeline, Some(Sketch::Timeline(timeline)), _) => {
                Chart::new(model, timeline, room).map(|chart| chart.size())
            }
            (Picture::Map, Some(Sketch::Map(map)), _) => {
                let rows = Atlas::rows_for(map, room.width).max(list.height);
                Some(Size::new(room.width, rows))
            }
            (Picture::Crossword, Some(Sketch::Crossword(entries)), _) => {
                with_tiles(&|tile| crossword::size(entries, tile))
            }
            (Picture::Sum, Some(Sketch::Sum(own)), _) => with_tiles(&|tile| sum::size(own, tile)),
            (Picture::List, ..) => Some(self.list.wanted(model, room)),
            _ => None,
        };
        let wanted = wanted.unwrap_or(room);
        Size::new(wanted.width.min(room.width), wanted.height.min(room.height))
    }

    /// Draws no border. What can be clicked becomes a `Target::Value`, a `Target::Variable` or, in
    /// the graph, a `Target::Arc`. The list stands in for a picture that does not fit.
    pub fn draw(&self, painter: &mut Painter, area: Rect, picture: Picture, step: &Step) {
        let model = self.snapshot.model();
        let scene = &StepScene { model, step };
        if area.is_empty() {
            return;
        }

        match (picture, &model.sketch, &model.grid) {
            (Picture::List, ..) => self.list.draw(painter, area, scene),
            (Picture::Graph, ..) => {
                let graph = self.graph.get_or_init(|| Graph::new(&self.snapshot));
                graph.draw(painter, area, scene);
            }
            (Picture::Board, _, Some(Grid::Board(vars))) => board::draw(painter, area, scene, vars),
            (Picture::Grid, _, Some(Grid::Cells { columns, cells })) => {
                match &self.snapshot.puzzle_state {
                    Some(state) => cells::draw_puzzle(painter, area, scene, &state.puzzle),
                    None => cells::draw(painter, area, scene, *columns, cells),
                }
            }
            (_, Some(sketch), _) => self.draw_sketch(painter, area, scene, sketch),
            _ => self.list.draw(painter, area, scene),
        }
    }

    /// A picture that cannot show every value shares its pane with the list.
    fn draw_sketch(&self, painter: &mut Painter, area: Rect, scene: &StepScene, sketch: &Sketch) {
        let model = scene.model;
        let list_size = self.list.size(model, Spelling::Short);

        let mut rest = area;
        match sketch {
            Sketch::Map(map) => {
                if self.atlas.has_room_for_values(model, map, area.as_size()) {
                    return self.atlas.draw_with_values(painter, area, scene, map);
                }
                let pairing = Pairing::in_halves(area, list_size);
                self.atlas
                    .draw_with_names(painter, pairing.picture, scene, map);
                rest = pairing.list;
            }
            Sketch::Timeline(timeline) => {
                if let Some(chart) = Chart::new(model, timeline, area.as_size()) {
                    return chart.draw(painter, area, scene);
                }
            }
            Sketch::Crossword(entries) => {
                let size_of = |tile| crossword::size(entries, tile);
                if let Some((pairing, tile)) = Pairing::with_tiles(area, list_size, size_of) {
                    crossword::draw(painter, pairing.picture, scene, entries, tile);
                    rest = pairing.list;
                }
            }
            Sketch::Sum(own) => {
                let size_of = |tile| sum::size(own, tile);
                if let Some((pairing, tile)) = Pairing::with_tiles(area, list_size, size_of) {
                    sum::draw(painter, pairing.picture, scene, own, tile);
                    rest = pairing.list;
                }
            }
        }
        self.list.draw(painter, rest, scene);
    }
}
