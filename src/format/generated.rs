//! Models made from a few numbers: `queens:8` and `random:20,10,0.5,0.4,1`.

use std::sync::Arc;

use crate::base::limits::{LISTED_VALUES, TABLE_CELLS};
use crate::base::random::{SliceRandom, seeded};
use crate::model::{Domain, Expr, Grid, Model, Op, Table, VarId, Variable};

const MOST_QUEENS: usize = 200;
const MOST_RANDOM_VARIABLES: usize = 2000;

pub fn queens(size: &str) -> Result<Model, String> {
    let size = size
        .parse()
        .ok()
        .filter(|size| (1..=MOST_QUEENS).contains(size));
    let size = size.ok_or(format!("expected queens:N with N from 1 to {MOST_QUEENS}"))?;
    let mut model = Model::titled(format!("{size} queens"));
    for row in 1..=size {
        let help = format!("The column of the queen in row {row}.");
        model.add_variable(Variable {
            help,
            ..Variable::new(format!("q{row}"), Domain::one_to(size))
        })?;
    }
    for (name, slope) in [
        ("one queen a column", 0),
        ("one queen a rising diagonal", 1),
        ("one queen a falling diagonal", -1),
    ] {
        model.add_rule(
            name,
            Op::AllDifferent
                .of((0..size).map(|row| Expr::Var(VarId::new(row)).plus(slope * row as i64))),
        )?;
    }
    model.grid = Some(Grid::Board(model.vars().collect()));
    Ok(model)
}

/// A binary network with exactly the stated share of constraints and of forbidden pairs, rounded.
#[derive(Clone, Copy, Debug)]
pub struct Network {
    pub variables: usize,
    pub values: usize,
    pub density: f64,
    pub tightness: f64,
    pub seed: u64,
}

impl Network {
    pub fn parse(text: &str) -> Result<Network, String> {
        let parse = |parts: [&str; 5]| {
            Some(Network {
                variables: parts[0].parse().ok()?,
                values: parts[1].parse().ok()?,
                density: parts[2].parse().ok()?,
                tightness: parts[3].parse().ok()?,
                seed: parts[4].parse().ok()?,
            })
        };
        let parts = text
            .split(',')
            .map(str::trim)
            .collect::<Vec<_>>()
            .try_into()
            .ok();
        parts.and_then(parse).ok_or(
            "expected random:n,d,density,tightness,seed, as in random:20,10,0.5,0.4,1".into(),
        )
    }

    pub fn model(self) -> Result<Model, String> {
        let Network {
            variables,
            values,
            density,
            tightness,
            seed,
        } = self;
        if !(1..=MOST_RANDOM_VARIABLES).contains(&variables)
            || !(1..=LISTED_VALUES).contains(&values)
        {
            return Err(format!(
                "n runs from 1 to {MOST_RANDOM_VARIABLES}, and d from 1 to {LISTED_VALUES}"
            ));
        }
        if !(0.0..=1.0).contains(&density) || !(0.0..=1.0).contains(&tightness) {
            return Err("density and tightness run from 0 to 1".into());
        }
        let mut model = Model::titled(format!(
            "random:{variables},{values},{density},{tightness},{seed}"
        ));
        let domain = Domain::numbers([(0, values as i64 - 1)], 0)?;
        (0..variables).try_for_each(|var| {
            model
                .add_variable(Variable::new(format!("x{var}"), domain.clone()))
                .map(drop)
        })?;
        let mut pairs: Vec<_> = (0..variables)
            .flat_map(|a| (a + 1..variables).map(move |b| (a, b)))
            .collect();
        let mut tuples: Vec<_> = (0..values as i64)
            .flat_map(|a| (0..values as i64).map(move |b| [a, b]))
            .collect();
        // The nudge keeps a product such as 0.35 * 10 from falling just short of its half.
        let share = |share: f64, whole: usize| (share * whole as f64 + 1e-9).round() as usize;
        let constraints = share(density, pairs.len());
        let forbidden = share(tightness, tuples.len());
        if 2 * constraints * forbidden > TABLE_CELLS {
            return Err(format!("the tables pass the limit of {TABLE_CELLS} cells"));
        }
        let mut random = seeded(seed, 0);
        let chosen = pairs.partial_shuffle(&mut random, constraints).0;
        chosen.sort_unstable();
        for &(a, b) in &*chosen {
            let cells = tuples.partial_shuffle(&mut random, forbidden).0.concat();
            model.add_rule(
                format!("x{a}-x{b}"),
                Expr::Table(
                    vec![VarId::new(a), VarId::new(b)],
                    Arc::new(Table {
                        arity: 2,
                        cells,
                        supports: false,
                    }),
                ),
            )?;
        }
        Ok(model)
    }
}
