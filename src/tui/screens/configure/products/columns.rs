//! Chooses the columns that are in view, and how wide each is.

/// In columns of the screen: what parts two of the table's, and the least that one is cut to.
pub const GAP: usize = 2;
const NARROWEST: usize = 6;

/// The columns of a table, from left to right. A *position* is counted in that order.
pub struct Strip<'a> {
    pub widths: &'a [usize],
    /// By position, whether it holds numbers. Those are the last to be cut.
    pub is_numeric: &'a [bool],
    /// These are in view however far it is scrolled.
    pub pinned: &'a [usize],
    /// These come before any others, as far as they fit.
    pub preferred: &'a [usize],
    /// By position, the width of its widest cell, which may be less than that of its heading.
    pub cell_widths: &'a [usize],
    pub cursor: usize,
    pub room: usize,
}

pub struct ShownColumn {
    pub position: usize,
    pub width: usize,
}

impl Strip<'_> {
    fn width_of(&self, positions: &[usize]) -> usize {
        let with_gaps = positions.iter().map(|&own| self.widths[own] + GAP);
        with_gaps.sum::<usize>().saturating_sub(GAP)
    }

    /// Those that are pinned, and the preferred ones that leave room for the cursor's.
    fn kept(&self) -> Vec<usize> {
        let mut kept = self.pinned.to_vec();
        for &position in self
            .preferred
            .iter()
            .filter(|own| !self.pinned.contains(own))
        {
            kept.push(position);
            let for_cursor = if kept.contains(&self.cursor) {
                0
            } else {
                self.widths[self.cursor] + GAP
            };
            if self.width_of(&kept) + for_cursor > self.room {
                kept.pop();
            }
        }
        kept
    }

    /// Those that are kept, and from `first` on as many as fit beside them.
    fn fitting(&self, first: usize) -> Vec<usize> {
        let kept = self.kept();
        let mut positions = kept.clone();
        for position in (first..self.widths.len()).filter(|own| !kept.contains(own)) {
            positions.push(position);
            if self.width_of(&positions) > self.room {
                positions.pop();
                break;
            }
        }
        positions
    }

    /// The first column to scroll to in place of `first`, so that the cursor is in view and no room
    /// is wasted.
    pub fn scrolled(&self, mut first: usize) -> usize {
        if !self.kept().contains(&self.cursor) {
            first = first.min(self.cursor);
            while first < self.cursor && !self.fitting(first).contains(&self.cursor) {
                first += 1;
            }
        }

        let keeps_all = |first: usize| {
            let earlier = self.fitting(first - 1);
            self.fitting(first).iter().all(|own| earlier.contains(own))
        };
        while first > 0 && keeps_all(first) {
            first -= 1;
        }
        first
    }

    pub fn shown(&self, first: usize) -> Vec<ShownColumn> {
        let mut positions = self.fitting(first);
        if !positions.contains(&self.cursor) {
            positions.push(self.cursor);
        }

        positions.sort_by_key(|&position| self.is_numeric[position]);
        let mut excess = self.width_of(&positions).saturating_sub(self.room);
        let mut shown = Vec::new();
        for position in positions {
            let cut = excess.min(self.widths[position].saturating_sub(NARROWEST));
            excess -= cut;
            let width = self.widths[position] - cut;
            shown.push(ShownColumn { position, width });
        }
        self.fill(&mut shown, first);
        shown.sort_by_key(|column| column.position);
        shown
    }

    /// Gives the room that is left to further columns. Headings and words may be cut for that.
    fn fill(&self, shown: &mut Vec<ShownColumn>, first: usize) {
        let used: usize = shown.iter().map(|column| column.width + GAP).sum();
        let mut left = self.room.saturating_sub(used);

        for position in (first..self.widths.len()).chain((0..first).rev()) {
            let mut least = NARROWEST.min(self.widths[position]);
            if self.is_numeric[position] {
                least = least.max(self.cell_widths[position]);
            }
            if least <= left && shown.iter().all(|column| column.position != position) {
                let width = self.widths[position].min(left);
                left = left.saturating_sub(width + GAP);
                shown.push(ShownColumn { position, width });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pinned_columns_and_the_cursor_stay_in_view() {
        let mut first = 0;
        for cursor in (0..12).chain((0..12).rev()) {
            let strip = Strip {
                widths: &[20, 8, 8, 8, 14, 8, 8, 8, 8, 30, 8, 8],
                is_numeric: &[false; 12],
                pinned: &[0, 7],
                preferred: &[3, 10],
                cell_widths: &[4; 12],
                cursor,
                room: 50,
            };
            first = strip.scrolled(first);
            let shown = strip.shown(first);

            for wanted in [0, 7, cursor] {
                assert!(shown.iter().any(|own| own.position == wanted), "{cursor}");
            }
            let used: usize = shown.iter().map(|own| own.width + GAP).sum();
            assert!(used - GAP <= 50, "{cursor}");
        }
        assert_eq!(first, 0);
    }

    #[test]
    fn preferred_columns_come_first_and_the_room_that_is_left_is_filled() {
        let strip = Strip {
            widths: &[8, 8, 12, 12, 8, 8],
            is_numeric: &[true; 6],
            pinned: &[0, 5],
            preferred: &[4],
            cell_widths: &[8, 8, 11, 4, 8, 8],
            cursor: 5,
            room: 48,
        };
        let shown = strip.shown(strip.scrolled(0));
        assert_eq!(
            Vec::from_iter(shown.iter().map(|own| own.position)),
            [0, 1, 3, 4, 5]
        );
    }
}
