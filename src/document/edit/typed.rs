//! Where one number or text of a Kconfig tree bounds or copies another, the solver must know a decided
//! value exactly. So such a decision brings a model in which that value is a constant.

use std::sync::Arc;

use crate::configurator::{Choice, Decision};
use crate::engine::Problem;
use crate::format::kconfig::model_naming;
use crate::model::Model;

/// `None` if the model will do as it is.
pub fn naming_typed_values(
    model: &Model,
    decisions: &[Decision],
) -> Result<Option<Problem>, String> {
    let typed = decisions.iter().filter_map(|own| match own.choice {
        Choice::Set(var, code) if model.domain(var).is_open() => {
            Some((var, model.kconfig_value(var, code)))
        }
        _ => None,
    });
    let naming = model_naming(model, typed)?;
    Ok(naming.map(|naming| Problem::new(Arc::new(naming))))
}

/// Moves decisions onto such a model. Only the codes of numbers and texts differ there.
pub fn retype(decisions: &mut [Decision], old: &Model, new: &Model) {
    for decision in decisions {
        if let Choice::Set(var, code) = decision.choice
            && let Some(code) = new.kconfig_code(var, &old.kconfig_value(var, code))
        {
            *decision = Decision {
                priority: decision.priority,
                ..Decision::set(decision.id, var, code)
            };
        }
    }
}
