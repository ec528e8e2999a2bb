//! The rows of a list of variables: groups, and trees that fold.

use std::collections::BTreeSet;

use crate::model::{Model, PerVar, VarId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    /// The heading of the group that starts at this variable.
    Group(VarId),
    Variable {
        var: VarId,
        /// In the tree, from 0 at a root.
        depth: usize,
        has_children: bool,
    },
}

impl Row {
    pub fn var(self) -> VarId {
        let (Row::Group(var) | Row::Variable { var, .. }) = self;
        var
    }

    /// The variable, unless this is a heading.
    pub fn variable(self) -> Option<VarId> {
        match self {
            Row::Group(_) => None,
            Row::Variable { var, .. } => Some(var),
        }
    }
}

/// A folded variable hides its children, or if it starts a group, the group.
pub fn rows(model: &Model, folded: &BTreeSet<VarId>, is_shown: impl Fn(VarId) -> bool) -> Vec<Row> {
    let variables = &model.variables;
    let mut has_children = PerVar::from(vec![false; variables.len()]);
    for parent in variables.iter().filter_map(|variable| variable.parent) {
        has_children[parent] = true;
    }

    let mut rows = Vec::new();
    let mut depths = PerVar::from(vec![0; variables.len()]);
    let mut hidden = PerVar::from(vec![false; variables.len()]);
    let mut group_name = None;
    let mut group_start = None;

    for var in model.vars() {
        let variable = &variables[var];
        if group_name != Some(&variable.group) {
            group_name = Some(&variable.group);
            group_start = None;
            // An open group with no row to show loses its heading.
            rows.pop_if(|last| matches!(last, Row::Group(start) if !folded.contains(start)));
            if !variable.group.is_empty() && !model.is_feature_model {
                group_start = Some(var);
                rows.push(Row::Group(var));
            }
        }

        if let Some(parent) = variable.parent {
            depths[var] = depths[parent] + 1;
        }
        if let Some(above) = variable.parent.or(group_start) {
            hidden[var] = folded.contains(&above) || hidden[above];
        }
        if !hidden[var] && is_shown(var) {
            rows.push(Row::Variable {
                var,
                depth: depths[var],
                has_children: has_children[var],
            });
        }
    }
    rows
}
