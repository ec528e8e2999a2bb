//! Where menuconfig shows each entry. Besides the blocks, there are implicit submenus: the entries
//! that follow a symbol and depend on it stand below it.

use rustc_hash::FxHashMap;

use super::tree::{Condition, Entry, EntryId, Operand, Relation, SymbolId, Tree};
use crate::base::IdVec;

/// For each entry, the nearest one above it that has a prompt.
pub fn parents(tree: &Tree) -> IdVec<EntryId, Option<EntryId>> {
    // For each block, the symbols whose submenus are still open, outermost first.
    let mut open: FxHashMap<Option<EntryId>, Vec<EntryId>> = FxHashMap::default();
    let mut parents: IdVec<EntryId, Option<EntryId>> = IdVec::with_capacity(tree.entries.len());

    for (id, entry) in tree.entries.iter_enumerated() {
        let heads = open.entry(entry.block).or_default();
        let conjuncts = own_conjuncts(entry);
        while let Some(&head) = heads.last()
            && !stands_below(&conjuncts, &tree.entries[head])
        {
            heads.pop();
        }

        let above = heads.last().copied().or(entry.block);
        parents.push(match above {
            Some(above) if tree.entries[above].prompt.is_none() => parents[above],
            above => above,
        });
        if entry.symbol().is_some() {
            heads.push(id);
        }
    }
    parents
}

/// What its prompt needs, beyond what it shares with the rest of its block.
fn own_conjuncts(entry: &Entry) -> Vec<&Condition> {
    let depends = entry.depends.iter().map(|own| &own.condition);
    let prompt = entry.prompt.iter().flat_map(|own| &own.condition);
    depends
        .chain(prompt)
        .flat_map(Condition::conjuncts)
        .collect()
}

/// It does if it needs the head's symbol, or mentions that and needs all that the head needs.
fn stands_below(conjuncts: &[&Condition], head: &Entry) -> bool {
    let Some(symbol) = head.symbol() else {
        return false;
    };
    if !conjuncts.iter().any(|own| own.mentions(symbol)) {
        return false;
    }

    conjuncts.iter().any(|own| requires(own, symbol))
        || head.prompt.is_none()
        || own_conjuncts(head)
            .iter()
            .all(|needed| conjuncts.contains(needed))
}

fn requires(condition: &Condition, symbol: SymbolId) -> bool {
    match condition {
        Condition::Is(operand) => *operand == Operand::Symbol(symbol),
        Condition::Compare(Operand::Symbol(own), relation, Operand::Constant(text)) => {
            let means_on = matches!(
                (relation, &**text),
                (Relation::Equal, "y" | "m") | (Relation::Unequal, "n")
            );
            *own == symbol && means_on
        }
        _ => false,
    }
}
