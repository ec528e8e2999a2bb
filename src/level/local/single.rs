//! Arc consistency on a single constraint, in one pass over its matrices or its diagram.

use crate::engine::diagram::Diagram;
use crate::level::matrix::{Matrix, PresentRow};
use crate::level::relation::Relation;
use crate::model::{Model, ValueId, ValueSet, VarId};

/// The present values that have no support, those of each variable together. `None` if the relation
/// cannot be enumerated.
pub fn unsupported(
    model: &Model,
    relation: &Relation,
    scope: &[VarId],
    present: &ValueSet,
) -> Option<Vec<ValueId>> {
    match relation {
        Relation::Binary(matrices) => Some(in_matrices(model, matrices, scope, present)),
        Relation::Diagram { diagram, vars } => Some(in_diagram(model, diagram, vars, present)),
        Relation::Opaque => None,
    }
}

fn in_matrices(
    model: &Model,
    matrices: &[Matrix; 2],
    scope: &[VarId],
    present: &ValueSet,
) -> Vec<ValueId> {
    let mut unsupported = Vec::new();
    for (from, matrix) in matrices.iter().enumerate() {
        let own = model.value_ids(scope[from]);
        let others = PresentRow::new(present, model.value_ids(scope[1 - from]));
        for value in present.within(own.clone()) {
            if !others.meets(matrix.row(own.position_of(value))) {
                unsupported.push(value);
            }
        }
    }
    unsupported
}

/// A value is supported if one of its edges lies on a path of present values. One pass down finds
/// the nodes that the root reaches, and one pass up those that reach the terminal.
fn in_diagram(
    model: &Model,
    diagram: &Diagram,
    vars: &[VarId],
    present: &ValueSet,
) -> Vec<ValueId> {
    // The nodes are numbered layer after layer, and the terminal last.
    let mut starts = Vec::with_capacity(diagram.layers.len() + 1);
    let mut terminal = 0;
    for layer in &diagram.layers {
        starts.push(terminal);
        terminal += layer.len();
    }
    starts.push(terminal);

    let mut is_reached = vec![false; terminal + 1];
    is_reached[0] = true;
    for (depth, layer) in diagram.layers.iter().enumerate() {
        let values = model.value_ids(vars[depth]);
        for (node, edges) in (starts[depth]..).zip(layer) {
            if !is_reached[node] {
                continue;
            }
            for edge in edges {
                if present.contains(values.at(edge.position())) {
                    is_reached[starts[depth + 1] + edge.child()] = true;
                }
            }
        }
    }

    let mut reaches_terminal = vec![false; terminal + 1];
    reaches_terminal[terminal] = true;
    let mut is_supported = Vec::new();
    let mut unsupported = Vec::new();
    for (depth, layer) in diagram.layers.iter().enumerate().rev() {
        let values = model.value_ids(vars[depth]);
        is_supported.clear();
        is_supported.resize(values.len(), false);
        for (node, edges) in (starts[depth]..).zip(layer) {
            if !is_reached[node] {
                continue;
            }
            for edge in edges {
                let child = starts[depth + 1] + edge.child();
                if reaches_terminal[child] && present.contains(values.at(edge.position())) {
                    reaches_terminal[node] = true;
                    is_supported[edge.position()] = true;
                }
            }
        }
        let own = present.within(values.clone());
        unsupported.extend(own.filter(|&value| !is_supported[values.position_of(value)]));
    }
    unsupported
}
