//! The solving techniques, under the names that Sudoku players use, and the grade of each.

use crate::base::text::choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Easy,
    Medium,
    Hard,
    Expert,
    Extreme,
}

impl Grade {
    const ALL: [Grade; 5] = [
        Grade::Easy,
        Grade::Medium,
        Grade::Hard,
        Grade::Expert,
        Grade::Extreme,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Grade::Easy => "easy",
            Grade::Medium => "medium",
            Grade::Hard => "hard",
            Grade::Expert => "expert",
            Grade::Extreme => "extreme",
        }
    }

    pub fn parse(word: &str) -> Result<Grade, String> {
        let choices = Grade::ALL.map(|grade| (grade, grade.word()));
        choice("grades", word, &choices)
    }
}

/// Easiest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Technique {
    NakedSingle,
    HiddenSingle,
    /// One variant rule leaves a cell one candidate.
    RuleSingle,
    /// One variant rule removes candidates.
    OneRule,
    LockedCandidates,
    NakedPair,
    HiddenPair,
    NakedTriple,
    HiddenTriple,
    XWing,
    NakedQuad,
    HiddenQuad,
    Swordfish,
    XyWing,
    /// Propagation refutes a candidate.
    Assumption,
    /// Only search refutes a candidate.
    Contradiction,
}

impl Technique {
    pub fn name(self) -> &'static str {
        match self {
            Technique::NakedSingle => "naked single",
            Technique::HiddenSingle => "hidden single",
            Technique::RuleSingle => "single by one rule",
            Technique::OneRule => "one rule",
            Technique::LockedCandidates => "locked candidates",
            Technique::NakedPair => "naked pair",
            Technique::HiddenPair => "hidden pair",
            Technique::NakedTriple => "naked triple",
            Technique::HiddenTriple => "hidden triple",
            Technique::XWing => "X-wing",
            Technique::NakedQuad => "naked quad",
            Technique::HiddenQuad => "hidden quad",
            Technique::Swordfish => "swordfish",
            Technique::XyWing => "XY-wing",
            Technique::Assumption => "assumption",
            Technique::Contradiction => "contradiction",
        }
    }

    pub fn grade(self) -> Grade {
        use Technique::*;
        match self {
            NakedSingle | HiddenSingle | RuleSingle => Grade::Easy,
            OneRule | LockedCandidates | NakedPair | HiddenPair => Grade::Medium,
            NakedTriple | HiddenTriple | XWing | NakedQuad | HiddenQuad | Swordfish | XyWing => {
                Grade::Hard
            }
            Assumption => Grade::Expert,
            Contradiction => Grade::Extreme,
        }
    }
}
