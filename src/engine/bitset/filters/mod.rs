//! The filters of bit-set search. Each takes from some domains the values that one rule forbids.
//!
//! A filter keeps nothing of its own from run to run, so that threads can share it. Once all its
//! variables are fixed, and peers differ, it fails unless its rule holds.

mod cage;
mod cases;
mod compact_table;
mod forward_check;
mod house;
pub mod matching;
mod pair;
mod quota;
mod regular;
mod sum;
mod weighted;

pub use cage::Cage;
pub use cases::{Case, Cases};
pub use compact_table::CompactTable;
pub use forward_check::ForwardCheck;
pub use house::{House, Overlap};
pub use pair::Pair;
pub use quota::Quota;
pub use regular::Regular;
pub use sum::{Sum, Term};
pub use weighted::Weighted;

use super::domains::{Domains, Wipeout};
use super::layout::Layout;
use super::peers::Peers;
use crate::model::VarId;

/// Work: starting a filter, and each of its variables.
const RUN_WORK: u64 = 6;
const VARIABLE_WORK: u64 = 1;

pub enum Method {
    Pair(Pair),
    House(House),
    Overlap(Overlap),
    Cage(Cage),
    Sum(Sum),
    Weighted(Weighted),
    Quota(Quota),
    Table(CompactTable),
    Regular(Regular),
    Cases(Cases<Filter>),
    ForwardCheck(ForwardCheck),
}

pub struct Filter {
    pub vars: Vec<VarId>,
    pub method: Method,
}

impl Filter {
    /// A filter runs only when none of a lower tier is waiting. Those that are cheap for what they
    /// find go first. A house of most of the model's `var_count` variables is not one of them.
    pub fn tier(&self, var_count: usize) -> usize {
        match self.method {
            Method::Pair(_) => 0,
            Method::House(_) if 2 * self.vars.len() > var_count => 2,
            Method::House(_) | Method::Cage(_) | Method::Sum(_) => 1,
            Method::Weighted(_) | Method::Quota(_) => 1,
            Method::Overlap(_) | Method::Table(_) | Method::Regular(_) => 2,
            Method::Cases(_) | Method::ForwardCheck(_) => 2,
        }
    }

    /// Whether it runs only when one of its variables becomes fixed.
    pub fn waits_for_fixing(&self) -> bool {
        matches!(self.method, Method::ForwardCheck(_) | Method::Overlap(_))
    }

    /// Whether a second run straight after the first would find nothing.
    #[inline]
    pub fn is_idempotent(&self) -> bool {
        !matches!(
            self.method,
            Method::House(_) | Method::Quota(_) | Method::Cases(_)
        )
    }

    /// Narrows its own variables. Returns some values that one of them must have.
    #[inline(always)]
    pub fn narrow(
        &self,
        layout: &Layout,
        peers: &Peers,
        domains: &mut Domains,
    ) -> Result<u64, Wipeout> {
        let vars = &self.vars[..];
        domains.work += RUN_WORK + VARIABLE_WORK * vars.len() as u64;
        match &self.method {
            Method::Pair(pair) => return pair.narrow(vars, domains),
            Method::Cage(cage) => return cage.narrow(vars, domains),
            Method::Quota(quota) => return quota.narrow(vars, domains),
            Method::House(house) => house.narrow(vars, domains)?,
            Method::Overlap(overlap) => overlap.narrow(vars, domains)?,
            Method::Sum(sum) => while sum.narrow(vars, peers, domains)? {},
            Method::Weighted(weighted) => while weighted.narrow(vars, domains)? {},
            Method::Table(table) => table.narrow(vars, domains)?,
            Method::Regular(regular) => regular.narrow(vars, domains)?,
            Method::Cases(cases) => cases.narrow(vars, domains, |filter, domains| {
                filter
                    .narrow_out_of_line(layout, peers, domains)
                    .map(|_| ())
            })?,
            Method::ForwardCheck(check) => check.narrow(layout, vars, domains)?,
        }
        Ok(0)
    }

    /// The same, for callers off the hottest path.
    #[inline(never)]
    pub fn narrow_out_of_line(
        &self,
        layout: &Layout,
        peers: &Peers,
        domains: &mut Domains,
    ) -> Result<u64, Wipeout> {
        self.narrow(layout, peers, domains)
    }
}
