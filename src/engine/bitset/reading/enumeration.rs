//! Lists what a rule allows: as pairs of values, as rows, or as sets of different values.

use super::super::filters::matching::can_differ;
use super::super::layout::Layout;
use super::super::peers::Peers;
use super::super::word::{highest, lowest};
use crate::base::bits::ones;
use crate::engine::tuning::{MOST_CAGE_SETS, MOST_SETS_TRIED};
use crate::model::{ANY, Expr, PerVar, Table, VarId};

/// For each bit of `a`, the bits of `b` with which a rule on the two holds.
pub fn supports(layout: &Layout, rule: &Expr, [a, b]: [VarId; 2], words: &PerVar<u64>) -> Vec<u64> {
    let mut supports = vec![0; (highest(layout.declared[a]) + 1) as usize];
    if let Expr::Table(columns, table) = rule
        && (columns[..] == [a, b] || columns[..] == [b, a])
        && !table.cells.contains(&ANY)
    {
        let first = usize::from(columns[0] != a);
        for row in table.rows() {
            let bits = layout.bit(a, row[first]).zip(layout.bit(b, row[1 - first]));
            if let Some((own, other)) = bits {
                supports[own] |= 1 << other;
            }
        }
        if !table.supports {
            for listed in &mut supports {
                *listed = !*listed;
            }
        }
        return supports;
    }

    for own in ones(words[a]) {
        for other in ones(words[b]) {
            let value = |var| layout.value(var, if var == a { own } else { other });
            supports[own] |= u64::from(layout.model.holds(rule, &value)) << other;
        }
    }
    supports
}

/// The bits of a table's rows, end to end, less the rows with a value that is not declared.
pub fn cells_of_table(layout: &Layout, columns: &[VarId], table: &Table) -> Vec<u8> {
    let mut cells = Vec::with_capacity(table.cells.len());
    for row in table.rows() {
        let start = cells.len();
        let bits = columns.iter().zip(row);
        cells.extend(bits.map_while(|(&var, &value)| Some(layout.bit(var, value)? as u8)));
        if cells.len() < start + columns.len() {
            cells.truncate(start);
        }
    }
    cells
}

/// The bits of the tuples on which a rule holds and peers differ, end to end.
pub fn cells_of_rule(
    layout: &Layout,
    peers: &Peers,
    rule: &Expr,
    vars: &[VarId],
    words: &PerVar<u64>,
) -> Vec<u8> {
    let mut cells = Vec::new();
    let mut values = PerVar::from(vec![0; layout.var_count()]);
    let mut row = vec![0u8; vars.len()];
    // For each variable so far, the values that it has still to take.
    let mut untried = vec![words[vars[0]]];
    while let Some(left) = untried.pop() {
        if left == 0 {
            continue;
        }
        let depth = untried.len();
        untried.push(left & (left - 1));
        row[depth] = lowest(left) as u8;
        values[vars[depth]] = layout.value(vars[depth], row[depth].into());

        if let Some(&next) = vars.get(depth + 1) {
            let rivals = (0..=depth).filter(|&at| peers.differ(vars[at], next));
            untried.push(rivals.fold(words[next], |word, at| word & !(1 << row[at])));
        } else if layout.model.holds(rule, &|var| values[var]) {
            cells.extend_from_slice(&row);
        }
    }
    cells
}

/// The sets of values that peers with these words can take, and that pass a test. `None` if they
/// are too many to try or to keep.
pub fn value_sets(words: &[u64], passes: impl Fn(u64) -> bool) -> Option<Vec<u64>> {
    let union = words.iter().fold(0, |all, word| all | word);
    let available = u64::from(union.count_ones());
    let size = words.len() as u64;
    let mut choices = 1;
    for taken in 0..size.min(available.saturating_sub(size)) {
        choices = choices * (available - taken) / (taken + 1);
        if choices > MOST_SETS_TRIED {
            return None;
        }
    }

    let mut sets = Vec::new();
    add_subsets(0, union, words.len(), &mut |set| {
        if sets.len() <= MOST_CAGE_SETS && passes(set) {
            let within: Vec<_> = words.iter().map(|word| word & set).collect();
            if can_differ(&within) {
                sets.push(set);
            }
        }
    });
    (sets.len() <= MOST_CAGE_SETS).then_some(sets)
}

/// Visits `chosen` with each `missing` values of `left`.
fn add_subsets(chosen: u64, mut left: u64, missing: usize, visit: &mut impl FnMut(u64)) {
    if missing == 0 {
        return visit(chosen);
    }
    for _ in missing..=left.count_ones() as usize {
        let next = 1 << lowest(left);
        left &= !next;
        add_subsets(chosen | next, left, missing - 1, visit);
    }
}
