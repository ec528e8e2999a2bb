//! Explanations, repairs, completions and audits against brute force.

use std::cmp::Reverse;
use std::sync::Arc;

use super::audit::{Anomaly, audit};
use super::{Decision, DecisionId, Reasoner, Rulebook, rules_of};
use crate::base::CancelToken;
use crate::base::random::RngExt;
use crate::engine::Problem;
use crate::engine::catalogue::tests::catalogue_model;
use crate::format::generated::Network;
use crate::level::Consistency;
use crate::model::{Constraint, Expr, Model, Objective, PerValue, Solution};
use crate::testing::*;

/// A random model under a few accepted decisions.
struct Case {
    model: Arc<Model>,
    reasoner: Reasoner,
    /// The model's solutions, whatever is decided.
    all: Vec<Solution>,
}

fn rulebook(model: &Arc<Model>) -> Rulebook {
    Rulebook::new(Problem::new(model.clone()), &[])
}

impl Case {
    /// `None` if no decision was accepted.
    fn new(seed: u64, level: Consistency) -> Option<Case> {
        let model = if seed.is_multiple_of(2) {
            clausal_model(seed)
        } else if seed % 6 == 5 {
            catalogue_model(seed)
        } else {
            mixed_model(seed)
        };
        let mut random = random(seed);
        let mut reasoner = Reasoner::new(rulebook(&model), level, Vec::new());
        for id in 1..=7 {
            let mut decisions = reasoner.decisions().to_vec();
            decisions.push(Decision {
                priority: random.random_range(0..3) / 2,
                ..decision(&mut random, &model, id)
            });
            reasoner
                .decide(&decisions, &CancelToken::unlimited())
                .unwrap();
        }

        if reasoner.decisions().is_empty() {
            return None;
        }
        Some(Case {
            all: solutions(&model, &rules(&model)),
            model,
            reasoner,
        })
    }

    /// A decision for each value that is gone.
    fn refused(&self) -> Vec<Decision> {
        let (model, present) = (&self.model, self.reasoner.domains().present);
        let gone = model.values().filter(|&value| !present.contains(value));
        gone.map(|value| Decision::set(DecisionId::new(99), model.owner(value), model.value(value)))
            .collect()
    }

    fn left_by(&self, decisions: &[Decision]) -> Vec<Solution> {
        satisfying(&self.model, &self.all, &rules_of(decisions))
    }

    /// Whether the level accepts the decisions.
    fn allows(&mut self, decisions: &[Decision]) -> bool {
        if self.reasoner.level.is_global() {
            return !self.left_by(decisions).is_empty();
        }
        let domains = self.reasoner.preview(decisions, &CancelToken::unlimited());
        domains.unwrap().is_some()
    }

    /// The minimal repairs, best first, by trying every set of the standing decisions.
    fn repairs_by_brute_force(&mut self, wanted: &Decision) -> Vec<Vec<DecisionId>> {
        let standing = self.reasoner.decisions().to_vec();
        let members = |set: u32| -> Vec<Decision> {
            let places = (0..standing.len()).filter(|at| set >> at & 1 == 1);
            places.map(|at| standing[at].clone()).collect()
        };

        let mut working = Vec::new();
        for set in 0..1 << standing.len() {
            let mut kept = members(!set);
            kept.push(wanted.clone());
            if self.allows(&kept) {
                working.push(set);
            }
        }

        let is_minimal = |set: &u32| {
            working
                .iter()
                .all(|other| other == set || other & !set != 0)
        };
        let mut minimal: Vec<_> = working.iter().copied().filter(is_minimal).collect();
        minimal.sort_by_key(|&set| {
            let important = members(set).iter().filter(|own| own.priority == 1).count();
            (important, set.count_ones(), Reverse(set))
        });
        let ids = |set| members(set).iter().map(|own| own.id).collect();
        minimal.into_iter().map(ids).collect()
    }
}

