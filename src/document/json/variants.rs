//! The objects of answers about variant rules. A variant goes by its number in `variant`'s list.

use serde::Serialize;

use super::values::Pairs;
use crate::configurator::DecisionId;
use crate::document::reply::VariantReply;
use crate::puzzle::review::{Leaves, VariantClash};

#[derive(Serialize)]
#[serde(untagged)]
pub enum VariantFields {
    Numbers {
        numbers: Pairs<String, &'static str>,
    },
    Spare {
        spare: Vec<usize>,
        unknown: Vec<usize>,
    },
}

#[derive(Serialize)]
pub struct ClashFields {
    /// Those that clash with the refused one.
    variants: Vec<usize>,
    ways_out: Vec<WayOut>,
}

#[derive(Serialize)]
struct WayOut {
    variants: Vec<usize>,
    decisions: Vec<DecisionId>,
}

pub fn reply(reply: &VariantReply) -> VariantFields {
    let numbered = |places: &[usize]| places.iter().map(|place| place + 1).collect();
    match reply {
        VariantReply::Numbers(numbers) => {
            let numbers = numbers
                .iter()
                .map(|(number, &leaves)| (number.to_string(), word(leaves)));
            VariantFields::Numbers {
                numbers: numbers.collect(),
            }
        }
        VariantReply::Spare { spare, unknown, .. } => VariantFields::Spare {
            spare: numbered(spare),
            unknown: numbered(unknown),
        },
    }
}

fn word(leaves: Option<Leaves>) -> &'static str {
    match leaves {
        Some(Leaves::NoSolution) => "none",
        Some(Leaves::One) => "one",
        Some(Leaves::Several) => "several",
        Some(Leaves::AtLeastOne) => "some",
        None => "unknown",
    }
}

pub fn clash(clash: &VariantClash) -> ClashFields {
    let numbered = |places: &[usize]| {
        let others = places.iter().filter(|&&place| Some(place) != clash.changed);
        others
            .map(|&place| clash.standing_place(place) + 1)
            .collect()
    };

    let mut ways_out = Vec::new();
    for repair in &clash.repairs {
        ways_out.push(WayOut {
            variants: numbered(&repair.variants),
            decisions: repair
                .decisions
                .iter()
                .map(|decision| decision.id)
                .collect(),
        });
    }
    ClashFields {
        variants: numbered(&clash.blame.variants),
        ways_out,
    }
}
