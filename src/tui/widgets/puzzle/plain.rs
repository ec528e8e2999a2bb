//! Draws a picture as a grid of cells.

use ratatui::layout::Rect;

use super::picture::{Origin, Picture, Standing};
use crate::model::{Grid, Model};
use crate::tui::theme::Role;
use crate::tui::widgets::Painter;
use crate::tui::widgets::grid::{CellGrid, CellView, Content, Mark};

pub fn draw(painter: &mut Painter, area: Rect, model: &Model, picture: &Picture) {
    let Some(Grid::Cells { columns, cells }) = &model.grid else {
        return;
    };
    let grid = CellGrid {
        model,
        columns: *columns,
        cells,
        focus: picture.focus,
        puzzle: Some(picture.puzzle),
    };
    let digits = picture.puzzle.digit_set();
    grid.draw(painter, area, |cell, _| {
        let own = &picture.cells[cell];
        let mut marks = Vec::new();
        for candidate in own.candidates.iter().chain(&own.corner_marks) {
            marks.push(Mark {
                place: digits.place(candidate.digit).unwrap_or(0),
                text: candidate.digit.to_string(),
                role: match candidate.standing {
                    Standing::Plain => Role::Faint,
                    Standing::Pending => Role::Pending,
                    Standing::Lit => Role::Lit,
                    Standing::Going | Standing::Wrong => Role::Threatened,
                },
            });
        }
        let mut view = CellView::new(match (&own.typed, own.digit) {
            (Some(typed), _) => Content::value(Role::Title, format!("{typed}_")),
            (_, Some(digit)) if digit.origin == Origin::Given => {
                Content::value(Role::Title, format!("[{}]", digit.value))
            }
            (_, Some(digit)) => Content::value(Role::Forced, digit.value.to_string()),
            _ => Content::Marks(marks),
        });
        view.has_cursor = picture.cursor == Some(cell);
        if own.light.is_some() || picture.selection.contains(&cell) {
            view.highlight = Role::Lit;
        }
        view
    });
}
