//! Every lowering, propagator and reason, against brute force.

use std::sync::Arc;

use num_bigint::BigUint;

use super::state::Antecedent;
use super::*;
use crate::base::CancelToken;
use crate::base::random::{RngExt, pick};
use crate::model::{Domain, Expr, Model, Op, VarId, Variable};
use crate::testing::*;

fn instance(model: &Arc<Model>) -> Instance {
    Instance::with_rules(&Problem::new(model.clone()), &rules(model))
}

fn solve(instance: &mut Instance, goals: &[Lit]) -> Outcome {
    instance
        .solver
        .solve(goals, &CancelToken::unlimited())
        .unwrap()
}

/// Literals that give every variable its value in the tuple.
fn pins(instance: &mut Instance, tuple: &Solution) -> Vec<Lit> {
    let mut lits = Vec::new();
    for (var, &value) in tuple.iter_enumerated() {
        lits.extend(instance.assumptions(&Expr::Var(var).between(value, value), &[var]));
    }
    lits
}

#[test]
fn the_solver_accepts_exactly_the_tuples_that_satisfy_the_rules() {
    for seed in 0..rounds(300) {
        let model = mixed_or_ranged_model(seed);
        let mut instance = instance(&model);
        let wanted = solutions(&model, &rules(&model));
        for tuple in solutions(&model, &[]) {
            let goals = pins(&mut instance, &tuple);
            let found = solve(&mut instance, &goals) == Outcome::Found;
            assert_eq!(found, wanted.contains(&tuple), "seed {seed}, {tuple:?}");
        }
    }
}

#[test]
fn a_refutation_names_selectors_that_are_contradictory_by_themselves() {
    for seed in 0..rounds(300) {
        let model = mixed_or_ranged_model(seed);
        let mut random = random(seed);
        let mut all = rules(&model);
        all.extend(
            (0..3)
                .map(|_| truth(&mut random, &model, 1))
                .filter(|rule| model.magnitude(rule).is_some()),
        );
        let mut instance = Instance::with_rules(&Problem::new(model.clone()), []);
        let mut selectors = Vec::new();
        for (tag, rule) in all.iter().enumerate() {
            selectors.push(Assumption::new(instance.selector(rule), tag));
        }

        for _ in 0..4 {
            let mut chosen = selectors.clone();
            chosen.retain(|_| random.random_bool(0.7));
            instance.solver.assume(&chosen);
            if let Outcome::Refuted(core) = solve(&mut instance, &[]) {
                let is_chosen = |tag| chosen.contains(&selectors[tag]);
                assert!(core.iter().all(is_chosen), "seed {seed}");
                let named: Vec<_> = core.iter().map(|tag| all[tag].clone()).collect();
                assert!(solutions(&model, &named).is_empty(), "seed {seed}");
            } else {
                let solution = instance.solution();
                for &Assumption { tag, .. } in &chosen {
                    assert!(model.holds(&all[tag], &|var| solution[var]), "seed {seed}");
                }
            }
        }
    }
}

/// Each antecedent, read as a clause, must hold in every solution. A solution settles every
/// literal, since all are functions of the model's variables.
#[test]
fn every_antecedent_on_the_trail_is_a_valid_clause() {
    let mut checked = 0;
    for seed in 0..rounds(120) {
        let model = mixed_or_ranged_model(seed);
        let mut random = random(seed);
        let mut instance = instance(&model);
        let tuples = solutions(&model, &[]);
        let mut clauses = Vec::new();
        for _ in 0..6 {
            let goals = pins(&mut instance, pick(&mut random, &tuples));
            solve(&mut instance, &goals[..goals.len().min(2)]);
            let state = &instance.solver.state;
            for &lit in &state.trail[state.end_of(0)..] {
                let antecedent = state.antecedent(lit);
                if !matches!(antecedent, Antecedent::Decision) {
                    clauses.push(
                        state
                            .false_lits(antecedent)
                            .chain([lit])
                            .collect::<Vec<_>>(),
                    );
                }
            }
        }
        for solution in solutions(&model, &rules(&model)) {
            let goals = pins(&mut instance, &solution);
            assert_eq!(solve(&mut instance, &goals), Outcome::Found, "seed {seed}");
            assert!(
                clauses
                    .iter()
                    .all(|clause| clause.iter().any(|&lit| instance.solver.is_true(lit))),
                "{seed}"
            );
            checked += clauses.len();
        }
    }
    assert!(checked > 10_000);
}

#[test]
fn minimising_finds_the_least_value() {
    for seed in 0..rounds(120) {
        let model = mixed_or_ranged_model(seed);
        let cost = number(&mut random(seed + 1), &model, 2);
        if model.magnitude(&cost).is_none() {
            continue;
        }
        let all = solutions(&model, &rules(&model));
        let wanted = all
            .iter()
            .filter_map(|tuple| model.evaluate(&cost, &|var| tuple[var]))
            .min();
        let mut instance = instance(&model);
        let (int, defined) = instance.int(&cost);
        instance.solver.assume(&[Assumption::untagged(defined)]);
        if solve(&mut instance, &[]) != Outcome::Found {
            assert_eq!(wanted, None, "seed {seed}");
            continue;
        }

        let minimisation = Minimisation {
            int,
            lower_bound: i64::MIN,
            best: instance.int_value(int),
            tolerance: 0,
        };
        let cancel = &CancelToken::unlimited();
        let least = instance.minimise(minimisation, cancel.into(), |_, _| ());
        assert_eq!(Some(least.unwrap().bound), wanted, "seed {seed}");
    }
}

fn x(index: usize) -> Expr {
    Expr::Var(VarId::new(index))
}

