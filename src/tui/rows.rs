//! The rows of a list: groups, and trees that fold.

use std::collections::BTreeSet;

use crate::base::Bits;
use crate::model::{Model, VarId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    /// The heading of the group that starts at this variable.
    Group(VarId),
    /// With its depth in the tree, and whether it has children.
    Variable(VarId, usize, bool),
}

impl Row {
    pub fn var(self) -> VarId {
        let (Row::Group(var) | Row::Variable(var, ..)) = self;
        var
    }
}

/// The rows of a list. A folded variable hides its children, or if it starts a group, the group.
pub fn rows(model: &Model, folded: &BTreeSet<VarId>, is_shown: impl Fn(VarId) -> bool) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut group = None;
    let variables = &model.variables;
    let parents = Bits::of(
        variables.len(),
        variables.iter().filter_map(|variable| variable.parent),
    );
    let mut depths = vec![0; variables.len()];
    let mut hidden = vec![false; variables.len()];
    for (var, variable) in variables.iter().enumerate() {
        if var == 0 || variable.group != variables[var - 1].group {
            group = (!variable.group.is_empty() && !model.is_feature_model).then_some(var);
            rows.pop_if(|last| matches!(last, Row::Group(start) if !folded.contains(start)));
            rows.extend(group.map(Row::Group));
        }
        depths[var] = variable.parent.map_or(0, |parent| depths[parent] + 1);
        hidden[var] = variable
            .parent
            .or(group)
            .is_some_and(|above| folded.contains(&above) || above != var && hidden[above]);
        if !hidden[var] && is_shown(var) {
            rows.push(Row::Variable(var, depths[var], parents.contains(var)));
        }
    }
    rows
}
