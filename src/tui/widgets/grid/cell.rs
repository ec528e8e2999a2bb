//! What one cell of a grid holds.

use crate::model::VarId;
use crate::tui::theme::Role;
use crate::tui::widgets::painter::Phrase;
use crate::tui::widgets::scene::Scene;

/// No cell has room for more candidates than this.
pub(super) const MOST_MARKS: usize = 64;

/// A candidate, written small.
pub struct Mark {
    /// Its place among its variable's values.
    pub place: usize,
    pub text: String,
    pub role: Role,
}

pub enum Content {
    Value(Phrase),
    Marks(Vec<Mark>),
}

impl Content {
    pub fn value(role: Role, text: impl Into<String>) -> Content {
        Content::Value(Phrase::new(role, text))
    }

    /// The variable's one value, its bounds, or else its candidates.
    pub fn of(scene: &dyn Scene, var: VarId) -> Content {
        let model = scene.model();
        if let Some(chosen) = scene.chosen_value(var) {
            return Content::value(Role::Chosen, format!("[{}]", model.show(var, chosen)));
        }
        if let Some(only) = scene.settled(var) {
            let role = match model.value_id(var, only) {
                Some(value) => scene.look(value).role,
                None => Role::Forced,
            };
            return Content::value(role, model.show(var, only));
        }
        if let Some(bounds) = scene.domains().bounds_of(model, var) {
            let (low, high) = model.brief_bounds(var, bounds);
            return Content::value(Role::Faint, format!("{low}..{high}"));
        }
        Content::marks(scene, var)
    }

    pub fn marks(scene: &dyn Scene, var: VarId) -> Content {
        let model = scene.model();
        let mut marks = Vec::new();
        for value in scene.candidates(var).take(MOST_MARKS) {
            marks.push(Mark {
                place: model.position(value),
                text: model.show_value(value).into(),
                role: match scene.look(value).role {
                    Role::Plain => Role::Faint,
                    role => role,
                },
            });
        }
        Content::Marks(marks)
    }
}

pub struct CellView {
    pub content: Content,
    /// The style that is laid over the whole cell.
    pub highlight: Role,
    pub has_cursor: bool,
}

impl CellView {
    pub fn new(content: Content) -> CellView {
        CellView {
            content,
            highlight: Role::Plain,
            has_cursor: false,
        }
    }
}
