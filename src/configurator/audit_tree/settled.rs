//! Finds the switches that can never be on. That asks for one witness of each switch, and one
//! solution serves thousands, so it is far cheaper than proving every value.

use rustc_hash::FxHashMap;

use crate::base::{CancelToken, Stopped};
use crate::configurator::rulebook::Rulebook;
use crate::engine::{Instance, Outcome, Steering};
use crate::model::kconfig::{Kconfig, SymbolId, Value};

/// Conflicts: after this many, a search no longer tries to turn on all that lacks a witness.
const PATIENCE: usize = 200;

/// Symbols that have only one value. It has every dead switch, and what else propagation shows.
pub type Settled = FxHashMap<SymbolId, Value>;

/// `None` if the tree has no configuration.
pub fn settled_symbols(
    book: &Rulebook,
    kconfig: &Kconfig,
    cancel: &CancelToken,
) -> Result<Option<Settled>, Stopped> {
    let mut instance = Instance::build(&book.problem, book.exprs(), cancel)?;
    if instance.solver.solve(&[], cancel)? != Outcome::Found {
        return Ok(None);
    }

    // The first value of a switch is `n`.
    let mut doubted = Vec::new();
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        if kconfig.is_switch(symbol) {
            doubted.push(!instance.value_lits(var)[0]);
        }
    }

    let solver = &mut instance.solver;
    let total = doubted.len();
    while let Some(is_on) = doubted.pop() {
        cancel.report(total - doubted.len(), total);
        match solver.steer(&[is_on], Steering::new(&doubted, PATIENCE), cancel)? {
            Outcome::Found => doubted.retain(|&other| !solver.is_true(other)),
            _ => solver.add_clause([!is_on]),
        }
    }
    solver.settle(cancel)?;

    let model = book.model();
    let mut settled = Settled::default();
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        let lits = instance.value_lits(var);
        if lits.iter().any(|&lit| instance.solver.is_true(lit)) {
            settled.insert(symbol, model.kconfig_value(var, instance.value_of(var)));
        }
    }
    Ok(Some(settled))
}
