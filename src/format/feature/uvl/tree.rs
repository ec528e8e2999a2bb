//! The feature tree with its imports attached and its feature cardinalities unrolled into copies.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::syntax::Feature;
use crate::format::feature::group::Selectable;
use crate::model::{Expr, Model, VarId};

/// Copies of a feature would repeat a notice, and a generated file could have thousands.
const MOST_NOTICES: usize = 20;

pub struct Tree<'a> {
    /// It has the variables of the instances, and the rules of their groups.
    pub model: Model,
    /// In preorder, so the root is first. An instance is referred to by its index here.
    pub instances: Vec<Instance<'a>>,
    /// The instances of each feature, by its prefixed name without the numbers of copies.
    pub by_name: FxHashMap<String, Vec<usize>>,
    /// For each submodel, whether its root is in the tree.
    pub is_attached: Vec<bool>,
}

/// One copy of one feature.
pub struct Instance<'a> {
    pub feature: &'a Feature,
    pub name: String,
    /// `None` for a typed feature that is always selected.
    pub selected: Option<VarId>,
    /// `None` for a Boolean feature.
    pub value: Option<VarId>,
    /// The copies that it is or lies in, outermost first.
    pub enclosing: Vec<FeatureCopy<'a>>,
    /// This instance and those below it.
    pub subtree: Range<usize>,
    /// It stands for "any copy", so its attributes count in the copies and not here.
    pub holds_copies: bool,
}

/// One of the copies of a feature that has a cardinality.
#[derive(Clone, Copy)]
pub struct FeatureCopy<'a> {
    pub feature: &'a Feature,
    /// Counted from 1.
    pub number: usize,
    pub instance: usize,
}

impl Tree<'_> {
    /// Adds a notice to the model, unless it has that one or too many.
    pub fn note(&mut self, notice: String) {
        let notices = &mut self.model.notices;
        if notices.len() == MOST_NOTICES {
            notices.push("There are more doubts of these kinds.".into());
        } else if notices.len() < MOST_NOTICES && !notices.contains(&notice) {
            notices.push(notice);
        }
    }
}

impl Instance<'_> {
    pub fn selectable(&self) -> Selectable<'_> {
        Selectable {
            name: &self.name,
            var: self.selected,
        }
    }

    pub fn is_selected(&self) -> Expr {
        self.selectable().selected()
    }
}
