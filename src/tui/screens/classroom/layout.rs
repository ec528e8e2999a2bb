//! Which panes a run gets in the room that it has, and where. Nothing here depends on the step, so
//! the panes stand still.

use ratatui::layout::{Rect, Size};

use crate::classroom::Aspect;
use crate::tui::widgets::layout::take_rows;

/// All sizes are with the border. This one holds a line of pseudo-code and its mark.
pub const CODE_WIDTH: u16 = 40;
const WIDTH_FOR_TWO_COLUMNS: u16 = 76;
const WIDTH_FOR_THREE_COLUMNS: u16 = 130;
/// The pseudo-code scrolls in this many rows, and is not worth a pane in fewer.
const LOWEST_CODE: u16 = 6;
const LOWEST_LISTS: u16 = 4;
/// A picture or a tree is not made lower than this for the sake of another pane.
const LOWEST_MAIN: u16 = 11;
/// The lists keep this many rows under a pseudo-code that would like more than half.
const ROOMY_LISTS: u16 = 9;
/// With this many rows, one column holds both a picture and a tree.
const HEIGHT_FOR_BOTH: u16 = 24;

/// What a run has to show.
pub struct Needs<'a> {
    /// How much of so much room the picture would use.
    pub picture: &'a dyn Fn(Size) -> Size,
    pub has_tree: bool,
    /// The rows that hold all the pseudo-code, and 0 if there is none.
    pub code: u16,
    pub has_lists: bool,
}

/// One that is not shown is empty.
#[derive(Default)]
pub struct Panes {
    pub picture: Rect,
    pub tree: Rect,
    pub code: Rect,
    pub lists: Rect,
}

fn take_bottom(area: &mut Rect, rows: u16) -> Rect {
    let top = take_rows(area, area.height.saturating_sub(rows));
    std::mem::replace(area, top)
}

fn take_right(area: &mut Rect, columns: u16) -> Rect {
    let width = columns.min(area.width);
    area.width -= width;
    Rect {
        x: area.right(),
        width,
        ..*area
    }
}

impl Needs<'_> {
    /// An aspect that the run lacks gives way to all that it has.
    pub fn arrange(&self, area: Rect, aspect: Aspect) -> Panes {
        let mut panes = Panes::default();
        match aspect {
            Aspect::Picture => panes.picture = area,
            Aspect::Tree if self.has_tree => panes.tree = area,
            Aspect::Code if self.code > 0 => panes.code = area,
            Aspect::Lists if self.has_lists => panes.lists = area,
            _ if area.width < WIDTH_FOR_TWO_COLUMNS => return self.in_one_column(area),
            _ if self.has_tree => return self.around_tree(area),
            _ => return self.around_picture(area),
        }
        panes
    }

    /// The rows of `area` that the picture has no use for.
    fn spare_rows(&self, area: Rect) -> u16 {
        let used = (self.picture)(area.as_size()).height;
        area.height.saturating_sub(used)
    }

    /// Takes the lists' rows off the bottom of the picture's, which keeps `kept` if it can use them.
    fn lists_under_picture(&self, picture: &mut Rect, kept: u16) -> Rect {
        let share = (picture.height * 3 / 8).min(picture.height.saturating_sub(kept));
        let rows = self.spare_rows(*picture).max(share);
        if !self.has_lists || rows < LOWEST_LISTS {
            return Rect::default();
        }
        take_bottom(picture, rows)
    }

    /// Takes up to half of a column for the pseudo-code, if `kept` rows are left then.
    fn code_rows(&self, column: Rect, kept: u16) -> u16 {
        let rows = (column.height / 2).min(column.height.saturating_sub(kept));
        if rows < LOWEST_CODE.min(self.code) {
            return 0;
        }
        rows.min(self.code)
    }

    fn in_one_column(&self, mut area: Rect) -> Panes {
        let mut panes = Panes::default();
        if !self.has_tree {
            // With no tree, the lists are all that tells one algorithm from another.
            panes.lists = self.lists_under_picture(&mut area, LOWEST_MAIN - LOWEST_LISTS);
            panes.picture = area;
            return panes;
        }

        if area.height >= HEIGHT_FOR_BOTH {
            let half = Size::new(area.width, area.height / 2);
            panes.picture = take_rows(&mut area, (self.picture)(half).height);
        }
        panes.tree = area;
        panes
    }

    /// The picture on the left, and the pseudo-code over the lists on the right.
    fn around_picture(&self, mut area: Rect) -> Panes {
        let mut panes = Panes::default();
        if self.code > 0 || self.has_lists {
            let width = CODE_WIDTH.max(area.width / 3).min(area.width / 2);
            let mut side = take_right(&mut area, width);
            let spare = self.spare_rows(area);

            if !self.has_lists {
                panes.code = side;
            } else if self.code > 0 && spare >= self.code.min(area.height / 2).max(LOWEST_CODE) {
                panes.code = take_bottom(&mut area, spare.min(self.code));
                panes.lists = side;
            } else {
                let for_lists = ROOMY_LISTS.max(side.height / 3);
                let whole = self.code.min(side.height.saturating_sub(for_lists));
                let rows = self.code_rows(side, LOWEST_CODE).max(whole);
                if rows >= LOWEST_CODE.min(self.code) {
                    panes.code = take_rows(&mut side, rows);
                }
                panes.lists = side;
            }
        }
        panes.picture = area;
        panes
    }

    /// The picture on the left and the tree on the right, with the rest below them or, on a wide
    /// screen, in a third column.
    fn around_tree(&self, mut area: Rect) -> Panes {
        let mut panes = Panes::default();
        let fills_a_column = self.has_lists || 2 * self.code > area.height;
        if area.width >= WIDTH_FOR_THREE_COLUMNS && fills_a_column {
            let side_width = CODE_WIDTH.max(area.width / 4);
            let mut side = take_right(&mut area, side_width);
            if self.has_lists && side.height >= LOWEST_MAIN {
                let rows = self.code.min(side.height * 2 / 3);
                panes.code = take_rows(&mut side, rows);
                panes.lists = side;
            } else {
                panes.code = side;
            }
            let tree_width = CODE_WIDTH.max(area.width * 2 / 5);
            panes.tree = take_right(&mut area, tree_width);
            panes.picture = area;
            return panes;
        }

        let width = CODE_WIDTH.max(area.width * 2 / 5).min(area.width / 2);
        panes.tree = take_right(&mut area, width);
        let spare = self.spare_rows(area);
        if !self.has_lists && self.code > 0 && spare >= LOWEST_CODE {
            panes.code = take_bottom(&mut area, spare.min(self.code));
        } else {
            let rows = self.code_rows(panes.tree, LOWEST_MAIN);
            panes.code = take_bottom(&mut panes.tree, rows);
            panes.lists = self.lists_under_picture(&mut area, LOWEST_MAIN);
        }
        panes.picture = area;
        panes
    }
}
