//! The rules that a feature tree stands for, after Batory, "Feature Models, Grammars, and
//! Propositional Formulas" (2005).

use crate::base::text::first_few;
use crate::model::{Constraint, Expr, Model, VarId};

/// UVL's `[least..most]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cardinality {
    pub least: usize,
    pub most: usize,
}

impl Cardinality {
    /// The `most` of `[1..*]`.
    pub const UNBOUNDED: usize = usize::MAX;

    fn in_words(self) -> String {
        match (self.least, self.most) {
            (1, 1) => "exactly one".into(),
            (1, Cardinality::UNBOUNDED) => "at least one".into(),
            (least, Cardinality::UNBOUNDED) => format!("at least {least}"),
            (least, most) => format!("{least} to {most}"),
        }
    }
}

/// How many of a group's members are selected when their parent is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Group {
    Mandatory,
    Optional,
    Counted(Cardinality),
}

impl Group {
    pub const ALTERNATIVE: Group = Group::Counted(Cardinality { least: 1, most: 1 });
    pub const OR: Group = Group::Counted(Cardinality {
        least: 1,
        most: Cardinality::UNBOUNDED,
    });
}

/// A feature, as the rules of the tree see it.
#[derive(Clone, Copy)]
pub struct Selectable<'a> {
    pub name: &'a str,
    /// The variable that says whether it is selected. `None` if it always is.
    pub var: Option<VarId>,
}

impl Selectable<'_> {
    pub fn selected(&self) -> Expr {
        self.var.map_or(Expr::Const(1), Expr::Var)
    }
}

pub fn add_root(model: &mut Model, root: Selectable) -> Result<(), String> {
    model.add_rule(format!("{} is the root", root.name), root.selected())?;
    model.stated_with(root.var);
    Ok(())
}

pub fn add_group(
    model: &mut Model,
    parent: Selectable,
    group: Group,
    members: &[Selectable],
) -> Result<(), String> {
    for member in members {
        // A mandatory feature with a type is selected by its parent's variable.
        if member.var == parent.var {
            continue;
        }

        if group == Group::Mandatory {
            let name = format!("{} is mandatory in {}", member.name, parent.name);
            model.add_rule(name, member.selected().equals(parent.selected()))?;
        } else {
            let name = format!("{} needs {}", member.name, parent.name);
            model.add_rule(name, member.selected().implies(parent.selected()))?;
        }
        model.stated_with(member.var);
    }

    if let Group::Counted(cardinality) = group {
        model.add_constraint(cardinality_rule(parent, cardinality, members))?;
        model.stated_with(parent.var);
        if cardinality.most == 1 && members.len() > 1 {
            mark_alternatives(model, parent, members);
        }
    }
    Ok(())
}

/// Names the set after the parent, with a number if that has several.
fn mark_alternatives(model: &mut Model, parent: Selectable, members: &[Selectable]) {
    let below_parent = parent.var.map_or(0, VarId::index);
    let is_taken = |name: &str| {
        let mut below = model.variables.iter().skip(below_parent);
        below.any(|variable| variable.one_of == name)
    };

    let mut name = parent.name.to_string();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{} ({number})", parent.name);
    }

    for var in members.iter().filter_map(|member| member.var) {
        model.variables[var].one_of = name.clone();
    }
}

fn cardinality_rule(
    parent: Selectable,
    cardinality: Cardinality,
    members: &[Selectable],
) -> Constraint {
    let Cardinality { least, most } = cardinality;
    let selected = || members.iter().map(Selectable::selected);

    let mut bounds = Vec::new();
    if least == 1 {
        bounds.push(parent.selected().implies(Expr::any(selected())));
    } else if least > 1 {
        let enough = Expr::sum(selected()).at_least(least as i64);
        bounds.push(parent.selected().implies(enough));
    }
    if most < members.len() {
        bounds.push(Expr::sum(selected()).at_most(most as i64));
    }

    let amount = cardinality.in_words();
    let name = format!("{} takes {amount} of its group", parent.name);
    Constraint {
        text: first_few(members.iter().map(|member| member.name), 6),
        ..Constraint::new(name, Expr::all(bounds))
    }
}
