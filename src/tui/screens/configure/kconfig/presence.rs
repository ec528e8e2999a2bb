//! Which entries menuconfig shows in one configuration. It takes one pass over them.

use std::ops::Range;

use super::menus::Menus;
use crate::model::kconfig::Evaluation;

#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Visible,
    Hidden,
    Promptless,
    /// Another of the symbol's prompts stands for it.
    Elsewhere,
}

pub struct Presences {
    of_node: Vec<Presence>,
    /// For each node, and for the end, the number of hidden options before it.
    hidden_before: Vec<usize>,
}

impl Presences {
    pub fn new(menus: &Menus, evaluation: &Evaluation) -> Presences {
        let mut presences = Presences {
            of_node: Vec::with_capacity(menus.nodes.len()),
            hidden_before: vec![0],
        };
        for node in 0..menus.nodes.len() {
            let presence = presences.judge(menus, node, evaluation);
            presences.of_node.push(presence);
        }

        // Menuconfig also shows a symbol that is on, for the sake of a visible entry below it.
        for (node, own) in menus.nodes.iter().enumerate().rev() {
            if presences.of_node[node] == Presence::Visible
                && let Some(parent) = own.parent
                && let Some(symbol) = menus.entry(parent).symbol()
                && evaluation.value(symbol).tristate().is_on()
            {
                presences.of_node[parent] = Presence::Visible;
            }
        }

        let mut hidden = 0;
        for (own, &presence) in menus.nodes.iter().zip(&presences.of_node) {
            hidden += usize::from(presence == Presence::Hidden && own.var.is_some());
            presences.hidden_before.push(hidden);
        }
        presences
    }

    /// All nodes before it have been judged.
    fn judge(&self, menus: &Menus, node: usize, evaluation: &Evaluation) -> Presence {
        let kconfig = &menus.kconfig;
        let id = menus.nodes[node].entry;
        let entry = kconfig.entry(id);
        let has_visible_prompt = || evaluation.prompt_visibility(id).is_on();

        let Some(symbol) = entry.symbol() else {
            // Menuconfig looks below a hidden entry only if that is a symbol which is on.
            let lets_through = |above: usize| {
                let symbol = menus.entry(above).symbol();
                self.of_node[above] == Presence::Visible
                    || symbol.is_some_and(|own| evaluation.value(own).tristate().is_on())
            };
            let is_visible = menus.ancestors(node).all(lets_through) && has_visible_prompt();
            return if is_visible {
                Presence::Visible
            } else {
                Presence::Hidden
            };
        };

        if entry.prompt.is_none() {
            Presence::Promptless
        } else if evaluation.visibility(symbol).is_on() {
            if kconfig.definitions(symbol).len() == 1 || has_visible_prompt() {
                Presence::Visible
            } else {
                Presence::Elsewhere
            }
        } else if kconfig.home(symbol) == id {
            Presence::Hidden
        } else {
            Presence::Elsewhere
        }
    }

    pub fn of(&self, node: usize) -> Presence {
        self.of_node[node]
    }

    /// The number of hidden options among these nodes.
    pub fn hidden_among(&self, nodes: Range<usize>) -> usize {
        self.hidden_before[nodes.end] - self.hidden_before[nodes.start]
    }
}
