//! The rating of a puzzle that is being set, which is worked out in the background after each step.

use crate::puzzle::hint::Hint;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::common::title::{Count, Need, TitleFact};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

/// Whether the puzzle is unique, and its path is still to be found.
pub fn wants_rating(document: &OpenDocument) -> bool {
    matches!(Count::of(document), Count::One) && !document.facts().is_rated
}

fn hardest_step(document: &OpenDocument) -> Option<&Hint> {
    document.facts().path.as_ref()?.hardest_step()
}

pub fn rating_title(document: &OpenDocument) -> Vec<TitleFact> {
    if wants_rating(document) {
        let pending = Phrase::new(Role::Pending, "rating…");
        return vec![TitleFact::after(" · ", Need::Useful, pending)];
    }
    let Some(step) = hardest_step(document) else {
        return Vec::new();
    };

    let rating = Phrase::new(Role::Mark, format!("rated {}", step.rating));
    let technique = Phrase::new(Role::Mark, step.technique.name());
    vec![
        TitleFact::after(" · ", Need::Important, rating).keyed(Action::Path),
        TitleFact::after(", ", Need::Spare, technique).keyed(Action::Path),
    ]
}

pub fn rating_remark(document: &OpenDocument, keymap: &Keymap) -> Option<Phrase> {
    let step = hardest_step(document)?;
    let text = format!(
        "Rated {}, where 1 is easiest and 11 hardest. {} shows the path.",
        step.rating,
        keymap.key(Action::Path)
    );
    Some(Phrase::new(Role::Mark, text))
}
