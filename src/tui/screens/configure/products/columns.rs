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

    /// Those that are pinned, and from `first` on as many as fit beside them.
    fn fitting(&self, first: usize) -> Vec<usize> {
        let mut positions = self.pinned.to_vec();
        for position in (first..self.widths.len()).filter(|own| !self.pinned.contains(own)) {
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
        if !self.pinned.contains(&self.cursor) {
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
        shown.sort_by_key(|column| column.position);
        shown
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
}
