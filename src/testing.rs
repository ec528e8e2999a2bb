//! Seeded random models, and the brute force that everything fast is compared with.

use std::sync::Arc;

use crate::base::random::{Random, RngExt, SliceRandom, pick, seeded};
use crate::configurator::{Decision, DecisionId};
use crate::format::{self, Source};
use crate::model::{
    ANY, Automaton, Constraint, Domain, Expr, Model, Op, Solution, Table, ValueSet, VarId, Variable,
};

pub fn random(seed: u64) -> Random {
    seeded(seed, 0)
}

pub fn some_var(random: &mut Random, model: &Model) -> VarId {
    VarId::new(random.random_range(model.vars().indices()))
}

fn some_vars(random: &mut Random, model: &Model, most: usize) -> Vec<VarId> {
    let mut vars: Vec<_> = model.vars().collect();
    vars.shuffle(random);
    vars.truncate(random.random_range(1..=most));
    vars
}

pub fn values_of(model: &Model, var: VarId) -> Vec<i64> {
    model
        .domain(var)
        .ranges()
        .iter()
        .flat_map(|&(low, high)| low..=high)
        .collect()
}

pub fn number(random: &mut Random, model: &Model, depth: usize) -> Expr {
    let var = some_var(random, model);
    let mut operands = |count: usize| {
        (0..count)
            .map(|_| number(random, model, depth.max(1) - 1))
            .collect::<Vec<_>>()
    };
    if depth == 0 {
        return if random.random_bool(0.8) {
            Expr::Var(var)
        } else {
            Expr::Const(random.random_range(-2..4))
        };
    }
    let args = operands(3);
    match random.random_range(0..14) {
        0..3 => Op::Add.of(args),
        3 => pick(random, &[Op::Neg, Op::Abs]).of([args[0].clone()]),
        4..8 => pick(
            random,
            &[Op::Mul, Op::Mul, Op::Div, Op::Mod, Op::Min, Op::Max],
        )
        .of(args[..2].to_vec()),
        8 => Op::Element.of(args),
        9 => Op::If.of([
            truth(random, model, depth - 1),
            args[0].clone(),
            args[1].clone(),
        ]),
        10 => truth(random, model, depth - 1),
        11 => Op::Pow.of([args[0].clone(), number(random, model, 0)]),
        12 if !model.domain(var).is_ranged() => Expr::Lookup(
            var,
            model
                .value_ids(var)
                .map(|_| 5 * random.random_range(0..4))
                .collect(),
        ),
        _ => Expr::Var(var),
    }
}

fn table(random: &mut Random, model: &Model) -> Expr {
    let vars = some_vars(random, model, 4);
    let stars = *pick(random, &[0.0, 0.0, 0.3]);
    let mut cells = Vec::new();
    for _ in 0..random.random_range(1..=3usize.pow(vars.len() as u32)) {
        let mut cell = |var| {
            if random.random_bool(stars) {
                ANY
            } else {
                *pick(random, &values_of(model, var))
            }
        };
        cells.extend(vars.iter().map(|&var| cell(var)));
    }
    Expr::Table(
        vars.clone(),
        Arc::new(Table {
            arity: vars.len(),
            cells,
            supports: random.random_bool(0.6),
        }),
    )
}

pub fn truth(random: &mut Random, model: &Model, depth: usize) -> Expr {
    let below = depth.saturating_sub(1);
    let vars = some_vars(random, model, 4);
    let var_terms = vars.iter().map(|&var| Expr::Var(var));
    match random.random_range(0..if depth == 0 { 5 } else { 15 }) {
        0..4 => pick(random, &[Op::Eq, Op::Ne, Op::Ne, Op::Lt, Op::Le])
            .of([0; 2].map(|_| number(random, model, depth))),
        4 => number(random, model, depth).within([
            (random.random_range(-2..2), 1),
            (3, random.random_range(2..9)),
        ]),
        5 => truth(random, model, below).negated(),
        6..9 => pick(random, &[Op::Or, Op::Or, Op::And, Op::Eq])
            .of([0; 2].map(|_| truth(random, model, below))),
        9 => Op::AllDifferent.of([0; 3].map(|_| number(random, model, below.min(1)))),
        10 => {
            Expr::sum([0; 3].map(|_| truth(random, model, 0))).between(random.random_range(0..2), 1)
        }
        11 if random.random_bool(0.3) => Op::Circuit.of(var_terms),
        12 if model.ranged().is_empty() => {
            let step = |_| {
                (
                    random.random_range(0..3),
                    random.random_range(-1..4),
                    random.random_range(0..3),
                )
            };
            Expr::Automaton(
                vars,
                Arc::new(Automaton::new(0, vec![1, 2], (0..16).map(step).collect())),
            )
        }
        _ => table(random, model),
    }
}

