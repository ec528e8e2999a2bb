//! The constraints that connect the entries of a list to their indices or to one of themselves.

use crate::base::Fault;
use crate::base::error::fault;
use crate::format::xcsp::decompositions::{self, IndexedList, from_zero};
use crate::format::xcsp::version3::element::Element;
use crate::model::{Expr, Op};

pub const ELEMENT_PARTS: &[&str] = &[
    "list",
    "matrix",
    "index",
    "value",
    "condition",
    "rank",
    "startIndex",
    "startRowIndex",
    "startColIndex",
];

pub fn minimum(constraint: Element) -> Result<Expr, Fault> {
    extremum(constraint, Op::Min)
}

pub fn maximum(constraint: Element) -> Result<Expr, Fault> {
    extremum(constraint, Op::Max)
}

fn extremum(constraint: Element, op: Op) -> Result<Expr, Fault> {
    let list = constraint.child("list")?.list()?;
    if list.is_empty() {
        fault!(constraint.at(), "the list is empty");
    }
    constraint.child("condition")?.condition_on(op.of(list))
}

/// The entry at the index, or without an index some entry, is the value or meets the condition.
pub fn element(constraint: Element) -> Result<Expr, Fault> {
    let test = |entry: Expr| match constraint.optional_child("value") {
        Some(value) => Ok(entry.equals(value.operand()?)),
        None => constraint.child("condition")?.condition_on(entry),
    };

    let index = constraint.optional_child("index");
    if let Some(index) = index
        && let Some(rank) = index.node.attribute("rank")
        && rank != "any"
    {
        fault!(constraint.at(), "rank=\"{rank}\" is not supported");
    }

    if let Some(matrix) = constraint.optional_child("matrix") {
        return test(matrix_entry(matrix, constraint.child("index")?)?);
    }

    let list = constraint.child("list")?;
    if let Some(index) = index {
        let entry = decompositions::element(index.operand()?, list.start_index()?, list.list()?);
        return test(entry);
    }

    let tests = list.list()?.into_iter().map(test);
    Ok(Expr::any(tests.collect::<Result<Vec<_>, _>>()?))
}

fn matrix_entry(matrix: Element, index: Element) -> Result<Expr, Fault> {
    let indices = index.list_of_length(2)?;
    let (row, column) = (&indices[0], &indices[1]);
    let first_row = matrix.integer_attribute("startRowIndex")?.unwrap_or(0);
    let first_column = matrix.integer_attribute("startColIndex")?.unwrap_or(0);

    let mut in_column = Vec::new();
    for entries in matrix.matrix()? {
        in_column.push(decompositions::element(
            column.clone(),
            first_column,
            entries,
        ));
    }
    Ok(decompositions::element(row.clone(), first_row, in_column))
}

/// One list is the inverse of another, or of itself. With a `<value>`, that is the index of its
/// only 1.
pub fn channel(constraint: Element) -> Result<Expr, Fault> {
    let [first, second] = match constraint.children_named("list")[..] {
        [first, second] => [first, second],
        _ => [constraint.child("list")?; 2],
    };
    let first = indexed_list(first)?;

    if let Some(value) = constraint.optional_child("value") {
        let value = value.operand()?;
        let mut rules = Vec::new();
        for (index, entry) in first.iter() {
            let is_one = entry.clone().equals(1);
            rules.push(is_one.equals(value.clone().equals(index)));
        }
        rules.push(first.has_index(value));
        return Ok(Expr::all(rules));
    }

    let second = indexed_list(second)?;
    if first.entries.len() > second.entries.len() {
        fault!(
            constraint.at(),
            "the first list of <channel> is longer than the second"
        );
    }
    constraint.check_room(&first.entries, 2 * second.entries.len())?;
    Ok(decompositions::channel(&first, &second))
}

fn indexed_list(list: Element) -> Result<IndexedList, Fault> {
    Ok(IndexedList {
        entries: list.list()?,
        start: list.start_index()?,
    })
}

/// Each entry is the successor of its index. Those that are not their own form one cycle.
pub fn circuit(constraint: Element) -> Result<Expr, Fault> {
    let list = constraint.child("list")?;
    let entries = list.list()?;

    // The specification puts the start on the list, and PyCSP3 on the constraint.
    let outer_start = constraint.start_index()?;
    let start = list.integer_attribute("startIndex")?.unwrap_or(outer_start);
    constraint.check_room(&entries, entries.len())?;

    let successors: Vec<_> = entries
        .into_iter()
        .map(|entry| from_zero(entry, start))
        .collect();
    let Some(size) = constraint.optional_child("size") else {
        return Ok(Op::Circuit.of(successors));
    };

    let nodes = (0..).zip(&successors);
    let in_cycle = Expr::sum(nodes.map(|(node, successor)| successor.clone().differs(node)));
    let has_size = in_cycle.equals(size.operand()?);
    Ok(Expr::all([Op::Circuit.of(successors), has_size]))
}
