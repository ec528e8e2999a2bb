//! What the side pane says of a menu, a choice or a comment, which are no variables.

use super::outline::Outline;
use super::presence::Presence;
use crate::base::text::{counted, grouped};
use crate::document::wording::kconfig::help_blocks;
use crate::model::kconfig::EntryKind;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

pub fn of_heading(outline: &Outline, node: usize) -> Vec<Phrase> {
    let kconfig = &outline.menus.kconfig;
    let entry = outline.menus.entry(node);
    let mut text = vec![Phrase::new(Role::Title, outline.menus.label(node))];
    for block in help_blocks(&entry.help) {
        text.push(Phrase::new(Role::Plain, block));
    }

    let below = outline.menus.below(node);
    let hidden = outline.presences.hidden_among(below.clone());
    let is_visible_option = |&own: &usize| {
        outline.menus.nodes[own].var.is_some() && outline.presences.of(own) == Presence::Visible
    };
    if entry.kind != EntryKind::Comment {
        let visible = counted(below.filter(is_visible_option).count(), "option");
        let size = match hidden {
            0 => format!("It holds {visible}."),
            _ => format!(
                "It holds {visible}, and {} more hidden.",
                grouped(&hidden.to_string())
            ),
        };
        text.push(Phrase::new(Role::Plain, size));
    }

    for requirement in &entry.depends {
        let condition = kconfig.show(&requirement.condition);
        text.push(Phrase::new(Role::Plain, format!("Depends on {condition}")));
    }
    for requirement in &entry.visible_if {
        let condition = kconfig.show(&requirement.condition);
        text.push(Phrase::new(Role::Plain, format!("Visible if {condition}")));
    }
    let place = kconfig.show_location(entry.location);
    text.push(Phrase::new(Role::Faint, place));
    text
}
