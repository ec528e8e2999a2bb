//! The rows of a plain list of variables, in declared order under their groups' headings.

use crate::model::{Model, PerVar, VarId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    /// The heading of the group that starts at this variable.
    Group(VarId),
    Variable {
        var: VarId,
        /// In the tree, from 0 at a root.
        depth: usize,
    },
}

impl Row {
    pub fn var(self) -> VarId {
        let (Row::Group(var) | Row::Variable { var, .. }) = self;
        var
    }
}

pub fn rows(model: &Model) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut depths = PerVar::from(vec![0; model.variables.len()]);
    let mut group = "";

    for var in model.shown() {
        let variable = &model.variables[var];
        if variable.group != group && !variable.group.is_empty() {
            rows.push(Row::Group(var));
        }
        group = &variable.group;

        let depth = variable.parent.map_or(0, |parent| depths[parent] + 1);
        depths[var] = depth;
        rows.push(Row::Variable { var, depth });
    }
    rows
}
