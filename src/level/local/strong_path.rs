//! `spc`, strong path consistency: every pair of values extends to any third variable (Montanari,
//! 1974).
//!
//! It is one check on all the binary constraints. The pairs that it rules out are worked out afresh
//! each time, so a retraction has none to restore.

use std::sync::Arc;

use super::check::Check;
use super::context::Context;
use super::observer::RemovalCause;
use super::path::BinaryNetwork;
use crate::base::Stopped;
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::Halt;
use crate::model::{PerValue, ValueSet, VarId};

pub struct StrongPathCheck {
    network: BinaryNetwork,
    rules: Vec<Arc<Hyperedge>>,
    /// Sorted.
    vars: Vec<VarId>,
}

impl StrongPathCheck {
    pub fn new(network: BinaryNetwork, rules: Vec<Arc<Hyperedge>>) -> Self {
        let vars = network.arcs.keys().copied().collect();
        StrongPathCheck {
            network,
            rules,
            vars,
        }
    }

    /// For each present value, the values that the constraints let go with it. In its own variable,
    /// that is itself.
    fn allowed_partners(&self, context: &Context) -> Result<PerValue<ValueSet>, Stopped> {
        let model = context.model();
        let mut partners = PerValue::from(vec![ValueSet::default(); model.value_count()]);
        for (&var, arcs) in &self.network.arcs {
            for value in context.store.values(var) {
                context.cancel.check()?;
                let mut own = context.store.present().clone();
                for other in model.value_ids(var) {
                    own.set(other, other == value);
                }

                let row = model.position(value);
                for (&neighbour, matrix) in arcs {
                    for (column, other) in model.value_ids(neighbour).enumerate() {
                        if !matrix.allows(row, column) {
                            own.remove(other);
                        }
                    }
                }
                partners[value] = own;
            }
        }
        Ok(partners)
    }

    /// Keeps of a value's partners only those for which, in every third variable, some value goes
    /// with both. `through_third` is a buffer.
    fn keep_extending(
        &self,
        context: &mut Context,
        partners: &PerValue<ValueSet>,
        kept: &mut ValueSet,
        through_third: &mut ValueSet,
    ) {
        for &third in &self.vars {
            through_third.clear();
            for middle in kept.within(context.model().value_ids(third)) {
                through_third.unite(&partners[middle]);
            }
            kept.intersect(through_third);
            context.counters.checks += 1;
        }
    }
}

impl Check for StrongPathCheck {
    fn variables(&self) -> &[VarId] {
        &self.vars
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        &self.rules
    }

    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        let model = context.model();
        let mut partners = self.allowed_partners(context)?;
        let reason = context.reason_from(&self.vars);
        let present = self.vars.iter().flat_map(|&var| context.store.values(var));
        let values: Vec<_> = present.collect();

        let mut kept = ValueSet::default();
        let mut buffer = ValueSet::empty(model.value_count());
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for (done, &value) in values.iter().enumerate() {
                if !context.store.has(value) {
                    continue;
                }
                context.cancel.check()?;
                context.cancel.report(done, values.len());

                kept.clone_from(&partners[value]);
                self.keep_extending(context, &partners, &mut kept, &mut buffer);
                for lost in partners[value].clone().without(&kept) {
                    if self.vars.binary_search(&model.owner(lost)).is_ok() {
                        partners[value].remove(lost);
                        partners[lost].remove(value);
                        has_changed = true;
                    }
                }
                if !kept.contains(value) {
                    context.remove(value, reason.clone(), RemovalCause::NoPathConsistentPair)?;
                }
            }
        }
        Ok(())
    }
}
