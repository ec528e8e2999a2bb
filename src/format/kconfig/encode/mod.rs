//! From a tree to a model whose solutions are the configurations that `make olddefconfig` leaves as
//! they are, with no unmet dependency.
//!
//! Each symbol is a variable, and there are no others. With `visible` the greatest of a switch's
//! prompts, `selected` the greatest of its selectors, and `default` its first default that applies,
//! raised by `imply` and capped by its dependencies:
//!
//! ```text
//! selected <= value <= dependencies
//! visible > n:  value <= max(visible, selected)
//! visible = n:  value  = max(default, selected)
//! ```
//!
//! Each line of the tree is a rule of its own where it can be, so that an explanation names it.

mod choices;
mod conditions;
mod encoder;
mod families;
mod logic;
mod switches;
#[cfg(test)]
mod tests;
mod texts;
mod variables;

use std::sync::Arc;

use crate::base::InputError;
use crate::model::kconfig::{Kconfig, Tree, Value, infer_answers};
use crate::model::{Model, VarId};
use encoder::Encoder;

/// `stated` gives the text of a symbol's line in the starting configuration, from which the answers
/// to the tree's probes are inferred.
pub fn model_of<'a>(
    mut tree: Tree,
    stated: impl Fn(&str) -> Option<&'a str>,
) -> Result<Model, InputError> {
    let top = tree
        .root
        .join(tree.files.first().cloned().unwrap_or_default());
    let refuse = |message: String| InputError::new(top.display(), message);

    tree.carry_over(&stated);
    let kconfig = Arc::new(Kconfig::new(tree)?);
    let answers = infer_answers(&kconfig, stated);
    let mut kconfig = Arc::unwrap_or_clone(kconfig);
    kconfig.answers = answers;
    if kconfig.symbols.is_empty() {
        return Err(refuse("the tree defines no symbol".into()));
    }
    encode(kconfig, Model::default()).map_err(refuse)
}

/// The same tree's model, with these values among the constants. `None` if it already tells each
/// from all that matter.
pub fn model_naming(
    model: &Model,
    values: impl IntoIterator<Item = (VarId, Value)>,
) -> Result<Option<Model>, String> {
    let Some(kconfig) = model.kconfig() else {
        return Ok(None);
    };

    let mut blurred = Vec::new();
    for (var, value) in values {
        let symbol = kconfig.symbols[var];
        if let (Value::Text(text), Some(samples)) = (value, kconfig.samples.get(&symbol))
            && samples.blur(&text)
        {
            blurred.push((symbol, text));
        }
    }
    if blurred.is_empty() {
        return Ok(None);
    }

    let mut kconfig = Kconfig::clone(kconfig);
    kconfig.named.extend(blurred);
    let mut naming = encode(kconfig, model.with_same_spellings())?;
    naming.files.clone_from(&model.files);
    Ok(Some(naming))
}

fn encode(mut kconfig: Kconfig, empty: Model) -> Result<Model, String> {
    kconfig.samples = families::samples(&kconfig);
    kconfig.ranged = kconfig.ranged_numbers();

    let mut model = variables::declare(&kconfig, empty)?;
    let mut encoder = Encoder::new(&kconfig, &mut model);
    for &symbol in &kconfig.symbols {
        if kconfig.is_switch(symbol) {
            encoder.add_switch(symbol)?;
        } else {
            encoder.add_text(symbol)?;
        }
    }
    for choice in kconfig.choices.keys() {
        encoder.add_choice(choice)?;
    }

    kconfig.statements = encoder.statements;
    model.kconfig = Some(Arc::new(kconfig));
    Ok(model.finished())
}