/// A few small variables under rules of every kind. With `ranged`, some are kept as bounds.
pub fn mixed_model(seed: u64, ranged: bool) -> Arc<Model> {
    let mut random = random(seed);
    let mut model = Model::titled("test");
    for index in 0..random.random_range(3..=5) {
        let low = random.random_range(-1..=1);
        let extra = random.random_range(low..5);
        let domain =
            Domain::numbers([(low, low + random.random_range(0..3)), (extra, extra)], 0).unwrap();
        let domain = match random.random_range(0..6) {
            0 => Domain::boolean(),
            1..4 if ranged => domain.forced_into_ranged(),
            _ => domain,
        };
        model
            .add_variable(Variable::new(format!("x{index}"), domain))
            .unwrap();
    }
    for index in 0..random.random_range(1..=3) {
        let rule = truth(&mut random, &model, 2);
        // A rule that could overflow is refused, and the model goes without it.
        model.add_rule(format!("c{index}"), rule).ok();
    }
    Arc::new(model)
}

/// Boolean variables under short clauses and at-most-one groups, as in a feature model.
pub fn clausal_model(seed: u64) -> Arc<Model> {
    let mut random = random(seed);
    let mut model = Model::titled("test");
    for index in 0..9 {
        model
            .add_variable(Variable::new(format!("x{index}"), Domain::boolean()))
            .unwrap();
    }
    for index in 0..random.random_range(4..12) {
        let vars = some_vars(&mut random, &model, 6);
        let lits = vars
            .iter()
            .map(|&var| Expr::Var(var).equals(i64::from(random.random_bool(0.7))));
        let lits: Vec<_> = lits
            .chain([Expr::Var(VarId::new(index % 9)).negated()])
            .collect();
        let rule = if index % 5 == 4 {
            Expr::sum(lits).at_most(1)
        } else {
            Expr::any(lits.into_iter().rev().take(4))
        };
        model.add_rule(format!("c{index}"), rule).unwrap();
    }
    Arc::new(model)
}

pub fn model_from(text: &str) -> Arc<Model> {
    Arc::new(
        format::read(&Source::new("test", text)).unwrap_or_else(|error| panic!("{error}\n{text}")),
    )
}

/// A decision of any kind, which may well be refused.
pub fn decision(random: &mut Random, model: &Model, id: u64) -> Decision {
    let id = DecisionId::new(id);
    let var = some_var(random, model);
    let rule = truth(random, model, 0);
    let values = [0; 2].map(|_| *pick(random, &values_of(model, var)));
    match random.random_range(0..8) {
        0..4 => Decision::set(id, var, values[0]),
        4 => Decision::keep(id, var, values.into()),
        5 | 6 if !rule.scope().is_empty() => Decision::post(id, "a rule", rule),
        _ => Decision::exclude(id, var, vec![values[0]]),
    }
}

pub fn satisfying(
    model: &Model,
    solutions: &[Solution],
    rules: &[Arc<Constraint>],
) -> Vec<Solution> {
    solutions
        .iter()
        .filter(|tuple| {
            rules
                .iter()
                .all(|rule| model.holds(&rule.expr, &|var| tuple[var]))
        })
        .cloned()
        .collect()
}

pub fn rules(model: &Model) -> Vec<Expr> {
    model.hard_rules().map(|rule| rule.expr.clone()).collect()
}

/// Every assignment that satisfies the rules.
pub fn solutions(model: &Model, rules: &[Expr]) -> Vec<Solution> {
    let mut partial = vec![Solution::new()];
    for var in model.vars() {
        let is_due = |rule: &&Expr| rule.scope().last().copied().unwrap_or(VarId::new(0)) == var;
        let due: Vec<_> = rules.iter().filter(is_due).collect();
        let values = values_of(model, var);

        for start in std::mem::take(&mut partial) {
            for &value in &values {
                let mut tuple = start.clone();
                tuple.push(value);
                if due.iter().all(|rule| model.holds(rule, &|var| tuple[var])) {
                    partial.push(tuple);
                }
            }
        }
    }
    partial
}

/// The listed values that the solutions use.
pub fn used_values(model: &Model, solutions: &[Solution]) -> ValueSet {
    let values = solutions.iter().flat_map(|tuple| {
        model
            .vars()
            .filter_map(|var| model.value_id(var, tuple[var]))
    });
    ValueSet::of(model.value_count(), values)
}
