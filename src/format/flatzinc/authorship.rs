//! What is known of the model that a FlatZinc file was compiled from. The default knows nothing.

use std::sync::Arc;

use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default)]
pub struct Authorship {
    /// By the name of a declaration in the FlatZinc.
    pub looks: FxHashMap<String, Look>,
    /// Each becomes one rule, in this order, unless nothing comes from it.
    pub origins: Vec<Origin>,
    /// For each constraint of the FlatZinc, its place among the origins. One that has none is a
    /// rule of its own.
    pub origin_of: Vec<Option<usize>>,
    /// Whether the places are in the author's files. If so, none is taken from the FlatZinc.
    pub has_places: bool,
}

/// How a variable or an array of variables shows.
#[derive(Clone, Debug, Default)]
pub struct Look {
    /// In place of the name in the FlatZinc.
    pub name: Option<String>,
    /// The names of its values, or for a set of its elements.
    pub values: Option<Enum>,
    /// For each dimension, the names of its indices. It may be shorter than there are dimensions.
    pub indices: Vec<Option<Enum>>,
    pub place: Option<Place>,
}

/// The names of 1, 2, 3 and so on.
pub type Enum = Arc<[String]>;

/// One of the author's constraints, or one instance of a loop in it.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub name: String,
    /// Whether the author chose the name.
    pub is_named: bool,
    /// Whether its words fail to tell which variables it is on, as `x[edge[1,2]] > 0` does.
    pub veils_variables: bool,
    pub text: String,
    pub place: Option<Place>,
}

/// As `Model::stated_in` takes it. The caller adds the texts to the model's places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub text: usize,
    pub byte: usize,
}
