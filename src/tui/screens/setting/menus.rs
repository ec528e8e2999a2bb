//! The pop-ups that keys open while setting.

use crate::base::text::join;
use crate::document::PuzzleOperation;
use crate::puzzle::{Cell, Puzzle, RuleKind, Shape, Symmetry, Variant, VariantRule, rule_kinds};
use crate::tui::component::Intent;
use crate::tui::popups::{Item, Menu};

fn names(puzzle: &Puzzle, cells: &[Cell]) -> String {
    join(cells.iter().map(|&cell| puzzle.name(cell)), " ")
}

/// A rule that is usually given a number is begun on the `:` line, for the user to end.
fn add(puzzle: &Puzzle, info: &RuleKind, selection: &[Cell]) -> Intent {
    if let VariantRule::KILLER
    | VariantRule::LITTLE_KILLER
    | VariantRule::SANDWICH
    | VariantRule::QUADRUPLE = info.rule
    {
        let cells = names(puzzle, selection);
        return Intent::EditLine(format!("variant add {} {cells} ", info.rule.word()));
    }

    let add = match Variant::new(puzzle, info.rule, Vec::new(), selection.to_vec()) {
        Ok(variant) => Intent::run(PuzzleOperation::AddVariant(variant)),
        Err(message) => Intent::Refuse(message.into()),
    };
    Intent::Several(vec![Intent::ClearSelection, add])
}

/// Adds a rule on the selected cells, or with none on the whole grid, or removes one.
pub fn variants(puzzle: &Puzzle, selection: &[Cell]) -> Menu {
    let mut items = Vec::new();

    for info in rule_kinds() {
        if (info.shape == Shape::Grid) == selection.is_empty() {
            items.push(
                Item::new(info.rule.word(), add(puzzle, info, selection)).detail(info.meaning),
            );
        }
    }
    for (number, variant) in (1..).zip(&puzzle.variants) {
        let label = format!("remove {}", variant.text(puzzle));
        items.push(Item::run(label, PuzzleOperation::RemoveVariant { number }));
    }

    let text = if selection.is_empty() {
        "For cages, lines and dots, select their cells first.".into()
    } else {
        format!("On {}", names(puzzle, selection))
    };
    Menu::new("Variant rules").text(&text).items(items)
}

pub fn symmetries() -> Menu {
    let mut items = Vec::new();
    for symmetry in Symmetry::ALL {
        let item = Item::run(symmetry.word(), PuzzleOperation::SetSymmetry(symmetry));
        items.push(item.detail(symmetry.meaning()));
    }
    Menu::new("Symmetry").items(items)
}
