//! Numbers typed into a grid's cell. A number is complete once no longer value could start so, or
//! at the next key that is not a digit.

use crate::model::{Model, VarId};
use crate::tui::component::{EventState, KeyPress};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::grid::Content;

#[derive(Default)]
pub struct DigitEntry {
    typed: String,
}

/// What a key has done.
pub struct Keystroke {
    /// The digits of the number that it has completed.
    pub number: Option<String>,
    pub state: EventState,
}

impl DigitEntry {
    pub fn press(&mut self, press: &KeyPress, model: &Model, var: VarId) -> Keystroke {
        // The minus key has its usual work unless a value is negative.
        let may_be_negative = self.typed.is_empty() && model.domain(var).bounds().0 < 0;
        let is_of_number = |own: &char| own.is_ascii_digit() || *own == '-' && may_be_negative;
        let digit = press.character().filter(is_of_number);
        self.typed.extend(digit);

        let mut keystroke = Keystroke {
            number: None,
            state: EventState::Consumed,
        };
        match press.action {
            _ if self.typed.is_empty() => keystroke.state = EventState::Ignored,
            Some(Action::Cancel | Action::Retract | Action::Erase) => self.typed.clear(),
            _ if digit.is_some() && self.may_go_on(model, var) => {}
            action => {
                let typed = std::mem::take(&mut self.typed);
                keystroke.number = (typed != "-").then_some(typed);
                // A key such as an arrow ends the number, and then does its own work.
                let only_ends = matches!(action, None | Some(Action::Set | Action::Select));
                if digit.is_none() && !only_ends {
                    keystroke.state = EventState::Ignored;
                }
            }
        }
        keystroke
    }

    fn may_go_on(&self, model: &Model, var: VarId) -> bool {
        let is_longer = |&value: &i64| {
            let text = model.show(var, value);
            text.starts_with(&self.typed) && text.len() > self.typed.len()
        };
        let domain = model.domain(var);
        domain.is_ranged() || domain.listed().iter().any(is_longer)
    }

    /// The start of a number that is unfinished.
    pub fn typed(&self) -> Option<String> {
        (!self.typed.is_empty()).then(|| self.typed.clone())
    }

    /// What the cursor's cell shows while a number is unfinished.
    pub fn unfinished(&self) -> Option<Content> {
        let is_begun = !self.typed.is_empty();
        is_begun.then(|| Content::value(Role::Title, format!("{}_", self.typed)))
    }
}
