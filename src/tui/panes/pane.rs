//! What a side pane is, and what it is shown.

use ratatui::layout::{Margin, Rect};

use crate::model::{RuleId, ValueId, VarId};
use crate::tui::component::{Context, Event, EventState};
use crate::tui::keymap::{Keymap, Scope};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Theme;
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::{Painter, Phrase};

/// How the main part of the screen shows the values of the variable under the cursor.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum ValuesShown {
    #[default]
    InRow,
    InGrid,
}

/// What the screen's cursor is on.
#[derive(Clone, Copy, Default)]
pub struct Pointer {
    pub var: Option<VarId>,
    pub value: Option<ValueId>,
    pub values_shown: ValuesShown,
}

/// The screen that a pane stands beside.
pub struct PaneView<'a> {
    pub document: &'a OpenDocument,
    pub keymap: &'a Keymap,
    pub has_lesson: bool,
    pub theme: &'a Theme,
    /// How each value looks.
    pub scene: &'a dyn Scene,
    /// What the cursor is on.
    pub var: Option<VarId>,
    pub value: Option<ValueId>,
    pub values_shown: ValuesShown,
    /// The screen's own paragraphs on what the cursor is on.
    pub remarks: &'a [Phrase],
}

impl PaneView<'_> {
    pub fn pointer(&self) -> Pointer {
        Pointer {
            var: self.var,
            value: self.value,
            values_shown: self.values_shown,
        }
    }
}

/// A short column has room for only one of the panes that tell of steps and choices. It goes to the
/// one with the focus, and else to the last here that has something to show.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    Standing,
    Past,
    Foreseen,
    JustHappened,
}

/// The room inside the border of a pane. Text keeps clear of the border where the width allows.
pub fn inside(pane: Rect) -> Rect {
    const NARROW: u16 = 30;
    pane.inner(Margin::new(if pane.width < NARROW { 1 } else { 2 }, 1))
}

/// One that only shows something needs `title`, `height` and `draw`.
pub trait Pane {
    fn title(&self, view: &PaneView) -> String;

    /// The first of these that fits stands for a title that does not. Failing that, the last is cut.
    fn shorter_titles(&self, _view: &PaneView) -> Vec<String> {
        Vec::new()
    }

    /// The rows that it could fill inside its border. It may get fewer or more. With 0 it is hidden.
    fn height(&self, view: &PaneView, column: Rect) -> usize;

    /// `area` is the room inside its border.
    fn draw(&self, painter: &mut Painter, area: Rect, view: &PaneView);

    /// Where rows are short, they are shared in proportion to this.
    fn weight(&self) -> usize {
        2
    }

    /// It is hidden rather than cut down to fewer rows than this.
    fn least_height(&self) -> usize {
        0
    }

    /// With `None`, it shows in a short column whatever else does.
    fn urgency(&self, _view: &PaneView) -> Option<Urgency> {
        None
    }

    /// It is told where the cursor is before each event.
    fn follow_cursor(&mut self, _pointer: Pointer) {}

    /// It is offered every event before the variables are, whether it has the focus or not.
    fn handle(&mut self, _event: &Event, _context: &mut Context) -> EventState {
        EventState::Ignored
    }

    /// Whether it holds no id, so that it can stay when the model is reloaded. Any other is made anew.
    fn outlives_model(&self) -> bool {
        false
    }

    /// Its part of the table of keys while it has the focus, and else `None`.
    fn focused_scope(&self) -> Option<Scope> {
        None
    }

    /// Takes the focus, if there is anything in it to act on.
    fn focus(&mut self, _document: &OpenDocument) {}

    fn blur(&mut self) {}

    /// The rule that its own cursor is on.
    fn pointed_rule(&self) -> Option<RuleId> {
        None
    }
}