fn cases_under_gic() -> impl Iterator<Item = Case> {
    (0..200).filter_map(|seed| Case::new(seed, Consistency::gic()))
}

fn without<T: Clone>(items: &[T], at: usize) -> Vec<T> {
    [&items[..at], &items[at + 1..]].concat()
}

#[test]
fn each_explanation_is_sufficient_and_minimal() {
    let cancel = CancelToken::unlimited();
    for mut case in cases_under_gic() {
        for wanted in case.refused() {
            let (var, values) = wanted.named().unwrap();
            let range = (values[0], values[0]);
            let why = case
                .reasoner
                .why_not(var, &[range], &cancel)
                .unwrap()
                .unwrap();

            let given = [&why.decisions[..], &[wanted]].concat();
            let cited: Vec<_> = why.rules.iter().map(|rule| rule.expr.clone()).collect();
            let is_possible = |rules: &[Expr]| {
                let all = solutions(&case.model, rules);
                !satisfying(&case.model, &all, &rules_of(&given)).is_empty()
            };
            assert!(!is_possible(&cited));
            for rule in 0..cited.len() {
                assert!(is_possible(&without(&cited, rule)));
            }
            for decision in 0..why.decisions.len() {
                assert!(!case.left_by(&without(&given, decision)).is_empty());
            }

            let steps = why.steps(&case.reasoner.book.problem, None, &cancel);
            assert!(!steps.unwrap().is_empty());
        }
    }
}

#[test]
fn repairs_are_the_best_minimal_sets_at_any_level() {
    let cancel = CancelToken::unlimited();
    for seed in 0..rounds(48) {
        let level = match seed % 3 {
            0 => Consistency::ac(),
            _ => Consistency::gic(),
        };
        let Some(mut case) = Case::new(seed, level) else {
            continue;
        };
        let standing = case.reasoner.decisions().to_vec();
        for wanted in case.refused().into_iter().take(3) {
            let mut best = case.repairs_by_brute_force(&wanted);
            best.truncate(10);
            let repairs = case.reasoner.repairs(&standing, &[wanted.rule], &cancel);
            assert_eq!(repairs.unwrap().lists, best, "seed {seed}");
        }
    }
}

#[test]
fn counts_and_varied_solutions_agree_with_brute_force() {
    let cancel = CancelToken::unlimited();
    for mut case in cases_under_gic() {
        let standing = case.reasoner.decisions()[..1].to_vec();
        let left = case.left_by(&standing);

        let tally = case.reasoner.book.count(&standing, (&cancel).into());
        assert_eq!(tally.unwrap().solutions, left.len().into());

        let mut varied = case
            .reasoner
            .advisor()
            .varied(&standing, 5, &cancel)
            .unwrap();
        varied.sort();
        varied.dedup();
        assert_eq!(varied.len(), left.len().min(5));
        assert!(varied.iter().all(|solution| left.contains(solution)));
    }
}

#[test]
fn the_best_cost_of_all_and_with_each_value_agrees_with_brute_force() {
    let cancel = CancelToken::unlimited();
    let total = |solution: &Solution| solution.iter().sum::<i64>();
    for mut case in cases_under_gic() {
        let standing = case.reasoner.decisions()[..1].to_vec();
        let left = case.left_by(&standing);
        let (model, advisor) = (&case.model, case.reasoner.advisor());
        let goal = Objective {
            expr: Expr::sum(model.vars().map(Expr::Var)),
            denominator: 1,
            maximize: true,
        };

        let completion = advisor.complete(&standing, Some(&goal), &cancel).unwrap();
        assert_eq!(completion.unwrap().cost, left.iter().map(total).max());

        let values: Vec<_> = model.values().collect();
        let mut costs: PerValue<_> = vec![None; values.len()].into();
        let note = |value, cost| costs[value] = Some(cost);
        advisor
            .best_with(&standing, &goal, &values, &cancel, note)
            .unwrap();
        for value in values {
            let has_it = |own: &&Solution| own[model.owner(value)] == model.value(value);
            assert_eq!(costs[value], left.iter().filter(has_it).map(total).max());
        }
    }
}

