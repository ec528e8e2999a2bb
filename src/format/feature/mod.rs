//! Feature models: UVL and FeatureIDE's XML, and the rules that a feature tree stands for.

mod configuration;
mod featureide;
mod lookup;
#[cfg(test)]
mod tests;
mod uvl;
mod uvl_file;
mod uvl_imports;
mod uvl_lines;
mod uvl_names;

pub use configuration::{Selection, read as read_configuration};
pub use featureide::{is_featureide, read as read_featureide};
pub use lookup::Lookup;
pub use uvl::read as read_uvl;

use crate::base::text::first_few;
use crate::model::{Constraint, Expr, Model, VarId};

pub fn is_uvl(text: &str) -> bool {
    let line = crate::format::skip_comments(text)
        .lines()
        .next()
        .unwrap_or("");
    let words: Vec<_> = line
        .split("//")
        .flat_map(|part| part.split("/*"))
        .next()
        .unwrap_or("")
        .split_whitespace()
        .collect();
    matches!(
        words[..],
        ["features" | "imports" | "include" | "constraints"] | ["namespace", _, ..]
    )
}

/// How many of a group's members are selected when their parent is.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Group {
    Mandatory,
    Optional,
    Between(usize, usize),
}

const OR: Group = Group::Between(1, usize::MAX);
const ALTERNATIVE: Group = Group::Between(1, 1);

/// A feature's name, and the variable that says whether it is selected. `None` if it always is.
#[derive(Clone, Copy)]
struct Selectable<'a> {
    name: &'a str,
    var: Option<VarId>,
}

impl Selectable<'_> {
    fn selected(self) -> Expr {
        self.var.map_or(Expr::Const(1), Expr::Var)
    }
}

fn add_root(model: &mut Model, root: Selectable) -> Result<(), String> {
    model.add_rule(format!("{} is the root", root.name), root.selected())
}

fn add_group(
    model: &mut Model,
    parent: Selectable,
    group: Group,
    members: &[Selectable],
) -> Result<(), String> {
    let name = parent.name;
    for member in members.iter().filter(|member| member.var != parent.var) {
        match group {
            Group::Mandatory => {
                model.add_rule(
                    format!("{} is mandatory in {name}", member.name),
                    member.selected().equals(parent.selected()),
                )?;
            }
            _ => model.add_rule(
                format!("{} needs {name}", member.name),
                member.selected().implies(parent.selected()),
            )?,
        }
    }
    let Group::Between(least, most) = group else {
        return Ok(());
    };
    let selected = || members.iter().map(|member| member.selected());
    let enough = if least == 1 {
        Expr::any(selected())
    } else {
        Expr::sum(selected()).at_least(least as i64)
    };
    let enough = (least > 0).then(|| parent.selected().implies(enough));
    let not_too_many = (most < members.len()).then(|| Expr::sum(selected()).at_most(most as i64));
    let amount = match (least, most) {
        (1, 1) => "exactly one".into(),
        (1, usize::MAX) => "at least one".into(),
        (_, usize::MAX) => format!("at least {least}"),
        _ => format!("{least} to {most}"),
    };
    let rule = Constraint::new(
        format!("{name} takes {amount} of its group"),
        Expr::all(enough.into_iter().chain(not_too_many)),
    );
    let text = first_few(members.iter().map(|member| member.name), 6);
    model.add_constraint(Constraint { text, ..rule })
}
