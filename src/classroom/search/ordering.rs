//! The heuristics by which a search may pick its next variable.

use crate::base::text::choice;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
pub enum Ordering {
    #[default]
    Declared,
    /// Fewest values left first.
    Domain,
    /// Most constraints first.
    Degree,
    /// Values too.
    Random,
}

impl Ordering {
    pub const ALL: [Ordering; 4] = [
        Ordering::Declared,
        Ordering::Domain,
        Ordering::Degree,
        Ordering::Random,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Ordering::Declared => "declared",
            Ordering::Domain => "domain",
            Ordering::Degree => "degree",
            Ordering::Random => "random",
        }
    }

    pub fn parse(word: &str) -> Result<Ordering, String> {
        let choices = Ordering::ALL.map(|ordering| (ordering, ordering.word()));
        choice("orderings", word, &choices)
    }
}
