//! The lines at the left of the list, which show what each row lies under.

use super::names::INDENT;
use super::outline::Outline;

/// Guides take at most this share of a row.
const PERCENT: usize = 30;

/// They are laid out for the rows in view.
pub struct Guides<'a> {
    outline: &'a Outline,
    /// So many levels at the top get none, since every row in view lies below them.
    skipped: usize,
    /// The columns of a level, which are fewer in a deep tree, and the levels that there is room for.
    indent: usize,
    most: usize,
}

impl<'a> Guides<'a> {
    pub fn new(outline: &'a Outline, nodes: &[usize], row_width: usize) -> Guides<'a> {
        let depths = nodes.iter().map(|&node| outline.tree.nodes[node].depth);
        let shallowest = depths.clone().min().unwrap_or(0);
        let deepest = depths.max().unwrap_or(0);

        let room = (row_width * PERCENT / 100).max(INDENT);
        let too_deep = deepest.saturating_sub(room / INDENT);
        let skipped = too_deep.min(shallowest.saturating_sub(1));
        let is_tight = (deepest - skipped) * INDENT > room;
        let indent = if is_tight { 1 } else { INDENT };
        Guides {
            outline,
            skipped,
            indent,
            most: room / indent,
        }
    }

    /// The lines that lead down past a row, and then its own branch or the sign of its fold.
    pub fn before(&self, node: usize) -> String {
        let outline = self.outline;
        let depth = outline.tree.nodes[node].depth - self.skipped;
        let passing = depth.min(self.most).saturating_sub(1);
        let above = Vec::from_iter(outline.tree.ancestors(node).take(depth.saturating_sub(1)));

        let mut guides = String::new();
        if depth > 0 {
            guides += "  ";
        }
        for (level, &ancestor) in above.iter().rev().take(passing).enumerate() {
            let line = if level + 1 == passing && depth > self.most {
                "┆"
            } else if outline.is_followed(ancestor) {
                "│"
            } else {
                " "
            };
            guides += &format!("{line:0$}", self.indent);
        }

        let own = match (outline.tree.has_children(node), depth) {
            (true, _) if outline.is_folded(node) => "▸ ",
            (true, _) => "▾ ",
            (false, 0) => "  ",
            (false, _) if outline.is_followed(node) => "├ ",
            (false, _) => "└ ",
        };
        guides + own
    }
}
