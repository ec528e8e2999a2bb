//! Shares a column's rows among the panes that want some.

/// The rows of a pane's border.
pub const BORDER: usize = 2;

#[derive(Clone, Copy)]
pub struct Demand {
    /// Inside the border. With none, the pane is hidden.
    pub rows: usize,
    /// Where rows are short, they go in proportion to this.
    pub weight: usize,
}

/// The height of each pane, with its border. Together they fill the column, unless all are hidden.
pub fn heights(demands: &[Demand], column: usize) -> Vec<usize> {
    let mut heights = vec![0; demands.len()];
    let mut left = column;

    // In a column too short for all, the weightiest show.
    let mut shown = Vec::from_iter((0..demands.len()).filter(|&at| demands[at].rows > 0));
    shown.sort_by_key(|&at| std::cmp::Reverse(demands[at].weight));
    shown.truncate(column / (BORDER + 1));
    for &at in &shown {
        heights[at] = BORDER + 1;
        left -= BORDER + 1;
    }

    for _ in 0..left {
        let inside = |at: usize| heights[at] - BORDER;
        let wanting = shown.iter().filter(|&&at| inside(at) < demands[at].rows);
        let neediest = wanting.min_by_key(|&&at| inside(at) * 1000 / demands[at].weight);

        // What nobody needs goes to the top pane, so that those below keep their places.
        if let Some(&at) = neediest.or(shown.iter().min()) {
            heights[at] += 1;
        }
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::{Demand, heights};

    fn demand(rows: usize, weight: usize) -> Demand {
        Demand { rows, weight }
    }

    #[test]
    fn an_empty_pane_gives_up_its_room() {
        let demands = [demand(2, 4), demand(0, 2), demand(3, 1)];
        assert_eq!(heights(&demands, 21), [16, 0, 5]);
        assert_eq!(heights(&[demand(0, 1)], 21), [0]);
    }

    #[test]
    fn short_rows_go_by_weight() {
        assert_eq!(heights(&[demand(99, 3), demand(99, 1)], 20), [14, 6]);
        assert_eq!(heights(&[demand(99, 1), demand(99, 3)], 5), [0, 5]);
    }
}
