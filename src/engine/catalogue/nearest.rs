//! The solution of a selection that denies the fewest wishes, by one pass over each part's rows.

use super::part::Part;
use super::selection::Selection;
use crate::engine::nearest::Ranking;
use crate::model::Solution;

impl Selection {
    /// Among equals, it gives the first row of each part.
    pub fn nearest(&self, ranking: &Ranking) -> Solution {
        self.solution_by(|_, part| part.nearest_tuple(ranking))
    }
}

impl Part {
    fn nearest_tuple(&self, ranking: &Ranking) -> Vec<i64> {
        let rows: Vec<usize> = self.live.iter().collect();
        let mut costs = vec![0; rows.len()];
        let mut fillings = Vec::new();

        for (column, starred) in self.rows.columns.iter().zip(&self.starred) {
            let cost_of = |code: usize| ranking.cost_of(column.var, column.values()[code]);
            let filling = starred.iter().min_by_key(|&code| cost_of(code));
            fillings.push(filling);

            let mut by_code: Vec<_> = (0..column.star()).map(cost_of).collect();
            by_code.push(filling.map_or(0, cost_of));
            for (cost, &row) in costs.iter_mut().zip(&rows) {
                *cost += by_code[column.code(row)];
            }
        }

        let nearest = costs.iter().zip(rows).min();
        let row = nearest.map_or(0, |(_, row)| row);
        self.tuple(row, |place| fillings[place])
    }
}
