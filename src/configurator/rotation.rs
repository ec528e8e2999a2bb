//! Recursive model rotation (Belov and Marques-Silva, "Accelerating MUS extraction with recursive
//! model rotation", 2011), on rules instead of clauses.
//!
//! An assignment that breaks just one rule of a core shows that this rule is needed. Changing one
//! variable often mends it and breaks just one other, which is then needed too. A chain of any length
//! is thus shown minimal by one search and one walk along it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::{Bits, CancelToken, Pacer, Stopped};
use crate::model::{Constraint, Expr, Model, VarId};

/// Values: a variable with more is only moved up or down by one.
const MOST_TRIED_VALUES: usize = 16;
/// Rules: a variable that more of them read is not moved, since each move judges them all.
const MOST_READERS: usize = 256;
/// Cells: the variables of a larger table are not moved, since judging it reads every row.
const MOST_TABLE_CELLS: usize = 4096;

pub struct Rotation<'a> {
    model: &'a Model,
    /// The suspects, and then the rules that always hold.
    rules: Vec<&'a Constraint>,
    suspect_count: usize,
    /// For each variable that may be moved, the places of the rules that read it.
    readers: FxHashMap<VarId, Vec<usize>>,
}

/// One variable with a value.
#[derive(Clone, Copy)]
struct Move {
    var: VarId,
    value: i64,
}

/// An assignment on the walk, which breaks one rule.
struct Visit {
    untried: Vec<Move>,
    /// Leads back to the one before.
    back: Option<Move>,
}

fn is_quick_to_judge(model: &Model, rule: &Expr) -> bool {
    let mut cells = 0;
    rule.visit(&mut |node| {
        if let Expr::Table(_, table) = node {
            cells += table.cells.len();
        }
    });
    cells <= MOST_TABLE_CELLS && model.is_exact(rule)
}

impl<'a> Rotation<'a> {
    pub fn new(
        model: &'a Model,
        suspects: &'a [Arc<Constraint>],
        given: &'a [Arc<Constraint>],
    ) -> Self {
        let rules: Vec<_> = suspects.iter().chain(given).map(|rule| &**rule).collect();
        let is_quick: Vec<_> = rules
            .iter()
            .map(|own| is_quick_to_judge(model, &own.expr))
            .collect();

        let mut readers = FxHashMap::<VarId, Vec<usize>>::default();
        for (place, rule) in rules.iter().enumerate() {
            for &var in &rule.scope {
                readers.entry(var).or_default().push(place);
            }
        }
        readers.retain(|_, own| own.len() <= MOST_READERS && own.iter().all(|&at| is_quick[at]));

        Rotation {
            model,
            rules,
            suspect_count: suspects.len(),
            readers,
        }
    }

    /// Adds to `needed` the suspects that it shows to be. The `witness` keeps all that is given, and
    /// all of the `core` but `broken`, which is needed already.
    pub fn find_needed(
        &self,
        witness: impl Fn(VarId) -> i64,
        broken: usize,
        core: &Bits,
        needed: &mut Bits,
        cancel: &CancelToken,
    ) -> Result<(), Stopped> {
        let mut pacer = Pacer::new(cancel);
        let mut moved = FxHashMap::default();
        let mut walk = vec![Visit {
            untried: self.moves(broken, &witness),
            back: None,
        }];

        while let Some(visit) = walk.last_mut() {
            let Some(Move { var, value }) = visit.untried.pop() else {
                moved.extend(visit.back.map(|back| (back.var, back.value)));
                walk.pop();
                continue;
            };
            pacer.tick(self.readers[&var].len())?;

            let old = moved.insert(var, value).unwrap_or_else(|| witness(var));
            let value_of = |var| moved.get(&var).copied().unwrap_or_else(|| witness(var));
            match self.only_broken(var, core, &value_of) {
                Some(next) if next < self.suspect_count && !needed.contains(next) => {
                    needed.insert(next);
                    walk.push(Visit {
                        untried: self.moves(next, &value_of),
                        back: Some(Move { var, value: old }),
                    });
                }
                _ => _ = moved.insert(var, old),
            }
        }
        Ok(())
    }

    /// The changes of one variable that might mend a rule.
    fn moves(&self, rule: usize, value_of: &impl Fn(VarId) -> i64) -> Vec<Move> {
        let mut moves = Vec::new();
        for &var in &self.rules[rule].scope {
            if !self.readers.contains_key(&var) {
                continue;
            }
            let domain = self.model.domain(var);
            let now = value_of(var);
            let neighbours = [now - 1, now + 1];
            let values = match domain.listed().len() {
                1..=MOST_TRIED_VALUES => domain.listed(),
                _ => &neighbours,
            };
            for &value in values {
                if value != now && domain.contains(value) {
                    moves.push(Move { var, value });
                }
            }
        }
        moves
    }

    /// The one rule in force on the variable that is broken, if there is just one.
    fn only_broken(
        &self,
        var: VarId,
        core: &Bits,
        value_of: &impl Fn(VarId) -> i64,
    ) -> Option<usize> {
        let is_in_force = |&at: &usize| at >= self.suspect_count || core.contains(at);
        let is_broken = |&at: &usize| !self.model.holds(&self.rules[at].expr, value_of);
        let mut broken = self.readers[&var]
            .iter()
            .copied()
            .filter(is_in_force)
            .filter(is_broken);
        match (broken.next(), broken.next()) {
            (Some(only), None) => Some(only),
            _ => None,
        }
    }
}
