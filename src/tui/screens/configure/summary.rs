//! What a folded row says of all that lies below it. One pass after each step finds what there is to
//! say, so that a row costs only the words that it shows.

use std::ops::Range;

use super::control::Control;
use super::names::Names;
use crate::base::text::grouped;
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::text::{cut, width};
use crate::tui::widgets::tree::Tree;

/// The start of a name says nothing in fewer columns.
const LEAST_TELLING: usize = 12;
/// What says that there is more, where there is no room to say how much.
const AND_MORE: &str = ", …";

/// Nodes of the tree, in rising order.
#[derive(Default)]
pub struct Summaries {
    yours: Vec<usize>,
    /// The others that are on or have a value, less the features that only hold others.
    telling: Vec<usize>,
}

/// Where a summary is wanted.
pub struct Folded<'a> {
    pub document: &'a OpenDocument,
    pub tree: &'a Tree,
    pub names: &'a Names,
    pub node: usize,
}

fn within(nodes: &[usize], range: Range<usize>) -> &[usize] {
    let start = nodes.partition_point(|&node| node < range.start);
    let end = nodes.partition_point(|&node| node < range.end);
    &nodes[start..end]
}

impl Summaries {
    pub fn new(document: &OpenDocument, tree: &Tree) -> Summaries {
        let mut summaries = Summaries::default();
        for (node, own) in tree.nodes.iter().enumerate() {
            let Some(var) = own.entry.variable() else {
                continue;
            };
            let Some(value) = document.snapshot().current(var) else {
                continue;
            };

            let only_holds = tree.has_children(node) && document.is_settled(var);
            let is_box = Control::of(document.model(), var).is_on_or_off();
            if document.is_yours(var) {
                summaries.yours.push(node);
            } else if !is_box || value == 1 && !only_holds {
                summaries.telling.push(node);
            }
        }
        summaries
    }

    pub fn yours_below(&self, tree: &Tree, node: usize) -> usize {
        within(&self.yours, tree.below(node)).len()
    }

    /// The user's own choices and then the rest, as many as fit in `room` columns.
    pub fn phrases(&self, folded: &Folded, room: usize) -> Vec<Phrase> {
        let below = folded.tree.below(folded.node);
        let yours = within(&self.yours, below.clone());
        let telling = within(&self.telling, below.clone());
        let count = yours.len() + telling.len();
        if count == 0 {
            let size = grouped(&below.len().to_string());
            let text = match folded.document.snapshot().proposal {
                Some(_) => format!("0 of {size} on"),
                None => format!("{size} inside"),
            };
            return Vec::from_iter((width(&text) <= room).then(|| Phrase::new(Role::Faint, text)));
        }

        let mut phrases = Vec::new();
        let mut used = 0;
        for (place, &node) in yours.iter().chain(telling).enumerate() {
            let comma = if place == 0 { "" } else { ", " };
            let mut text = format!("{comma}{}", folded.item(node));
            let reserved = if place + 1 < count {
                width(AND_MORE)
            } else {
                0
            };
            let left = room.saturating_sub(used + reserved);
            if width(&text) > left {
                if place > 0 || left < LEAST_TELLING {
                    break;
                }
                text = cut(&text, left);
            }

            used += width(&text);
            let role = if place < yours.len() {
                Role::Chosen
            } else {
                Role::Faint
            };
            phrases.push(Phrase::new(role, text));
        }

        let left_out = grouped(&(count - phrases.len()).to_string());
        let endings = match phrases.len() {
            0 => vec![format!("{left_out} on")],
            shown if shown < count => vec![format!(", {left_out} more"), AND_MORE.into()],
            _ => Vec::new(),
        };
        if let Some(end) = endings.into_iter().find(|end| used + width(end) <= room) {
            phrases.push(Phrase::new(Role::Faint, end));
        }
        phrases
    }
}

impl Folded<'_> {
    /// `quiet`, `no mirror`, `500 GB`, `cores 6`.
    fn item(&self, node: usize) -> String {
        let model = self.document.model();
        let var = self.tree.nodes[node].entry.variable();
        let value = var.and_then(|var| self.document.snapshot().current(var));
        let (Some(var), Some(value)) = (var, value) else {
            return String::new();
        };

        let name = self.names.short(model, var);
        match (Control::of(model, var).is_on_or_off(), value) {
            (true, 0) => format!("no {name}"),
            (true, _) => name.into(),
            _ if self.names.speaks_for_itself(model, var, value) => model.value_label(var, value),
            _ => format!("{name} {}", model.value_label(var, value)),
        }
    }
}