#[test]
fn the_audit_finds_exactly_the_redundant_rules() {
    let catalogues = (0..60).map(catalogue_model);
    for model in (0..100).map(clausal_model).chain(catalogues) {
        let rules = rules(&model);
        let all = solutions(&model, &rules);
        if all.is_empty() {
            continue;
        }

        let mut found = Vec::new();
        let mut note = |finding, _| {
            if let Anomaly::Redundant(rule) = finding {
                found.push(rule);
            }
        };
        audit(&rulebook(&model), &CancelToken::unlimited(), &mut note).unwrap();

        for (at, rule) in model.constraints.iter().enumerate() {
            let is_redundant = solutions(&model, &without(&rules, at)) == all;
            assert_eq!(found.iter().any(|own| Arc::ptr_eq(own, rule)), is_redundant);
        }
    }
}

#[test]
fn each_dead_value_of_a_catalogue_has_a_minimal_cause() {
    let mut checked = 0;
    for model in (0..80).map(catalogue_model) {
        let mut check = |finding, cited: Vec<Arc<Constraint>>| {
            let Anomaly::Dead(value) = finding else {
                return;
            };
            let allows =
                |rules: &[Expr]| used_values(&model, &solutions(&model, rules)).contains(value);
            let cited: Vec<_> = cited.iter().map(|rule| rule.expr.clone()).collect();
            assert!(!allows(&cited));
            assert!((0..cited.len()).all(|at| allows(&without(&cited, at))));
            checked += 1;
        };
        audit(&rulebook(&model), &CancelToken::unlimited(), &mut check).unwrap();
    }
    assert!(checked > 50, "only {checked}");
}

/// The names of the rules that make a model contradictory.
fn contradiction_in(model: &Arc<Model>) -> Option<Vec<String>> {
    let mut reasoner = Reasoner::new(rulebook(model), Consistency::gic(), Vec::new());
    reasoner.impose(&[], &CancelToken::unlimited()).unwrap();
    Some(reasoner.clash()?.rule_names())
}

#[test]
fn cores_that_are_large_enough_to_rotate_are_minimal() {
    let mut large = 0;
    for seed in 0..rounds(8) {
        let network = Network {
            variables: 8,
            values: 3,
            density: 0.8,
            tightness: 0.33,
            seed,
        };
        let model = Arc::new(network.model().unwrap());
        let Some(names) = contradiction_in(&model) else {
            continue;
        };
        large += usize::from(names.len() >= 8);

        let rule = |name: &String| model.constraints[model.rule_id(name).unwrap()].expr.clone();
        let cited: Vec<_> = names.iter().map(rule).collect();
        assert!(solutions(&model, &cited).is_empty(), "seed {seed}");
        for at in 0..cited.len() {
            let others = without(&cited, at);
            assert!(!solutions(&model, &others).is_empty(), "seed {seed}");
        }
    }
    assert!(large >= 4, "only {large}");
}

#[test]
fn a_long_chain_is_explained_by_its_links_and_no_side_branch() {
    const LINKS: usize = 5000;
    let mut text = format!("p cnf {} {}\n1 0\n", 2 * LINKS + 1, 2 * LINKS + 2);
    for from in 1..=LINKS {
        let side = LINKS + 1 + from;
        text += &format!("-{from} {} 0\n-{from} {side} 0\n", from + 1);
    }
    text += &format!("-{} 0\n", LINKS + 1);

    let numbers = [1].into_iter().chain((1..=LINKS + 1).map(|link| 2 * link));
    let wanted = numbers.map(|number| format!("clause {number}")).collect();
    assert_eq!(contradiction_in(&model_from(&text)), Some(wanted));
}
