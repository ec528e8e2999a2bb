//! One UVL file as it is written: its imports, its tree and its constraints.

use crate::format::expression::Syntax;
use crate::format::feature::group::{Cardinality, Group};
use crate::model::Decimal;

#[derive(Default)]
pub struct File {
    pub namespace: String,
    pub imports: Vec<Import>,
    pub root: Option<Feature>,
    pub constraints: Vec<UvlConstraint>,
    pub notices: Vec<String>,
}

/// `path as alias`.
pub struct Import {
    pub at: usize,
    pub path: Vec<String>,
    pub alias: Vec<String>,
}

pub struct UvlConstraint {
    pub syntax: Syntax,
    /// Its source on one line, which names the rule.
    pub text: String,
}

#[derive(Default)]
pub struct Feature {
    pub at: usize,
    /// Its name. The root of an imported file has the import's alias before that.
    pub path: Vec<String>,
    pub feature_type: FeatureType,
    /// How many copies of it may be selected, if it can be copied.
    pub cardinality: Option<Cardinality>,
    pub attributes: Vec<Attribute>,
    pub groups: Vec<FeatureGroup>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum FeatureType {
    #[default]
    Boolean,
    Integer,
    Real,
    String,
}

pub struct FeatureGroup {
    pub group: Group,
    pub members: Vec<Feature>,
}

pub struct Attribute {
    /// A nested attribute has a dotted name.
    pub name: String,
    pub value: AttributeValue,
}

pub enum AttributeValue {
    Number(Decimal),
    Text(String),
    Truth(bool),
}

impl Feature {
    /// The members of all its groups.
    pub fn children(&self) -> impl Iterator<Item = &Feature> {
        self.groups.iter().flat_map(|group| &group.members)
    }

    pub fn attribute(&self, name: &str) -> Option<&AttributeValue> {
        let attribute = self.attributes.iter().find(|own| own.name == name)?;
        Some(&attribute.value)
    }

    /// How many features it comes to, with all below it and all its copies.
    pub fn size(&self) -> usize {
        let one_copy = self
            .children()
            .map(Feature::size)
            .fold(1, usize::saturating_add);
        let copies = self.cardinality.map_or(1, |cardinality| cardinality.most);
        one_copy.saturating_mul(copies)
    }

    /// Whether `sign` is in the name of a feature or an attribute, here or below.
    pub fn has_name_with(&self, sign: char) -> bool {
        self.path.iter().any(|name| name.contains(sign))
            || self.attributes.iter().any(|own| own.name.contains(sign))
            || self.children().any(|child| child.has_name_with(sign))
    }
}
