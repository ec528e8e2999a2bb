//! Seeded random models, and the brute force that everything fast is compared with.
//!
//! A failing test prints its seed, and the same seed gives the same model.

pub mod grids;
pub mod trees;

use std::ops::Mul;
use std::sync::Arc;

use crate::base::random::{Random, RngExt, SliceRandom, pick, seeded};
use crate::configurator::{Decision, DecisionId};
use crate::format::{self, Source};
use crate::model::{
    ANY, Automaton, Constraint, Domain, Expr, Model, Op, Solution, Table, Transition, ValueSet,
    VarId, Variable,
};

const CLAUSAL_VARIABLES: usize = 9;

/// How many rounds a random test takes: so many, times the number that `ROUNDS` may hold.
pub fn rounds<Count: From<u16> + Mul<Output = Count>>(usual: Count) -> Count {
    let factor = std::env::var("ROUNDS").map_or(1, |text| text.parse().unwrap());
    usual * Count::from(factor)
}

pub fn random(seed: u64) -> Random {
    seeded(seed, 0)
}

pub fn some_var(random: &mut Random, model: &Model) -> VarId {
    VarId::new(random.random_range(model.vars().indices()))
}

/// From one to `most` different variables.
fn some_vars(random: &mut Random, model: &Model, most: usize) -> Vec<VarId> {
    let mut vars: Vec<_> = model.vars().collect();
    vars.shuffle(random);
    vars.truncate(random.random_range(1..=most));
    vars
}

fn some_value(random: &mut Random, model: &Model, var: VarId) -> i64 {
    *pick(random, &values_of(model, var))
}

/// Every value of a variable, even of a ranged one.
pub fn values_of(model: &Model, var: VarId) -> Vec<i64> {
    let ranges = model.domain(var).ranges();
    ranges.iter().flat_map(|&(low, high)| low..=high).collect()
}

/// A term that gives a number, with operators nested up to `depth`. It may be undefined.
pub fn number(random: &mut Random, model: &Model, depth: usize) -> Expr {
    let var = some_var(random, model);
    if depth == 0 {
        return if random.random_bool(0.8) {
            Expr::Var(var)
        } else {
            Expr::Const(random.random_range(-2..4))
        };
    }

    let a = number(random, model, depth - 1);
    let b = number(random, model, depth - 1);
    let c = number(random, model, depth - 1);
    let binary = [Op::Mul, Op::Mul, Op::Div, Op::Mod, Op::Min, Op::Max];

    match random.random_range(0..14) {
        0..3 => Op::Add.of([a, b, c]),
        3 => pick(random, &[Op::Neg, Op::Abs]).of([a]),
        4..8 => pick(random, &binary).of([a, b]),
        8 => Op::Element.of([a, b, c]),
        9 => Op::If.of([truth(random, model, depth - 1), a, b]),
        10 => truth(random, model, depth - 1),
        11 => Op::Pow.of([a, number(random, model, 0)]),
        12 if !model.domain(var).is_ranged() => lookup(random, model, var),
        _ => Expr::Var(var),
    }
}

/// A number for each value of a variable, as a price is.
fn lookup(random: &mut Random, model: &Model, var: VarId) -> Expr {
    let mut numbers = Vec::new();
    for _ in model.value_ids(var) {
        numbers.push(5 * random.random_range(0..4));
    }
    Expr::Lookup(var, numbers.into())
}

