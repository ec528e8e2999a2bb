//! Reads a UVL model: loads its files, builds its tree, and adds the constraints of each file.

use super::builder;
use super::imports::{self, Submodel};
use super::scope::Scope;
use super::syntax::UvlConstraint;
use super::tree::Tree;
use crate::base::{Fault, InputError};
use crate::format::{Placed, Source, skip_comments};
use crate::model::Model;

/// Whether the first line, comments aside, opens a section of UVL.
pub fn is_uvl(text: &str) -> bool {
    let mut line = skip_comments(text).lines().next().unwrap_or("");
    for opener in ["//", "/*"] {
        if let Some((before, _comment)) = line.split_once(opener) {
            line = before;
        }
    }

    let words: Vec<_> = line.split_whitespace().take(2).collect();
    matches!(
        words[..],
        ["features" | "imports" | "include" | "constraints"] | ["namespace", _]
    )
}

pub fn read(source: &Source) -> Result<Model, InputError> {
    let submodels = imports::load(source)?;
    let mut tree = builder::build(&submodels)?;

    for (index, submodel) in submodels.iter().enumerate() {
        let Submodel {
            source,
            prefix,
            file,
        } = submodel;
        tree.model
            .places
            .add_text(source.path.clone(), &source.text);

        if !tree.is_attached[index] {
            tree.note(format!(
                "{} is imported as {} but is not in the tree, so its rules are left out.",
                source.name,
                prefix.trim_end_matches('.')
            ));
            continue;
        }

        for notice in &file.notices {
            tree.note(notice.clone());
        }
        for constraint in &file.constraints {
            add_constraint(&mut tree, prefix, constraint).map_err(|fault| source.locate(fault))?;
            tree.model.stated_in(index, constraint.syntax.at);
        }
    }
    Ok(tree.model)
}

fn add_constraint(tree: &mut Tree, prefix: &str, constraint: &UvlConstraint) -> Result<(), Fault> {
    let scope = Scope::whole(tree, prefix);
    let missing = scope.missing_attributes(constraint);
    let rules = scope.rules(constraint)?;

    for name in missing {
        tree.note(format!(
            "No feature has the attribute {name}, so it counts as 0 in \"{}\".",
            constraint.text
        ));
    }
    for rule in rules {
        tree.model.add_constraint(rule).at(constraint.syntax.at)?;
    }
    Ok(())
}
