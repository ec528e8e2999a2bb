//! The words of the screens, as a shopper reads them: in labels, with rules by their names, and with
//! no ids. A script's answers keep names and ids, so that they can be typed back.

mod decisions;
mod effects;
mod gist;
mod reasons;
mod rules;
mod status;

pub use decisions::{aside, decision, decisions, name_of, setting, step, value};
pub use effects::{Tense, effect, ground, outcome};
pub use gist::{Gist, Mention};
pub use reasons::{blame, claim, proof_step, shortfall};
pub use rules::{condition, firmness, formula, qualification, rule};
pub use status::{STATUS_CHARACTERS, deed, forecast, reload, status};
