//! The paper's six lists, under its own short names.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::method::Support;
use super::plan::{InstanceId, Pair, SubInstance};
use crate::base::{IdVec, id_type};
use crate::level::local::support::place_of;
use crate::model::{Model, ValueId, ValueSet, VarId};

id_type! {
    /// Supporting assignments are numbered as they are found.
    pub struct AssignmentId;
}

/// What needs a support in a sub-instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seeker {
    Value(ValueId),
    /// Both bounds of a ranged variable, which has no values to list.
    Bounds(VarId),
    /// The sub-instance itself, in a pair with no variable to test.
    Instance,
}

/// The paper's (v, val, P′).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Triple {
    pub seeker: Seeker,
    pub instance: InstanceId,
}

/// The paper's SA.
pub struct Assignment {
    /// A value for each listed variable of the sub-instance, in their order.
    pub values: Arc<[ValueId]>,
    /// Supported value list: those that rely on it.
    pub svl: SmallVec<[Seeker; 2]>,
}

/// Values that keep a seeker viable for as long as they all remain. They are no assignment, so they
/// prove nothing of each other and stand in no SAL.
pub struct Subdomain {
    pub seeker: Seeker,
    pub values: Arc<ValueSet>,
}

/// The lists of one value in one sub-instance.
#[derive(Clone, Default)]
pub struct ValueLists {
    /// Supported assignment list: the assignments that have the value.
    pub sal: SmallVec<[AssignmentId; 4]>,
    /// Minimum supporting assignment: no support of the value comes before it.
    pub msa: Option<Support>,
}

/// The lists of one sub-instance.
#[derive(Default)]
pub struct InstanceLists {
    /// For each of its variables, where its values start in `values`.
    starts: SmallVec<[usize; 4]>,
    values: Vec<ValueLists>,
    /// That of [`Seeker::Instance`].
    own_msa: Option<Support>,
    /// All that were found in it, some of which may have been removed since.
    pub assignments: Vec<AssignmentId>,
    pub subdomains: Vec<Subdomain>,
}

impl InstanceLists {
    /// All empty.
    pub(super) fn new(model: &Model, instance: &SubInstance) -> InstanceLists {
        let mut lists = InstanceLists::default();
        let mut count = 0;
        for &var in &instance.vars {
            lists.starts.push(count);
            count += model.value_ids(var).len();
        }
        lists.values.resize(count, ValueLists::default());
        lists
    }

    fn slot(&self, model: &Model, instance: &SubInstance, value: ValueId) -> usize {
        self.starts[place_of(model.owner(value), &instance.vars)] + model.position(value)
    }

    pub fn of(&self, model: &Model, instance: &SubInstance, value: ValueId) -> &ValueLists {
        &self.values[self.slot(model, instance, value)]
    }

    pub(super) fn of_mut(
        &mut self,
        model: &Model,
        instance: &SubInstance,
        value: ValueId,
    ) -> &mut ValueLists {
        let slot = self.slot(model, instance, value);
        &mut self.values[slot]
    }

    pub(super) fn msa(
        &mut self,
        model: &Model,
        instance: &SubInstance,
        value: Option<ValueId>,
    ) -> &mut Option<Support> {
        match value {
            Some(value) => &mut self.of_mut(model, instance, value).msa,
            None => &mut self.own_msa,
        }
    }
}

#[derive(Default)]
pub struct Lists {
    /// Checking list: the pairs that have yet to be checked.
    pub cl: VecDeque<Pair>,
    /// Sub-instance list: those in which each variable stands.
    pub sil: FxHashMap<VarId, Vec<InstanceId>>,
    /// Seeking support list.
    pub ssl: VecDeque<Triple>,
    /// Each has its SVL. `None` once it is removed.
    pub assignments: IdVec<AssignmentId, Option<Assignment>>,
    /// Each has the SAL and the MSA of its values.
    pub within: IdVec<InstanceId, InstanceLists>,
}
