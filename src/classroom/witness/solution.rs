//! A solution, as the GIC and restoration algorithms keep it.

use std::rc::Rc;

use crate::base::text::join;
use crate::engine::Instance;
use crate::model::{Model, PerVar, ValueId, VarId};

/// The values of a solution that a line of a panel lists.
const LISTED_VALUES: usize = 30;

/// A solution's listed values. It proves each of them viable.
#[derive(Clone)]
pub struct Witness(Rc<PerVar<Option<ValueId>>>);

impl Witness {
    /// The solution that the instance has just found.
    pub fn found_by(instance: &Instance) -> Witness {
        let model = &instance.problem.model;
        let value_of = |var| model.value_id(var, instance.value_of(var));
        Witness(Rc::new(model.vars().map(value_of).collect()))
    }

    /// The variable must be listed.
    pub fn value_of(&self, var: VarId) -> ValueId {
        self.0[var].expect("a listed variable has a value in every solution")
    }

    pub fn values(&self) -> Vec<ValueId> {
        self.0.iter().flatten().copied().collect()
    }

    /// "1, 3, 2", and for a long one "1, 3, 2, 40 more". One more value is shorter than "1 more".
    pub fn shown(&self, model: &Model) -> String {
        let values = self.values();
        let show = |own: &[ValueId]| join(own.iter().map(|&value| model.show_value(value)), ", ");
        if values.len() <= LISTED_VALUES + 1 {
            return show(&values);
        }
        let (listed, rest) = values.split_at(LISTED_VALUES);
        format!("{}, {} more", show(listed), rest.len())
    }
}