/// A term that gives a truth, with operators nested up to `depth`.
pub fn truth(random: &mut Random, model: &Model, depth: usize) -> Expr {
    let below = depth.saturating_sub(1);
    let vars = some_vars(random, model, 4);

    // At depth 0 it is one of the first five kinds, which have no truth inside them.
    let kinds = if depth == 0 { 5 } else { 15 };
    match random.random_range(0..kinds) {
        0..4 => {
            let comparison = *pick(random, &[Op::Eq, Op::Ne, Op::Ne, Op::Lt, Op::Le]);
            comparison.of([number(random, model, depth), number(random, model, depth)])
        }
        4 => {
            let term = number(random, model, depth);
            let low = random.random_range(-2..2);
            let high = random.random_range(2..9);
            term.within([(low, 1), (3, high)])
        }
        5 => truth(random, model, below).negated(),
        6..9 => {
            let connective = *pick(random, &[Op::Or, Op::Or, Op::And, Op::Eq]);
            connective.of([truth(random, model, below), truth(random, model, below)])
        }
        9 => Op::AllDifferent.of([
            number(random, model, below.min(1)),
            number(random, model, below.min(1)),
            number(random, model, below.min(1)),
        ]),
        10 => {
            let count = Expr::sum([
                truth(random, model, 0),
                truth(random, model, 0),
                truth(random, model, 0),
            ]);
            count.between(random.random_range(0..2), 1)
        }
        11 if random.random_bool(0.3) => Op::Circuit.of(vars.into_iter().map(Expr::Var)),
        12 if model.ranged().is_empty() => Expr::Automaton(vars, Arc::new(automaton(random))),
        _ => table(random, model),
    }
}

/// Three states, of which it starts in the first and accepts in the others.
fn automaton(random: &mut Random) -> Automaton {
    let mut transitions = Vec::new();
    for _ in 0..16 {
        let from = random.random_range(0..3);
        let value = random.random_range(-1..4);
        let to = random.random_range(0..3);
        transitions.push(Transition { from, value, to });
    }
    Automaton::new(0, vec![1, 2], transitions)
}

/// Rows that are allowed or forbidden. In a third of the tables, some cells stand for any value.
fn table(random: &mut Random, model: &Model) -> Expr {
    let vars = some_vars(random, model, 4);
    let share_of_stars = *pick(random, &[0.0, 0.0, 0.3]);
    let rows = random.random_range(1..=3usize.pow(vars.len() as u32));

    let mut cells = Vec::new();
    for _ in 0..rows {
        for &var in &vars {
            if random.random_bool(share_of_stars) {
                cells.push(ANY);
            } else {
                cells.push(some_value(random, model, var));
            }
        }
    }

    let table = Table {
        arity: vars.len(),
        cells,
        supports: random.random_bool(0.6),
    };
    Expr::Table(vars, Arc::new(table))
}

/// How the variables of a random model keep their values.
#[derive(Clone, Copy, PartialEq)]
enum Storage {
    Listed,
    SomeRanged,
}

/// A few small variables under rules of every kind.
pub fn mixed_model(seed: u64) -> Arc<Model> {
    small_model(seed, Storage::Listed)
}

/// The same, with about half of the variables kept as bounds.
pub fn ranged_model(seed: u64) -> Arc<Model> {
    small_model(seed, Storage::SomeRanged)
}

/// A mixed model for an even seed, and a ranged one for an odd seed.
pub fn mixed_or_ranged_model(seed: u64) -> Arc<Model> {
    if seed.is_multiple_of(2) {
        mixed_model(seed)
    } else {
        ranged_model(seed)
    }
}

fn small_model(seed: u64, storage: Storage) -> Arc<Model> {
    let mut random = random(seed);
    let mut model = Model::titled("test");

    for index in 0..random.random_range(3..=5) {
        let variable = Variable::new(format!("x{index}"), small_domain(&mut random, storage));
        model.add_variable(variable).unwrap();
    }
    for index in 0..random.random_range(1..=3) {
        let rule = truth(&mut random, &model, 2);
        // A rule that could overflow is refused, and the model goes without it.
        let _ = model.add_rule(format!("c{index}"), rule);
    }
    Arc::new(model)
}

/// A short run of numbers and one more, which may leave a gap. Or else a Boolean.
fn small_domain(random: &mut Random, storage: Storage) -> Domain {
    let low = random.random_range(-1..=1);
    let extra = random.random_range(low..5);
    let high = low + random.random_range(0..3);
    let numbers = Domain::numbers([(low, high), (extra, extra)], 0).unwrap();

    match random.random_range(0..6) {
        0 => Domain::boolean(),
        1..4 if storage == Storage::SomeRanged => numbers.forced_into_ranged(),
        _ => numbers,
    }
}

