//! The tuples over a few variables, for rules that are small enough to be judged on each in turn.

use super::{Expr, Model, Table, VarId};

impl Model {
    /// The number of tuples over `vars`, or `u64::MAX` if it is more.
    pub(crate) fn tuple_count(&self, vars: &[VarId]) -> u64 {
        let sizes = vars.iter().map(|&var| self.domain(var).size());
        sizes.fold(1, u64::saturating_mul)
    }

    /// Calls `visit` with each tuple of values of the listed variables `vars`, the last one
    /// fastest.
    pub(crate) fn for_each_tuple(&self, vars: &[VarId], mut visit: impl FnMut(&[i64])) {
        let domains: Vec<_> = vars.iter().map(|&var| self.domain(var).listed()).collect();
        let mut positions = vec![0; vars.len()];
        let mut tuple: Vec<_> = domains.iter().map(|listed| listed[0]).collect();

        'tuples: loop {
            visit(&tuple);
            // As in an odometer, a place that wraps round carries into the one before it.
            for at in (0..vars.len()).rev() {
                positions[at] = (positions[at] + 1) % domains[at].len();
                tuple[at] = domains[at][positions[at]];
                if positions[at] != 0 {
                    continue 'tuples;
                }
            }
            return;
        }
    }

    /// The tuples that satisfy an exact rule over its sorted, listed, non-empty `scope`.
    pub(crate) fn tabulate(&self, expr: &Expr, scope: &[VarId]) -> Table {
        let mut cells = Vec::new();
        self.for_each_tuple(scope, |tuple| {
            let value_of = |var| tuple[scope.partition_point(|&other| other < var)];
            if self.holds(expr, &value_of) {
                cells.extend(tuple);
            }
        });
        Table {
            arity: scope.len(),
            cells,
            supports: true,
        }
    }
}
