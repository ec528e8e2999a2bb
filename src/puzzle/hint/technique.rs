//! The solving techniques, under the names that Sudoku players use, and the grade and the rating of
//! each.

use std::fmt;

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

/// How hard a step is, in tenths, on a scale like Sudoku Explainer's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rating(pub(super) u16);

impl Rating {
    pub fn number(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    /// Higher by so many tenths, but by no more than `most`.
    pub(super) fn raised(self, tenths: usize, most: u16) -> Rating {
        Rating(self.0 + tenths.min(most.into()) as u16)
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.0 / 10, self.0 % 10)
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
    /// The same, where the rule is a sum of different digits.
    CageCombinations,
    LockedCandidates,
    NakedPair,
    HiddenPair,
    /// One variant rule removes candidates, given that some of its cells see each other.
    RuleWithPeers,
    /// A cage or another rule cannot do without a digit.
    RequiredDigit,
    RuleOf45,
    NakedTriple,
    HiddenTriple,
    XWing,
    NakedQuad,
    HiddenQuad,
    Swordfish,
    XyWing,
    Skyscraper,
    TwoStringKite,
    TurbotFish,
    EmptyRectangle,
    XyzWing,
    WWing,
    GroupedTurbotFish,
    SimpleColouring,
    XChain,
    XyChain,
    AlternatingChain,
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
            Technique::CageCombinations => "cage combinations",
            Technique::LockedCandidates => "locked candidates",
            Technique::NakedPair => "naked pair",
            Technique::HiddenPair => "hidden pair",
            Technique::RuleWithPeers => "rule with no repeats",
            Technique::RequiredDigit => "required digit",
            Technique::RuleOf45 => "rule of 45",
            Technique::NakedTriple => "naked triple",
            Technique::HiddenTriple => "hidden triple",
            Technique::XWing => "X-wing",
            Technique::NakedQuad => "naked quad",
            Technique::HiddenQuad => "hidden quad",
            Technique::Swordfish => "swordfish",
            Technique::XyWing => "XY-wing",
            Technique::Skyscraper => "skyscraper",
            Technique::TwoStringKite => "two-string kite",
            Technique::TurbotFish => "turbot fish",
            Technique::EmptyRectangle => "empty rectangle",
            Technique::XyzWing => "XYZ-wing",
            Technique::WWing => "W-wing",
            Technique::GroupedTurbotFish => "grouped turbot fish",
            Technique::SimpleColouring => "simple colouring",
            Technique::XChain => "X-chain",
            Technique::XyChain => "XY-chain",
            Technique::AlternatingChain => "alternating inference chain",
            Technique::Assumption => "assumption",
            Technique::Contradiction => "contradiction",
        }
    }

    /// That of its usual step. A longer chain rates higher.
    pub fn rating(self) -> Rating {
        Rating(match self {
            Technique::NakedSingle => 10,
            Technique::HiddenSingle => 15,
            Technique::RuleSingle => 20,
            Technique::OneRule => 22,
            Technique::CageCombinations => 23,
            Technique::LockedCandidates => 26,
            Technique::NakedPair => 28,
            Technique::HiddenPair => 30,
            Technique::RuleWithPeers => 31,
            Technique::RequiredDigit => 32,
            Technique::RuleOf45 => 33,
            Technique::NakedTriple => 34,
            Technique::HiddenTriple => 35,
            Technique::XWing => 36,
            Technique::NakedQuad => 38,
            Technique::HiddenQuad => 39,
            Technique::Swordfish => 40,
            Technique::XyWing => 42,
            Technique::Skyscraper => 43,
            Technique::TwoStringKite => 44,
            Technique::TurbotFish => 45,
            Technique::EmptyRectangle => 46,
            Technique::XyzWing => 47,
            Technique::WWing => 48,
            Technique::GroupedTurbotFish => 49,
            Technique::SimpleColouring => 50,
            Technique::XChain => 60,
            Technique::XyChain => 62,
            Technique::AlternatingChain => 65,
            Technique::Assumption => 72,
            Technique::Contradiction => 95,
        })
    }

    /// Grading knows only the techniques that are named here. To it, the others are assumptions.
    pub fn grade(self) -> Grade {
        use Technique::*;
        match self {
            NakedSingle | HiddenSingle | RuleSingle => Grade::Easy,
            OneRule | CageCombinations | LockedCandidates | NakedPair | HiddenPair => Grade::Medium,
            NakedTriple | HiddenTriple | XWing | NakedQuad | HiddenQuad | Swordfish | XyWing => {
                Grade::Hard
            }
            Contradiction => Grade::Extreme,
            _ => Grade::Expert,
        }
    }
}
