//! What a frame put where. It is filled in while drawing, and read until the next frame.

use ratatui::layout::{Position, Rect};

use crate::classroom::{DirectedArc, NodeId};
use crate::model::{RuleId, ValueId, VarId};
use crate::tui::keymap::Action;

/// What a click may land on.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Variable(VarId),
    Value(ValueId),
    /// An arc of the constraint graph.
    Arc(DirectedArc),
    /// A variable's check box or radio button.
    Tick(VarId),
    /// The count of the values that a variable's row leaves out.
    Rest(VarId),
    /// The row of the list at this place.
    Row(usize),
    /// The row of the list, at this place, that folds.
    Fold(usize),
    /// The decision at this place in its pane.
    Decision(usize),
    /// A link to a variable, from which the user can come back.
    Link(VarId),
    /// A link to a rule.
    Rule(RuleId),
    /// The clue outside a puzzle's grid of the variant rule at this place.
    Variant(usize),
    /// The way out at this place in the side pane.
    WayOut(usize),
    /// The line at this place among the findings.
    Finding(usize),
    /// The product at this index among the matches.
    Product(usize),
    /// The heading at this position of their table.
    ProductColumn(usize),
    /// The search tree at this place on screen.
    Tree(usize),
    /// A node of that tree, and the sign that folds it.
    Node {
        tree: usize,
        node: NodeId,
    },
    NodeFold {
        tree: usize,
        node: NodeId,
    },
    /// The entry at this place in a menu.
    Item(usize),
    /// A key that is named on screen.
    Key(Action),
    OutsidePopup,
    InsidePopup,
}

struct Region {
    area: Rect,
    target: Target,
}

#[derive(Default)]
pub struct FrameMap {
    /// A later one lies over an earlier one.
    regions: Vec<Region>,
    variables: Vec<VarId>,
    page_rows: isize,
}

impl FrameMap {
    pub fn new(page_rows: isize) -> FrameMap {
        FrameMap {
            page_rows,
            ..FrameMap::default()
        }
    }

    /// The rows that a page key moves.
    pub fn page_rows(&self) -> isize {
        self.page_rows
    }

    /// The variables in view.
    pub fn variables(&self) -> &[VarId] {
        &self.variables
    }

    /// Whether it is on screen.
    pub fn has(&self, target: Target) -> bool {
        self.regions.iter().any(|region| region.target == target)
    }

    pub fn target_at(&self, position: Position) -> Option<Target> {
        let mut regions = self.regions.iter();
        let region = regions.rfind(|region| region.area.contains(position))?;
        Some(region.target)
    }

    /// Forgets the ids, which mean nothing once another model is open.
    pub fn forget_contents(&mut self) {
        self.regions.clear();
        self.variables.clear();
    }

    pub(super) fn add_target(&mut self, area: Rect, target: Target) {
        self.regions.push(Region { area, target });
    }

    pub(super) fn add_variable(&mut self, var: VarId) {
        self.variables.push(var);
    }
}
