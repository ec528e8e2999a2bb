//! The heuristics by which a search may pick its next variable, and order its values.
//!
//! Source: Russell and Norvig, "Artificial Intelligence: A Modern Approach", the chapter on
//! constraint satisfaction.

use serde::Deserialize;

use crate::base::text::choice;

/// Ties go to the variable that is declared first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Ordering {
    #[default]
    Declared,
    /// Minimum remaining values.
    #[serde(alias = "Domain")]
    Mrv,
    Degree,
    MrvDegree,
    /// Values too.
    Random,
}

impl Ordering {
    pub const ALL: [Ordering; 5] = [
        Ordering::Declared,
        Ordering::Mrv,
        Ordering::Degree,
        Ordering::MrvDegree,
        Ordering::Random,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Ordering::Declared => "declared",
            Ordering::Mrv => "mrv",
            Ordering::Degree => "degree",
            Ordering::MrvDegree => "mrv-degree",
            Ordering::Random => "random",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Ordering::Declared => "as the model lists them",
            Ordering::Mrv => "minimum remaining values: the fewest values left",
            Ordering::Degree => "the most constraints with unassigned variables",
            Ordering::MrvDegree => "the fewest values left, and among those by degree",
            Ordering::Random => "variables and values at random",
        }
    }

    /// `domain` is another word for `mrv`.
    pub fn parse(word: &str) -> Result<Ordering, String> {
        if word == "domain" {
            return Ok(Ordering::Mrv);
        }
        let choices = Ordering::ALL.map(|ordering| (ordering, ordering.word()));
        choice("orderings", word, &choices)
    }
}

/// Ties go to the value that is declared first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum ValueOrdering {
    #[default]
    Declared,
    /// Least constraining value.
    Lcv,
}

impl ValueOrdering {
    pub const ALL: [ValueOrdering; 2] = [ValueOrdering::Declared, ValueOrdering::Lcv];

    pub fn word(self) -> &'static str {
        match self {
            ValueOrdering::Declared => "declared",
            ValueOrdering::Lcv => "lcv",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            ValueOrdering::Declared => "as the model lists them",
            ValueOrdering::Lcv => "least constraining value: it rules out the fewest",
        }
    }

    pub fn parse(word: &str) -> Result<ValueOrdering, String> {
        let choices = ValueOrdering::ALL.map(|ordering| (ordering, ordering.word()));
        choice("orderings of values", word, &choices)
    }
}
