//! The model's map, coloured as far as the values are settled.

use ratatui::layout::Rect;

use super::pane::{Pane, PaneView};
use crate::model::sketch::{Map, Sketch};
use crate::tui::widgets::Painter;
use crate::tui::widgets::problem::Atlas;

/// A shorter column has no rows to spare for it.
const SHORTEST_COLUMN: u16 = 20;
/// In fewer rows, the regions run together.
const LOWEST_MAP: usize = 7;

pub fn pane() -> Box<dyn Pane> {
    Box::new(MapPane::default())
}

#[derive(Default)]
struct MapPane {
    atlas: Atlas,
}

fn map<'a>(view: &PaneView<'a>) -> Option<&'a Map> {
    match &view.document.model().sketch {
        Some(Sketch::Map(map)) => Some(map),
        _ => None,
    }
}

impl Pane for MapPane {
    fn title(&self, _view: &PaneView) -> String {
        "Map".into()
    }

    fn height(&self, view: &PaneView, column: Rect) -> usize {
        let Some(map) = map(view).filter(|_| column.height >= SHORTEST_COLUMN) else {
            return 0;
        };
        let at_full_width = usize::from(column.width) * map.rows() / map.columns;
        at_full_width.min(usize::from(column.height) / 2)
    }

    fn weight(&self) -> usize {
        8
    }

    fn least_height(&self) -> usize {
        LOWEST_MAP
    }

    fn draw(&self, painter: &mut Painter, area: Rect, view: &PaneView) {
        if let Some(map) = map(view) {
            self.atlas.draw_with_names(painter, area, view.scene, map);
        }
    }
}
