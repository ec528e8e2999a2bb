//! A *support* is a solution of a sub-instance within the present domains. It proves all its
//! values.

use std::sync::Arc;

use crate::level::reason::Reason;
use crate::level::store::DomainStore;
use crate::model::{ValueId, VarId};

/// A value for each listed variable of the sub-instance, in their order.
pub type Support = Arc<[ValueId]>;

/// How a complete search for a support ended.
pub enum Verdict {
    Supported(Support),
    Refuted(Reason),
}

/// Whether all its values are still present.
#[inline]
pub fn is_valid(support: &[ValueId], store: &DomainStore) -> bool {
    support.iter().all(|&value| store.has(value))
}

/// Where a variable stands among the sorted variables of a sub-instance.
#[inline]
pub fn place_of(var: VarId, vars: &[VarId]) -> usize {
    vars.partition_point(|&other| other < var)
}
