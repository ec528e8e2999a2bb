//! What the screens on which a student acts ask of the app.

use crate::classroom::Moment;
use crate::classroom::practice::{Brief, Method, Milestone};
use crate::tui::widgets::problem::Picture;

#[derive(Clone)]
pub enum Practice {
    /// Asks which algorithm the student is to be.
    Choose,
    /// Lets the student be an algorithm. With no picture, it is the one that suits.
    Begin {
        brief: Brief,
        picture: Option<Picture>,
    },
    /// For a lesson, whose page may ask for it.
    Reached(Milestone),
    /// The first answer to a question, for the tally.
    Marked { is_right: bool },
    /// A question is done with.
    Answered { is_right: bool },
    /// The classroom is to go on from the step that predictions have come to.
    Resume(Moment),
}

impl Practice {
    pub fn of(method: Method) -> Practice {
        Practice::Begin {
            brief: Brief::of(method),
            picture: None,
        }
    }
}
