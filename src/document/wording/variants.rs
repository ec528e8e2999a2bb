//! The numbers that a variant rule could take, the rules that are not needed, and the ways out of a
//! clash.

use super::decision::{cited, variant};
use crate::base::text::{in_words, join};
use crate::configurator::Decision;
use crate::document::reply::VariantReply;
use crate::model::Model;
use crate::puzzle::Variant;
use crate::puzzle::review::{Leaves, Repair, VariantClash};

pub fn reply(model: &Model, reply: &VariantReply) -> String {
    let mut lines = Vec::new();
    match reply {
        VariantReply::Numbers(numbers) => {
            let with = |wanted: fn(Option<Leaves>) -> bool| {
                let chosen = numbers.iter().filter(|&(_, &leaves)| wanted(leaves));
                join(chosen.map(|(number, _)| number), " ")
            };
            let lists = [
                (
                    "Leave a solution",
                    with(|leaves| leaves.is_some_and(Leaves::is_possible)),
                ),
                (
                    "Make the puzzle unique",
                    with(|leaves| leaves == Some(Leaves::One)),
                ),
                (
                    "Unknown, since the search ran out of budget",
                    with(|leaves| leaves.is_none()),
                ),
            ];
            for (heading, list) in lists {
                if !list.is_empty() {
                    lines.push(format!("{heading}: {list}"));
                }
            }
            if lines.is_empty() {
                lines.push("No number leaves a solution.".into());
            }
        }
        VariantReply::Spare {
            variants,
            spare,
            unknown,
        } => {
            let lists = [
                ("Each of these could go, if the others stay:", spare),
                ("Unknown, since the search ran out of budget:", unknown),
            ];
            for (heading, places) in lists {
                if !places.is_empty() {
                    lines.push(heading.into());
                }
                for &place in places {
                    lines.push(format!(
                        "{}  {}",
                        place + 1,
                        variant(model, &variants[place])
                    ));
                }
            }
            if lines.is_empty() {
                lines.push("Every variant rule is needed.".into());
            }
        }
    }
    lines.join("\n")
}

/// `killer 12 r1c1 r1c2 and r1c3 = 4 (2)`.
pub fn given_up<'a>(
    model: &Model,
    variants: impl IntoIterator<Item = &'a Variant>,
    decisions: &[Decision],
) -> String {
    let variants = variants.into_iter().map(|own| variant(model, own));
    in_words(variants.chain(decisions.iter().map(|decision| cited(model, decision))))
}

/// `remove killer 12 r1c1 r1c2`.
fn variant_repair(model: &Model, clash: &VariantClash, repair: &Repair) -> String {
    let variants = repair
        .variants
        .iter()
        .map(|&place| &clash.puzzle.variants[place]);
    format!("remove {}", given_up(model, variants, &repair.decisions))
}

/// Further lines of a refusal, or nothing.
pub fn repairs(model: &Model, clash: &VariantClash) -> String {
    if clash.repairs.is_empty() {
        return String::new();
    }
    let mut text = "\n\"repair N\" makes room for it in one of these ways:".to_string();
    for (number, repair) in (1..).zip(&clash.repairs) {
        text += &format!("\n  {number}. {}", variant_repair(model, clash, repair));
    }
    text
}
