//! A search tree at one moment, as the boxes and arrows that both DOT and SVG draw.

use std::collections::BTreeMap;

use crate::base::text::{first_few, printable};
use crate::classroom::grain::Moment;
use crate::classroom::tree::{Branch, NodeId, NodeState, Tree};
use crate::model::Model;

/// The values that one box lists.
const LISTED_VALUES: usize = 6;

#[derive(Clone, Copy)]
pub struct Style {
    pub fill: &'static str,
    pub ink: &'static str,
    /// What was never tried is dashed.
    pub is_dashed: bool,
}

pub struct Figure {
    /// Its place among the figures, which is before this one's.
    pub parent: Option<usize>,
    pub label: String,
    /// What became of the node, so that nothing is told by colour alone.
    pub remark: String,
    pub style: Style,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
}

pub struct Drawing {
    pub title: String,
    pub notice: Option<String>,
    /// Depth first.
    pub figures: Vec<Figure>,
    pub jumps: Vec<Arrow>,
}

/// Siblings that were never tried, for the same reason, share a figure.
struct Group {
    parent: Option<usize>,
    nodes: Vec<NodeId>,
    state: NodeState,
}

impl Drawing {
    pub fn of(
        model: &Model,
        tree: &Tree,
        moment: Moment,
        title: String,
        notice: Option<String>,
    ) -> Drawing {
        let mut drawing = Drawing {
            title: printable(&title).into(),
            notice,
            figures: Vec::new(),
            jumps: Vec::new(),
        };
        let mut place_of = BTreeMap::new();

        let root_state = tree.node(Tree::root()).state_at(moment);
        let mut waiting = vec![Group {
            parent: None,
            nodes: vec![Tree::root()],
            state: root_state.unwrap_or(NodeState::Active),
        }];
        while let Some(group) = waiting.pop() {
            let place = drawing.figures.len();
            let first = group.nodes[0];
            place_of.insert(first, place);
            drawing.figures.push(group.figure(model, tree));

            let jump = tree.node(first).jump.filter(|jump| jump.moment <= moment);
            if let Some(&to) = jump.and_then(|jump| place_of.get(&jump.to)) {
                drawing.jumps.push(Arrow { from: place, to });
            }
            waiting.extend(groups_below(tree, first, place, moment).into_iter().rev());
        }
        drawing
    }
}

fn groups_below(tree: &Tree, node: NodeId, place: usize, moment: Moment) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (child, state) in tree.children_at(node, moment) {
        let is_untried = |state| matches!(state, NodeState::Open | NodeState::Pruned);
        let alike = groups
            .iter_mut()
            .find(|group| group.state == state && is_untried(state));
        match alike {
            Some(group) => group.nodes.push(child),
            None => groups.push(Group {
                parent: Some(place),
                nodes: vec![child],
                state,
            }),
        }
    }
    groups
}

impl Group {
    fn figure(&self, model: &Model, tree: &Tree) -> Figure {
        let first = tree.node(self.nodes[0]);
        let mut labels = vec![first.branch.show(model)];
        for &node in &self.nodes[1..] {
            labels.push(match &tree.node(node).branch {
                Branch::Value(value) => model.show_value(*value).into(),
                branch => branch.show(model),
            });
        }

        let style = |fill, ink, is_dashed| Style {
            fill,
            ink,
            is_dashed,
        };
        let (remark, style) = match self.state {
            NodeState::Open => ("to try".into(), style("#ffffff", "#444444", true)),
            NodeState::Pruned => ("pruned".into(), style("#f4f4f4", "#777777", true)),
            NodeState::Active => (String::new(), style("#dbeafe", "#1e3a8a", false)),
            NodeState::Kept => ("kept".into(), style("#dbeafe", "#1e3a8a", false)),
            NodeState::Finished => (String::new(), style("#ffffff", "#222222", false)),
            NodeState::JumpedOver => ("jumped over".into(), style("#fef3c7", "#854d0e", false)),
            NodeState::Solution => ("solution".into(), style("#d1fae5", "#065f46", false)),
            NodeState::Failed => {
                let emptied = first
                    .emptied
                    .map(|var| format!("{} is empty", model.name(var)));
                (
                    emptied.unwrap_or("fails".into()),
                    style("#fee2e2", "#991b1b", false),
                )
            }
        };

        Figure {
            parent: self.parent,
            label: printable(&first_few(labels, LISTED_VALUES)).into(),
            remark: printable(&remark).into(),
            style,
        }
    }
}
