//! The lines at the left of the list, which show what each row lies under.

use super::names::INDENT;

#[derive(Clone, Copy, PartialEq)]
pub enum Fold {
    Open,
    Closed,
}

/// A tree whose nodes have rows.
pub trait Branching {
    /// Guides take at most this share of a row.
    const PERCENT: usize;
    /// Whether the levels that all rows in view lie below are left out even where they would fit.
    const SKIPS_SHARED_LEVELS: bool = false;

    /// From 0 at a root.
    fn depth(&self, node: usize) -> usize;

    /// From the parent up to the root.
    fn ancestors(&self, node: usize) -> impl Iterator<Item = usize>;

    /// Whether a later child of its parent has a row.
    fn is_followed(&self, node: usize) -> bool;

    /// `None` if it does not fold.
    fn fold(&self, node: usize) -> Option<Fold>;
}

/// They are laid out for the rows in view.
pub struct Guides<'a, Outline> {
    outline: &'a Outline,
    /// So many levels at the top get none, since every row in view lies below them.
    skipped: usize,
    /// The columns of a level, which are fewer in a deep tree, and the levels that there is room for.
    indent: usize,
    most: usize,
}

impl<'a, Outline: Branching> Guides<'a, Outline> {
    pub fn new(outline: &'a Outline, nodes: &[usize], row_width: usize) -> Self {
        let depths = nodes.iter().map(|&node| outline.depth(node));
        let shallowest = depths.clone().min().unwrap_or(0);
        let deepest = depths.max().unwrap_or(0);

        let room = (row_width * Outline::PERCENT / 100).max(INDENT);
        let too_deep = deepest.saturating_sub(room / INDENT);
        let shared = shallowest.saturating_sub(1);
        let skipped = if Outline::SKIPS_SHARED_LEVELS {
            shared
        } else {
            too_deep.min(shared)
        };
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
        let depth = outline.depth(node) - self.skipped;
        let passing = depth.min(self.most).saturating_sub(1);
        let above = Vec::from_iter(outline.ancestors(node).take(depth.saturating_sub(1)));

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

        let own = match (outline.fold(node), depth) {
            (Some(Fold::Closed), _) => "▸ ",
            (Some(Fold::Open), _) => "▾ ",
            (None, 0) => "  ",
            (None, _) if outline.is_followed(node) => "├ ",
            (None, _) => "└ ",
        };
        guides + own
    }
}
