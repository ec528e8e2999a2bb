//! What stands in a variable's row.

use crate::model::{Model, ValueType, VarId};

#[derive(Clone, Copy, PartialEq)]
pub enum Control {
    CheckBox,
    RadioButton,
    Values,
    Range,
}

impl Control {
    /// A yes/no variable whose values have labels is a choice between those.
    pub fn of(model: &Model, var: VarId) -> Control {
        let variable = &model.variables[var];
        if variable.domain.is_ranged() {
            Control::Range
        } else if variable.domain.kind != ValueType::Bool || !variable.value_labels.is_empty() {
            Control::Values
        } else if variable.one_of.is_empty() {
            Control::CheckBox
        } else {
            Control::RadioButton
        }
    }

    pub fn is_on_or_off(self) -> bool {
        matches!(self, Control::CheckBox | Control::RadioButton)
    }
}
