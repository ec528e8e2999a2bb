//! The words of the screens, as a shopper reads them: in labels, with rules by their names, and with
//! no ids. A script's answers keep names and ids, so that they can be typed back.

mod decisions;
mod effects;
mod reasons;
mod rules;
#[cfg(feature = "terminal")]
mod status;

pub use decisions::{decision, setting, step, value};
pub use effects::{Tense, effect, ground, outcome};
pub use reasons::{blame, claim, proof_step, shortfall};
pub use rules::{condition, formula, qualification, rule};
#[cfg(feature = "terminal")]
pub use status::{deed, status};
