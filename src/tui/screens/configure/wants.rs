//! What the screen would have the worker find out, for the cursor and the rows in view.

use super::cursor::Cursor;
use super::notes::unpriced;
use super::scene::Annotations;
use crate::tui::open_document::OpenDocument;
use crate::tui::store::Store;
use crate::tui::worker::{PreviewTarget, Questions};

pub fn preview(cursor: &Cursor, document: &OpenDocument) -> Option<PreviewTarget> {
    let var = cursor.var(document)?;
    if document.is_shown_as_range(var) && !cursor.has_moved_in_row(document) {
        return None;
    }

    let value = cursor.value(document);
    if document.is_chosen(var) {
        let other = value.filter(|&own| !document.has(own) && document.is_alternative(own));
        return Some(other.map_or(PreviewTarget::Lift(var), PreviewTarget::Take));
    }

    let value = value?;
    let is_a_choice = if document.has(value) {
        !document.is_settled(var)
    } else {
        document.is_yours(var) || document.has_chosen_rival(var)
    };
    is_a_choice.then_some(PreviewTarget::Take(value))
}

/// What is written beside the values and the rows, and is not known yet.
pub fn notes(
    cursor: &Cursor,
    annotations: Annotations,
    document: &OpenDocument,
    store: &Store,
) -> Questions {
    let mut questions = Questions {
        viable: annotations.doomed && document.facts().viable.is_none(),
        ..Questions::default()
    };

    // A grid has room for notes only on the variable under the cursor.
    let annotated = if cursor.is_in_grid() {
        Vec::from_iter(cursor.var(document))
    } else {
        store.last_frame.variables().to_vec()
    };

    let pointed = cursor.value(document);
    for var in annotated {
        questions.priced.extend(unpriced(document, var, pointed));
        if document.may_be_fixed(var) {
            questions.forced.push(var);
        }
    }
    questions
}
