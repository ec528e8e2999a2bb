//! The sign and the note of a row, and the legend of the signs.

use ratatui::layout::Rect;

use super::outline::{Outline, Row};
use crate::base::text::{counted, grouped};
use crate::classroom::NodeState;
use crate::tui::theme::Role;
use crate::tui::widgets::painter::{Painter, Phrase};
use crate::tui::widgets::text::width;

#[derive(Clone, Copy)]
pub(super) struct Sign {
    pub glyph: &'static str,
    pub role: Role,
}

impl Sign {
    const ACTIVE: Sign = Sign::new("●", Role::Focus);
    const KEPT: Sign = Sign::new("◆", Role::Focus);
    const OPEN: Sign = Sign::new("○", Role::Plain);
    const PRUNED: Sign = Sign::new("~", Role::Faint);
    const SKIPPED: Sign = Sign::new("·", Role::Faint);
    const FAILED: Sign = Sign::new("✗", Role::Warning);
    const SOLUTION: Sign = Sign::new("✓", Role::Chosen);
    const FOLDED: Sign = Sign::new("▸", Role::Plain);
    const UNFOLDED: Sign = Sign::new("▾", Role::Faint);

    const fn new(glyph: &'static str, role: Role) -> Sign {
        Sign { glyph, role }
    }

    pub fn of(outline: &Outline, row: &Row) -> Sign {
        let at = outline.at;
        let node = row.nodes[0];
        match at.state(node) {
            NodeState::Active => Sign::ACTIVE,
            NodeState::Kept => Sign::KEPT,
            NodeState::Open => Sign::OPEN,
            NodeState::Pruned => Sign::PRUNED,
            NodeState::Solution => Sign::SOLUTION,
            _ if row.is_folded => Sign::FOLDED,
            NodeState::Failed => Sign::FAILED,
            _ if at.has_children(node) => Sign::UNFOLDED,
            NodeState::JumpedOver => Sign::SKIPPED,
            NodeState::Finished => Sign::FAILED,
        }
    }
}

/// The signs that no note explains, the most needed first.
const LEGEND: [(Sign, &str); 5] = [
    (Sign::FAILED, "failed"),
    (Sign::OPEN, "open"),
    (Sign::PRUNED, "pruned"),
    (Sign::FOLDED, "done"),
    (Sign::ACTIVE, "assigned"),
];

/// Writes as much of the legend as fits the line, which may be a border.
pub fn draw_legend(painter: &mut Painter, mut line: Rect) {
    for (sign, word) in LEGEND {
        if width(word) + 4 > usize::from(line.width) {
            break;
        }
        painter.write(&mut line, sign.role, format!(" {}", sign.glyph));
        painter.write(&mut line, Role::Faint, format!(" {word}"));
        painter.write(&mut { line }, Role::Plain, " ");
    }
}

/// What may be said after a row's values, from the longest wording to the shortest.
pub(super) fn notes(outline: &Outline, row: &Row) -> Vec<Phrase> {
    let at = outline.at;
    let node = row.nodes[0];
    let state = at.state(node);
    let faint = |text: &str| Phrase::new(Role::Faint, text);

    if row.is_folded && !at.is_standing(node) {
        let tally = outline.state.tally(at, node);
        let nodes = counted(tally.nodes, "node");
        let short_nodes = format!("+{}", grouped(&tally.nodes.to_string()));
        if tally.solutions > 0 {
            let solutions = counted(tally.solutions, "solution");
            let wordings = [
                format!("{nodes}, {solutions}"),
                format!("{nodes}, {} ✓", tally.solutions),
                format!("{short_nodes}, {} ✓", tally.solutions),
                format!("{} ✓", tally.solutions),
            ];
            return wordings.map(|text| Phrase::new(Role::Chosen, text)).into();
        }
        if tally.nodes > 0 {
            return vec![faint(&nodes), faint(&short_nodes)];
        }
    }

    match (state, at.tree.node(node).emptied) {
        (NodeState::Solution, _) => vec![Phrase::new(Role::Chosen, "solution")],
        (NodeState::Kept, _) => vec![Phrase::new(Role::Focus, "kept")],
        (NodeState::Failed | NodeState::Finished, Some(var)) => {
            let name = outline.model.name(var);
            vec![
                faint(&format!("{name} has no value")),
                faint(&format!("no {name}")),
            ]
        }
        (NodeState::JumpedOver, _) if at.jump(node).is_some() => Vec::new(),
        (NodeState::JumpedOver, _) if at.is_tried(node) => {
            vec![faint("jumped over"), faint("jumped")]
        }
        (NodeState::JumpedOver, _) => vec![faint("skipped")],
        _ => Vec::new(),
    }
}
