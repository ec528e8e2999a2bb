//! Which algorithm a student stands in for, and the order that hints follow.

use crate::base::text::choice;
use crate::classroom::algorithm::Algorithm;
use crate::classroom::ordering::{Ordering, ValueOrdering};

/// It says what is propagated for the student. They may revise any other arc by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Nothing, and the task is to revise every arc before any guess.
    Ac3,
    /// Nothing.
    Backtracking,
    ForwardChecking,
    /// Arc consistency.
    Mac,
}

impl Method {
    pub const ALL: [Method; 4] = [
        Method::Ac3,
        Method::Backtracking,
        Method::ForwardChecking,
        Method::Mac,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Method::Ac3 => "ac3",
            Method::Backtracking => "bt",
            Method::ForwardChecking => "fc",
            Method::Mac => "mac",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Method::Ac3 => "AC-3",
            Method::Backtracking => "backtracking",
            Method::ForwardChecking => "forward checking",
            Method::Mac => "MAC",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Method::Ac3 => "you choose which arc to revise next, until no arc is left to do",
            Method::Backtracking => "you assign and go back, and nothing is propagated",
            Method::ForwardChecking => "you assign, and forward checking is done for you",
            Method::Mac => "you assign or split, and arc consistency is kept for you",
        }
    }

    /// The one that stands in for this algorithm, if any does.
    pub fn of(algorithm: Algorithm) -> Option<Method> {
        let is_same = |method: &Method| Algorithm::parse(method.word()) == Ok(algorithm);
        Method::ALL.into_iter().find(is_same)
    }

    pub fn parse(word: &str) -> Result<Method, String> {
        let choices = Method::ALL.map(|method| (method, method.word()));
        choice("algorithms that you can be", word, &choices)
    }
}

/// How a search picks its variables and values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    pub variables: Ordering,
    pub values: ValueOrdering,
}

impl Strategy {
    pub const IN_ORDER: Strategy = Strategy {
        variables: Ordering::Declared,
        values: ValueOrdering::Declared,
    };

    /// All three of the textbook's.
    pub const HEURISTICS: Strategy = Strategy {
        variables: Ordering::MrvDegree,
        values: ValueOrdering::Lcv,
    };

    pub fn name(self) -> String {
        let variables = match self.variables {
            Ordering::Declared | Ordering::Random => "in order",
            Ordering::Mrv => "MRV",
            Ordering::Degree => "degree",
            Ordering::MrvDegree => "MRV, degree",
        };
        match self.values {
            ValueOrdering::Declared => variables.into(),
            ValueOrdering::Lcv => format!("{variables}, LCV"),
        }
    }
}
