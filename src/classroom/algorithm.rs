//! The table of the algorithms that can be watched. Menus, `viable trace` and the lab all read it.

use super::gic::GicVersion;
use super::grain::Grain;
use super::listing::Listing;
use super::restore::Restoration;
use super::search::SearchAlgorithm;
use super::splitting::Splitting;
use super::{enforce, generic, min_conflicts, propagation};
use crate::base::text::choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    /// The closure under whichever level is chosen.
    Level,
    /// The same closure, by the framework paper's algorithm.
    Generic,
    Gic(GicVersion),
    Restore(Restoration),
    Ac3,
    Search(SearchAlgorithm),
    MinConflicts,
    Split(Splitting),
}

#[derive(Clone, Copy)]
pub struct AlgorithmInfo {
    pub algorithm: Algorithm,
    /// How commands and lessons name it.
    pub word: &'static str,
    /// Its name in full.
    pub name: &'static str,
}

impl Algorithm {
    pub fn parse(word: &str) -> Result<Algorithm, String> {
        let choices = ALGORITHMS.map(|info| (info.algorithm, info.word));
        choice("algorithms", word, &choices)
    }

    pub fn listing(self) -> Listing {
        match self {
            Algorithm::Level => enforce::LISTING,
            Algorithm::Generic => generic::LISTING,

            Algorithm::Gic(version) => version.listing(),
            Algorithm::Restore(method) => method.listing(),

            Algorithm::Ac3 => propagation::LISTING,
            Algorithm::Search(method) => method.listing(),
            Algorithm::MinConflicts => min_conflicts::LISTING,
            Algorithm::Split(splitting) => splitting.listing(),
        }
    }

    /// The sizes of step that differ for it, finest first.
    pub fn grains(self) -> &'static [Grain] {
        match self {
            Algorithm::Level | Algorithm::Generic => &[Grain::Check, Grain::Revision],

            Algorithm::Gic(_) | Algorithm::Restore(_) => &Grain::ALL,

            Algorithm::Ac3 => &[Grain::Check, Grain::Revision],
            Algorithm::Search(method) if method.revises_arcs() => &Grain::ALL,
            Algorithm::Search(_) => &[Grain::Check, Grain::Node, Grain::Solution],
            Algorithm::MinConflicts => &[Grain::Check, Grain::Node],
            Algorithm::Split(_) => &[Grain::Node],
        }
    }

    /// The size of step that tells its story best.
    pub fn usual_grain(self) -> Grain {
        match self {
            Algorithm::Ac3 | Algorithm::Gic(_) | Algorithm::Restore(_) => Grain::Revision,
            Algorithm::Search(_) | Algorithm::MinConflicts => Grain::Node,
            _ => self.grains()[0],
        }
    }

    pub fn has_tree(self) -> bool {
        matches!(self, Algorithm::Search(_) | Algorithm::Split(_))
    }
}

pub const ALGORITHMS: [AlgorithmInfo; 21] = [
    AlgorithmInfo {
        algorithm: Algorithm::Level,
        word: "level",
        name: "enforcing a level",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Generic,
        word: "generic",
        name: "enforcing a level by supporting assignments",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Gic(GicVersion::Naive),
        word: "gic1",
        name: "GIC1, a search for each value",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Gic(GicVersion::Stamps),
        word: "gic2",
        name: "GIC2, with stamps",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Gic(GicVersion::Residues),
        word: "gic3",
        name: "GIC3, with residues",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Gic(GicVersion::Table),
        word: "gic4",
        name: "GIC4, with a table of solutions",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Restore(Restoration::Recompute),
        word: "recompute",
        name: "restoring by recomputing",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Restore(Restoration::LastLevel),
        word: "intervals",
        name: "restoring by intervals, last level first",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Restore(Restoration::Halving),
        word: "halving",
        name: "restoring by intervals, halved",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Restore(Restoration::Reasons),
        word: "reasons",
        name: "restoring by reasons",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Ac3,
        word: "ac3",
        name: "AC-3",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::Backtracking),
        word: "bt",
        name: "chronological backtracking",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::ForwardChecking),
        word: "fc",
        name: "forward checking",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::Mac),
        word: "mac",
        name: "maintaining arc consistency",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::Backjumping),
        word: "cbj",
        name: "conflict-directed backjumping",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::Dynamic),
        word: "dbt",
        name: "dynamic backtracking",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::FirstDynamicMac),
        word: "dbt-first",
        name: "propagating dynamic backtracking, first version",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Search(SearchAlgorithm::DynamicMac),
        word: "dbt-mac",
        name: "dynamic backtracking with propagation",
    },
    AlgorithmInfo {
        algorithm: Algorithm::MinConflicts,
        word: "min-conflicts",
        name: "min-conflicts",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Split(Splitting::Chronological),
        word: "split",
        name: "chronological domain splitting",
    },
    AlgorithmInfo {
        algorithm: Algorithm::Split(Splitting::Dynamic),
        word: "dynamic-split",
        name: "dynamic domain splitting",
    },
];