/// Boolean variables under short clauses and at-most-one groups, as in a feature model.
pub fn clausal_model(seed: u64) -> Arc<Model> {
    let mut random = random(seed);
    let mut model = Model::titled("test");

    for index in 0..CLAUSAL_VARIABLES {
        let variable = Variable::new(format!("x{index}"), Domain::boolean());
        model.add_variable(variable).unwrap();
    }

    for index in 0..random.random_range(4..12) {
        let mut lits = Vec::new();
        for var in some_vars(&mut random, &model, 6) {
            let value = i64::from(random.random_bool(0.7));
            lits.push(Expr::Var(var).equals(value));
        }
        lits.push(Expr::Var(VarId::new(index % CLAUSAL_VARIABLES)).negated());

        let is_group = index % 5 == 4;
        let rule = if is_group {
            Expr::sum(lits).at_most(1)
        } else {
            Expr::any(lits.into_iter().rev().take(4))
        };
        model.add_rule(format!("c{index}"), rule).unwrap();
    }
    Arc::new(model)
}

pub fn model_from(text: &str) -> Arc<Model> {
    match format::read(&Source::new("test", text)) {
        Ok(model) => Arc::new(model),
        Err(error) => panic!("{error}\n{text}"),
    }
}

/// A decision of any kind, which may well be refused.
pub fn decision(random: &mut Random, model: &Model, id: u64) -> Decision {
    let id = DecisionId::new(id);
    let var = some_var(random, model);
    let rule = truth(random, model, 0);
    let value = some_value(random, model, var);
    let other_value = some_value(random, model, var);

    match random.random_range(0..8) {
        0..4 => Decision::set(id, var, value),
        4 => Decision::keep(id, var, vec![value, other_value]),
        5 | 6 if !rule.scope().is_empty() => Decision::post(id, "a rule", rule),
        _ => Decision::exclude(id, var, vec![value]),
    }
}

/// The rules that hold unless they are switched off.
pub fn rules(model: &Model) -> Vec<Expr> {
    model.hard_rules().map(|rule| rule.expr.clone()).collect()
}

/// The disequalities that an all-different implies. They can be checked sooner.
fn pairs_of(rule: &Expr) -> Vec<Expr> {
    let Expr::Call(Op::AllDifferent, args) = rule else {
        return Vec::new();
    };
    let with_earlier =
        |at: usize| (0..at).map(move |other| args[at].clone().differs(args[other].clone()));
    (0..args.len()).flat_map(with_earlier).collect()
}

/// Every assignment that satisfies the rules. Each rule is checked once its last variable has a
/// value.
pub fn solutions(model: &Model, rules: &[Expr]) -> Vec<Solution> {
    let last_variable = |rule: &Expr| rule.scope().last().copied().unwrap_or(VarId::new(0));

    let mut rules = rules.to_vec();
    rules.extend(rules.iter().flat_map(pairs_of).collect::<Vec<_>>());

    let mut partial = vec![Solution::new()];
    for var in model.vars() {
        let due: Vec<_> = rules
            .iter()
            .filter(|rule| last_variable(rule) == var)
            .collect();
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

/// Those of the solutions that satisfy these further rules.
pub fn satisfying(
    model: &Model,
    solutions: &[Solution],
    rules: &[Arc<Constraint>],
) -> Vec<Solution> {
    let satisfies = |solution: &&Solution| {
        let value_of = |var| solution[var];
        rules.iter().all(|rule| model.holds(&rule.expr, &value_of))
    };
    solutions.iter().filter(satisfies).cloned().collect()
}

/// The listed values that the solutions use.
pub fn used_values(model: &Model, solutions: &[Solution]) -> ValueSet {
    let mut used = ValueSet::empty(model.value_count());
    for solution in solutions {
        for var in model.vars() {
            if let Some(value) = model.value_id(var, solution[var]) {
                used.insert(value);
            }
        }
    }
    used
}
