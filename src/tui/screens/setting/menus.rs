//! The pop-ups that keys open while setting.

use crate::document::PuzzleOperation;
use crate::puzzle::Symmetry;
use crate::tui::popups::{Item, Menu};

pub fn symmetries() -> Menu {
    let mut items = Vec::new();
    for symmetry in Symmetry::ALL {
        let item = Item::run(symmetry.word(), PuzzleOperation::SetSymmetry(symmetry));
        items.push(item.detail(symmetry.meaning()));
    }
    Menu::new("Symmetry").items(items)
}
