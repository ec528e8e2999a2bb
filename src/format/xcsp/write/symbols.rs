//! Chooses the variables that keep their symbols. The others have their symbols numbered.

use rustc_hash::FxHashMap;

use super::form::Form;
use crate::model::{Model, PerVar, ValueType, VarId};

/// Whether each variable stays symbolic. ACE takes no constraint on both symbols and numbers, so
/// one numbered variable has its neighbours numbered too. `spelled` has each symbol as it is
/// written.
pub fn symbolic_vars(
    model: &Model,
    forms: &[&Form],
    objective: &[VarId],
    spelled: &[String],
) -> PerVar<bool> {
    let mut numbered: Vec<_> = model
        .vars()
        .filter(|&var| model.domain(var).kind != ValueType::Symbol)
        .collect();
    numbered.extend(objective);

    let mut neighbours = PerVar::from(vec![Vec::new(); model.variables.len()]);
    for form in forms {
        let scope = form.scope();
        for pair in scope.windows(2) {
            neighbours[pair[0]].push(pair[1]);
            neighbours[pair[1]].push(pair[0]);
        }
        if !form.takes_symbols() {
            numbered.extend(scope);
        }
    }

    let mut symbolic = PerVar::from(vec![true; model.variables.len()]);
    loop {
        while let Some(var) = numbered.pop() {
            symbolic[var] = false;
            numbered.append(&mut neighbours[var]);
        }
        numbered = out_of_order(model, &symbolic, spelled);
        if numbered.is_empty() {
            return symbolic;
        }
    }
}

/// ACE sorts each domain, ranks the symbols as it first meets them, and fails on a domain whose
/// ranks do not rise.
fn out_of_order(model: &Model, symbolic: &PerVar<bool>, spelled: &[String]) -> Vec<VarId> {
    let mut ranks = FxHashMap::default();
    let mut faulty = Vec::new();
    for var in model.vars().filter(|&var| symbolic[var]) {
        let codes = model.domain(var).listed().iter();
        let mut symbols: Vec<_> = codes.map(|&code| &spelled[code as usize]).collect();
        symbols.sort_unstable();

        let mut own_ranks = Vec::new();
        for symbol in symbols {
            let next = ranks.len();
            own_ranks.push(*ranks.entry(symbol).or_insert(next));
        }
        if !own_ranks.is_sorted() {
            faulty.push(var);
        }
    }
    faulty
}