fn model_of(count: usize, high: i64, rules: impl IntoIterator<Item = Expr>) -> Arc<Model> {
    let mut model = Model::titled("test");
    let domain = Domain::numbers([(0, high)], 0).unwrap();
    for var in 0..count {
        let variable = Variable::new(format!("x{var}"), domain.clone());
        model.add_variable(variable).unwrap();
    }
    for rule in rules {
        model.add_rule("rule", rule).unwrap();
    }
    Arc::new(model)
}

#[test]
fn bounds_do_not_creep_round_a_cycle() {
    let model = model_of(
        3,
        1_000_000_000,
        (0..3).map(|var| x(var).below(x((var + 1) % 3))),
    );
    let mut instance = instance(&model);
    assert!(matches!(solve(&mut instance, &[]), Outcome::Refuted(_)));
    assert!(instance.solver.lit_count() < 10_000);
}

fn weighed(factors: &[i64]) -> Expr {
    Op::Add.of(factors
        .iter()
        .enumerate()
        .map(|(var, &factor)| x(var).times(factor)))
}

#[test]
fn wide_linear_contradictions_are_refuted_without_crossing_the_range() {
    let parity = [
        weighed(&[1, -2, 0]).between(0, 0),
        weighed(&[1, 0, -2]).between(1, 1),
    ];
    let hidden_parity = [
        weighed(&[3, 5, -7]).between(0, 0),
        weighed(&[1, 1, 1]).between(999_999_999, 999_999_999),
    ];
    let thin_gap = [
        weighed(&[1, 1, 1]).below(500_000_000),
        Expr::from(1_000_000_100).below(weighed(&[2, 2, 1])),
    ];
    for rules in [parity, hidden_parity, thin_gap] {
        let mut instance = instance(&model_of(3, 1_000_000_000, rules));
        let budget = Budget {
            work: 5_000_000,
            cancel: &CancelToken::unlimited(),
        };
        assert!(matches!(
            instance.solver.solve(&[], budget),
            Ok(Outcome::Refuted(_))
        ));
    }
}

#[test]
fn reasoning_on_all_linear_rules_refutes_a_system_only_without_its_planted_solution() {
    let mut refuted = 0;
    for seed in 0..rounds(120) {
        let mut random = random(seed);
        let planted: Vec<i64> = (0..4).map(|_| random.random_range(0..1_000_000)).collect();
        let is_spoilt = seed % 2 == 1;
        let rules = (0..random.random_range(2..7)).map(|_| {
            let factors: Vec<i64> = (0..4).map(|_| random.random_range(-6..7)).collect();
            let sum = factors
                .iter()
                .zip(&planted)
                .map(|(factor, value)| factor * value)
                .sum::<i64>()
                - i64::from(is_spoilt);
            if random.random_bool(0.5) {
                weighed(&factors).between(sum, sum)
            } else {
                weighed(&factors).below(sum + 1)
            }
        });
        let mut solver = instance(&model_of(4, 1_000_000, rules.collect::<Vec<_>>())).solver;
        let failed = solver.check_linear_system().is_err();
        assert!(is_spoilt || !failed, "seed {seed}");
        refuted += usize::from(failed);
    }
    assert!(refuted > 10, "{refuted}");
}

#[test]
fn a_hidden_pigeonhole_is_refuted_by_matching() {
    let crowded = (0..15).map(|var| x(var).below(14));
    let model = model_of(20, 24, crowded.chain([Op::AllDifferent.of((0..20).map(x))]));
    let mut instance = instance(&model);
    assert!(matches!(solve(&mut instance, &[]), Outcome::Refuted(_)));
    assert!(instance.solver.conflicts < 1000);
}

#[test]
fn a_spent_budget_gives_a_lower_bound_and_says_so() {
    let sides =
        |offset: i64| Op::AllDifferent.of((0..10).map(|row| x(row).plus(offset * row as i64)));
    let model = model_of(10, 9, [-1, 0, 1].map(sides));
    let problem = Problem::new(model.clone());
    let cancel = CancelToken::unlimited();
    let count_within = |work| {
        let budget = Budget {
            work,
            cancel: &cancel,
        };
        count::count(&problem, rules(&model), budget).unwrap()
    };
    let all = BigUint::from(724u32);

    let partial = count_within(200_000);
    assert!(!partial.exact);
    assert!(BigUint::ZERO < partial.solutions && partial.solutions < all);
    assert_eq!(count_within(u64::MAX).solutions, all);
}

/// Many rules `t == a + 1` over ranged variables, which are slow to lower and to inline.
fn chain_of_totals() -> Arc<Model> {
    let variables = (0..6000).map(|at| format!("(name: \"v{at}\", domain: Int(0, 100000)),"));
    let rules = (0..3000).map(|at| format!("(rule: \"v{} == v{} + 1\"),", 2 * at, 2 * at + 1));
    model_from(&format!(
        "(variables: [{}], constraints: [{}])",
        String::from_iter(variables),
        String::from_iter(rules)
    ))
}

#[test]
fn lowering_inlining_and_ordering_stop_when_cancelled() {
    let model = chain_of_totals();
    let problem = Problem::new(model.clone());
    let cancel = CancelToken::unlimited();
    cancel.cancel();
    assert!(Instance::build(&problem, &rules(&model), &cancel).is_err());
    assert!(Instance::guarded(&problem, &rules(&model), &cancel).is_err());
    assert!(count::branching_order(&model, &rules(&model), usize::MAX, &cancel).is_err());
    assert!(count::count(&problem, rules(&model), (&cancel).into()).is_err());
}
