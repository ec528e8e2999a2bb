//! Models made from a few numbers: `queens:8` and `random:20,10,0.5,0.4,1`.

use std::sync::Arc;

use crate::base::limits::{LISTED_VALUES, TABLE_CELLS};
use crate::base::random::{SliceRandom, seeded};
use crate::model::{Domain, Expr, Grid, Model, Op, Table, VarId, Variable};

const MOST_QUEENS: usize = 200;
const MOST_RANDOM_VARIABLES: usize = 2000;

/// The n-queens problem, with a variable for each row and three all-different rules.
pub fn queens(size: &str) -> Result<Model, String> {
    let Ok(size @ 1..=MOST_QUEENS) = size.parse() else {
        return Err(format!("expected queens:N with N from 1 to {MOST_QUEENS}"));
    };

    let mut model = Model::titled(format!("{size} queens"));
    for row in 1..=size {
        model.add_variable(Variable {
            help: format!("The column of the queen in row {row}."),
            ..Variable::new(format!("q{row}"), Domain::one_to(size))
        })?;
    }

    for (name, slope) in [
        ("one queen a column", 0),
        ("one queen a rising diagonal", 1),
        ("one queen a falling diagonal", -1),
    ] {
        let line_of = |queen: VarId| Expr::Var(queen).plus(slope * queen.index() as i64);
        model.add_rule(name, Op::AllDifferent.of(model.vars().map(line_of)))?;
    }

    model.grid = Some(Grid::Board(model.vars().collect()));
    Ok(model)
}

/// A random binary network with exactly the stated share of constraints and of forbidden pairs,
/// rounded. This is Model B of Gent, MacIntyre, Prosser, Smith and Walsh, "Random Constraint
/// Satisfaction: Flaws and Structure" (2001).
#[derive(Clone, Copy, Debug)]
pub struct Network {
    pub variables: usize,
    pub values: usize,
    /// The share of the pairs of variables that have a constraint.
    pub density: f64,
    /// The share of the pairs of values that a constraint forbids.
    pub tightness: f64,
    pub seed: u64,
}

impl Network {
    /// Reads `n,d,density,tightness,seed`.
    pub fn parse(text: &str) -> Result<Network, String> {
        let expected = "expected random:n,d,density,tightness,seed, as in random:20,10,0.5,0.4,1";
        let fields: Vec<_> = text.split(',').map(str::trim).collect();
        let [variables, values, density, tightness, seed] = fields[..] else {
            return Err(expected.into());
        };

        Ok(Network {
            variables: variables.parse().map_err(|_| expected)?,
            values: values.parse().map_err(|_| expected)?,
            density: density.parse().map_err(|_| expected)?,
            tightness: tightness.parse().map_err(|_| expected)?,
            seed: seed.parse().map_err(|_| expected)?,
        })
    }

    pub fn model(self) -> Result<Model, String> {
        self.check_ranges()?;

        let mut model = Model::titled(format!(
            "random:{},{},{},{},{}",
            self.variables, self.values, self.density, self.tightness, self.seed
        ));
        let domain = Domain::numbers([(0, self.values as i64 - 1)], 0)?;
        for index in 0..self.variables {
            model.add_variable(Variable::new(format!("x{index}"), domain.clone()))?;
        }

        let mut scopes = self.pairs_of_variables();
        let mut tuples = self.pairs_of_values();
        let constraints = share_of(self.density, scopes.len());
        let conflicts = share_of(self.tightness, tuples.len());
        if 2 * constraints * conflicts > TABLE_CELLS {
            return Err(format!("the tables pass the limit of {TABLE_CELLS} cells"));
        }

        let mut random = seeded(self.seed, 0);
        let (constrained, _) = scopes.partial_shuffle(&mut random, constraints);
        constrained.sort_unstable();
        for &[first, second] in constrained.iter() {
            let (forbidden, _) = tuples.partial_shuffle(&mut random, conflicts);
            let table = Table {
                arity: 2,
                cells: forbidden.concat(),
                supports: false,
            };
            let name = format!("{}-{}", model.name(first), model.name(second));
            model.add_rule(name, Expr::Table(vec![first, second], Arc::new(table)))?;
        }
        Ok(model)
    }

    fn check_ranges(self) -> Result<(), String> {
        if !(1..=MOST_RANDOM_VARIABLES).contains(&self.variables)
            || !(1..=LISTED_VALUES).contains(&self.values)
        {
            return Err(format!(
                "n runs from 1 to {MOST_RANDOM_VARIABLES}, and d from 1 to {LISTED_VALUES}"
            ));
        }
        if !(0.0..=1.0).contains(&self.density) || !(0.0..=1.0).contains(&self.tightness) {
            return Err("density and tightness run from 0 to 1".into());
        }
        Ok(())
    }

    fn pairs_of_variables(self) -> Vec<[VarId; 2]> {
        let mut pairs = Vec::new();
        for first in 0..self.variables {
            for second in first + 1..self.variables {
                pairs.push([VarId::new(first), VarId::new(second)]);
            }
        }
        pairs
    }

    fn pairs_of_values(self) -> Vec<[i64; 2]> {
        let mut pairs = Vec::new();
        for first in 0..self.values as i64 {
            for second in 0..self.values as i64 {
                pairs.push([first, second]);
            }
        }
        pairs
    }
}

fn share_of(share: f64, whole: usize) -> usize {
    // This keeps a product such as 0.35 * 10 from falling just short of its half.
    const NUDGE: f64 = 1e-9;
    (share * whole as f64 + NUDGE).round() as usize
}
