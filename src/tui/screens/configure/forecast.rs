//! What the status line says of the value under the cursor, once the worker has previewed it.

use crate::base::text::counted;
use crate::document::wording::plain;
use crate::model::{ValueId, ValueType, VarId};
use crate::tui::open_document::OpenDocument;
use crate::tui::worker::PreviewTarget;

pub fn status(document: &OpenDocument) -> Option<String> {
    let preview = document.preview()?;
    let after = preview.remaining.as_ref()?.domains();
    match (preview.target, after) {
        (PreviewTarget::Take(value), None) => {
            Some(format!("{} is a dead end", setting(document, value)))
        }
        (PreviewTarget::Take(value), Some(_)) if document.shop().products.is_some() => {
            let count = *document
                .matches()?
                .counts
                .get(value)
                .filter(|&&own| own > 0)?;
            let products = counted(count as usize, "product");
            Some(format!(
                "Choosing {} would leave {products}",
                setting(document, value)
            ))
        }
        (PreviewTarget::Take(value), Some(_)) => {
            let gist = &document.forecast()?.gist;
            plain::forecast(document.model(), &setting(document, value), gist)
        }
        (PreviewTarget::Lift(var), _) => switches(document, var),
    }
}

fn setting(document: &OpenDocument, value: ValueId) -> String {
    let model = document.model();
    plain::setting(model, model.owner(value), model.value(value))
}

fn switches(document: &OpenDocument, var: VarId) -> Option<String> {
    let model = document.model();
    let left = document
        .alternatives(var)?
        .count_within(model.value_ids(var));
    let label = model.label(var);
    Some(match left.checked_sub(1)? {
        0 => format!("With all else kept, {label} can be nothing else"),
        _ if model.domain(var).kind == ValueType::Bool => return None,
        count => {
            let others = counted(count, "other value");
            format!("{label} could switch to {others}, with all else kept")
        }
    })
}
