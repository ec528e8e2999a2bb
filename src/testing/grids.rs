//! Seeded grids under variant rules, small enough for brute force.

use std::sync::Arc;

use crate::base::random::{Random, RngExt, SliceRandom, pick, seeded};
use crate::model::{Domain, Expr, Model, Op, Solution, VarId, Variable};

/// Rows of cells from 1 to `highest`, in which no row or column repeats a digit.
fn rectangle(rows: usize, columns: usize, highest: usize) -> Model {
    let mut model = Model::titled("test");
    for index in 0..rows * columns {
        let variable = Variable::new(format!("x{index}"), Domain::one_to(highest));
        model.add_variable(variable).unwrap();
    }
    for row in 0..rows {
        add_distinct(
            &mut model,
            (0..columns).map(|column| row * columns + column),
        );
    }
    for column in 0..columns {
        add_distinct(&mut model, (0..rows).map(|row| row * columns + column));
    }
    model
}

fn add_distinct(model: &mut Model, cells: impl IntoIterator<Item = usize>) {
    let cells = cells.into_iter().map(|cell| Expr::Var(VarId::new(cell)));
    add(model, Op::AllDifferent.of(cells));
}

fn add(model: &mut Model, rule: Expr) {
    model
        .add_rule(format!("c{}", model.constraints.len()), rule)
        .unwrap();
}

pub fn latin_square(size: usize) -> Model {
    rectangle(size, size, size)
}

/// A small Sudoku, a Latin square or a row with digits to spare, under up to four variant rules.
pub fn grid_model(seed: u64) -> Arc<Model> {
    let mut random = seeded(seed, 1);
    let (mut model, planted): (Model, &[i64]) = match seed % 4 {
        0 => (rectangle(2, 3, 5), &[5, 1, 3, 2, 4, 1]),
        1 => (rectangle(1, 6, 7), &[4, 1, 6, 2, 7, 3]),
        _ => (
            latin_square(4),
            &[1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1],
        ),
    };
    if seed % 4 == 3 {
        for corner in [0, 2, 8, 10] {
            add_distinct(&mut model, [0, 1, 4, 5].map(|offset| corner + offset));
        }
    }

    let planted = Solution::from(planted.to_vec());
    for _ in 0..random.random_range(0..=4) {
        let rule = variant_rule(&mut random, &model, Some(&planted));
        add(&mut model, rule);
    }
    Arc::new(model)
}

/// A rule such as setters use. It mostly holds in the planted solution.
pub fn variant_rule(random: &mut Random, model: &Model, planted: Option<&Solution>) -> Expr {
    let mut rule = any_variant_rule(random, model, planted);
    for _ in 0..4 {
        if planted.is_none_or(|solution| model.holds(&rule, &|var| solution[var])) {
            break;
        }
        rule = any_variant_rule(random, model, planted);
    }
    rule
}

fn any_variant_rule(random: &mut Random, model: &Model, planted: Option<&Solution>) -> Expr {
    let mut vars: Vec<_> = model.vars().collect();
    if random.random_bool(0.5) {
        vars.shuffle(random);
    } else {
        vars.rotate_left(random.random_range(0..model.variables.len()));
    }
    let six: Vec<_> = vars[..6].iter().map(|&var| Expr::Var(var)).collect();
    let cells = &six[..random.random_range(3..=6)];
    let each = || cells.iter().cloned();
    let [a, b, c] = [0, 1, 2].map(|at| six[at].clone());
    let digit = random.random_range(1..=4);
    let worth = |term: &Expr| {
        planted
            .and_then(|own| model.evaluate(term, &|var| own[var]))
            .unwrap_or(7)
    };
    let as_planted = |term: Expr| term.clone().equals(worth(&term));

    match random.random_range(0..17) {
        0..3 => as_planted(Expr::sum(each())),
        3 | 4 => Expr::all([
            as_planted(Expr::sum(each().take(3))),
            Op::AllDifferent.of(each().take(3)),
        ]),
        5 => as_planted(Expr::sum(each().skip(1)).minus(a.times(*pick(random, &[1, 1, 2, 10])))),
        6 => Expr::sum(each()).between(worth(&Expr::sum(each())) - 1, 9 + digit),
        7 => a.distance(b).at_least(2),
        8 => Expr::all([a.below(b.clone()), b.below(c)]),
        9 => {
            let count = |digit: i64| Expr::sum(each().map(|cell| cell.equals(digit)));
            Expr::all([
                count(digit).at_least(1),
                count(5 - digit).at_least(random.random_range(1..=2)),
            ])
        }
        10 => as_planted(Expr::sum(each().map(|cell| Op::Mod.of([cell, 2.into()])))),
        11 => as_planted(Op::Max.of(each()).minus(Op::Min.of(each()))),
        12 => {
            let inside = |low: &Expr, high: &Expr| {
                let bounds = six[2..].iter().map(|cell| {
                    [
                        low.clone().at_most(cell.clone()),
                        cell.clone().at_most(high.clone()),
                    ]
                });
                Expr::all(bounds.flatten())
            };
            Expr::any([inside(&a, &b), inside(&b, &a)])
        }
        13 => {
            let has_crust = |part: &[Expr]| {
                Expr::any(
                    part.iter()
                        .map(|cell| cell.clone().within([(1, 1), (7, 7)])),
                )
            };
            let filling = |at: usize| {
                let is_inside = Expr::all([has_crust(&six[..at]), has_crust(&six[at + 1..])]);
                Op::If.of([is_inside, six[at].clone(), 0.into()])
            };
            as_planted(Expr::sum((1..5).map(filling)))
        }
        14 => Op::AllDifferent.of([a, b.plus(1), c.plus(2)]),
        15 => Expr::any([a.differs(b), c.differs(six[3].clone())]),
        _ => as_planted(a.times(b).plus(c)),
    }
}
