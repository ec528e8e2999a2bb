//! What a typed digit writes.

use crate::document::Layer;
use crate::tui::component::KeyHint;
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Digit,
    Corner,
    Centre,
    Colour,
}

impl Mode {
    /// In the order of their keys, which are SudokuPad's.
    const ALL: [Mode; 4] = [Mode::Digit, Mode::Corner, Mode::Centre, Mode::Colour];

    fn action(self) -> Action {
        match self {
            Mode::Digit => Action::DigitMode,
            Mode::Corner => Action::CornerMode,
            Mode::Centre => Action::CentreMode,
            Mode::Colour => Action::ColourMode,
        }
    }

    /// `None` if the action has nothing to do with modes.
    pub fn after(self, action: Action) -> Option<Mode> {
        match action {
            Action::Pencil if self == Mode::Centre => Some(Mode::Digit),
            Action::Pencil => Some(Mode::Centre),
            Action::NextMode => Some(Mode::ALL[(self as usize + 1) % Mode::ALL.len()]),
            _ => Mode::ALL.into_iter().find(|mode| mode.action() == action),
        }
    }

    /// Automatic marks take the place of the centre marks, and can only be struck out.
    pub fn layer(self, document: &OpenDocument) -> Layer {
        match self {
            Mode::Digit => Layer::Digit,
            Mode::Corner => Layer::Corner,
            Mode::Centre if document.auto_marks().is_some() => Layer::Struck,
            Mode::Centre => Layer::Centre,
            Mode::Colour => Layer::Colour,
        }
    }

    pub fn word(self, document: &OpenDocument) -> &'static str {
        match self.layer(document) {
            Layer::Digit => "digit",
            Layer::Corner => "corner",
            Layer::Centre => "centre",
            Layer::Struck => "strike",
            Layer::Colour => "colour",
        }
    }

    /// A key for each mode, with this one in brackets.
    pub fn key_hints(self, document: &OpenDocument) -> Vec<KeyHint> {
        let hint = |mode: Mode| match mode.word(document) {
            word if mode == self => KeyHint::new(mode.action(), format!("[{word}]")),
            word => KeyHint::new(mode.action(), word),
        };
        Mode::ALL.map(hint).into()
    }
}
