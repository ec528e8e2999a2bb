//! What a program may ask of a [`Model`]: the ids behind names, and the names behind ids.

use std::sync::Arc;

use crate::model::{Constraint, Model, RuleId, VarId};

impl Model {
    /// The variables, in declared order.
    pub fn variable_ids(&self) -> impl ExactSizeIterator<Item = VarId> + use<> {
        self.vars()
    }

    /// The variable of this name.
    pub fn variable_id(&self, name: &str) -> Option<VarId> {
        self.var(name)
    }

    /// A variable's name. `None` if the model has no such variable.
    pub fn variable_name(&self, var: VarId) -> Option<&str> {
        Some(&self.variables.get(var)?.name)
    }

    /// A rule's name. `None` if the model has no such rule.
    pub fn rule_name(&self, rule: RuleId) -> Option<&str> {
        Some(&self.constraints.get(rule)?.name)
    }

    /// Refuses an id that can only be another model's.
    pub(super) fn check_var(&self, var: VarId) -> Result<&str, String> {
        self.variable_name(var)
            .ok_or_else(|| format!("this model has no variable with the id {}", var.index()))
    }

    /// The ids of some of its own rules, in declared order.
    pub(super) fn ids_of(&self, rules: &[Arc<Constraint>]) -> Vec<RuleId> {
        let is_named = |id: &RuleId| {
            rules
                .iter()
                .any(|own| Arc::ptr_eq(own, &self.constraints[*id]))
        };
        self.constraints.keys().filter(is_named).collect()
    }
}
