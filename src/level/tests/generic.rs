//! The framework paper's generic algorithm against the product's closure.

use std::sync::Arc;

use super::{LEVELS, changed, maintainer, network};
use crate::base::{CancelToken, Stopped};
use crate::engine::Problem;
use crate::level::local::generic::{self, Ending, Event, Seeker, Support, View, Watcher};
use crate::level::{Consistency, Domains};
use crate::model::{Constraint, Model, ValueId};
use crate::testing::{mixed_model, model_from, random, ranged_model, rounds, rules, solutions};

fn closure(
    model: &Arc<Model>,
    level: &str,
    decisions: &[Arc<Constraint>],
    watcher: Option<&mut dyn Watcher>,
) -> Result<Domains, Ending> {
    let level = Consistency::parse(level, model, &Default::default()).unwrap();
    let problem = Problem::new(model.clone());
    let rules = &model.constraints.raw;
    let cancel = CancelToken::unlimited();
    generic::enforce(&problem, rules, &level, decisions, watcher, &cancel).closure
}

#[test]
fn the_generic_algorithm_reaches_the_products_closure_at_every_level() {
    let levels = [
        &LEVELS[..],
        &["gic", "pic[check]+ac", "gc-spc", "nic[check]-ac"],
    ]
    .concat();
    let round_count = rounds(2);
    let mut narrowed = 0;

    for seed in 0..levels.len() as u64 * round_count {
        let level = levels[seed as usize % levels.len()];
        let model = match seed as usize / levels.len() % 4 {
            0 => mixed_model(seed),
            1 => ranged_model(seed),
            2 => network(5, 0.6, 0.25, seed),
            _ => network(5, 0.6, 0.4, seed),
        };
        let mut random = random(seed);
        let mut product = maintainer(&model, level);
        let declared = product.store().domains();

        let mut decisions = Vec::new();
        for step in 0..4 {
            let outcome = product.move_to(&decisions, &CancelToken::unlimited());
            let wanted = match outcome.unwrap() {
                Ok(()) => Ok(product.store().domains()),
                Err(_) => Err(Ending::Inconsistent),
            };
            let got = closure(&model, level, &decisions, None);
            assert_eq!(got, wanted, "{level}, seed {seed}, step {step}");

            narrowed += usize::from(got.is_ok_and(|domains| domains != declared));
            decisions = changed(&mut random, &model, &decisions);
        }
    }
    assert!(narrowed > levels.len());
}

/// Figure 2 as printed accepts this: the triangle has a solution when its pair is picked, and loses
/// it only when `ac` removes z = 3.
#[test]
fn a_sub_instance_that_is_only_checked_is_checked_again_after_a_removal() {
    let model = model_from(
        r#"(
            variables: [
                (name: "x", domain: Int(1, 2)), (name: "y", domain: Int(1, 2)),
                (name: "z", domain: Int(1, 3)), (name: "w", domain: Int(3, 3)),
            ],
            constraints: [(rule: "x != y"), (rule: "x != z"), (rule: "y != z"), (rule: "z != w")],
        )"#,
    );
    assert!(closure(&model, "pic[check]", &[], None).is_ok());
    assert!(closure(&model, "ac", &[], None).is_ok());

    for level in ["pic[check]+ac", "ac+pic[check]"] {
        assert_eq!(closure(&model, level, &[], None), Err(Ending::Inconsistent));
    }
}

/// Compares each search with brute force on its sub-instance, and the lists with their definitions.
#[derive(Default)]
struct Auditor {
    resumed: usize,
    inferred: usize,
}

impl Watcher for Auditor {
    fn see(&mut self, event: Event, view: &View) -> Result<(), Stopped> {
        let model = &view.store.model;
        match event {
            Event::Inferred(triple, id) => {
                let assignment = view.lists.assignments[id].as_ref().unwrap();
                assert!(assignment.values.iter().all(|&own| view.store.has(own)));
                assert!(assignment.svl.contains(&triple.seeker));
                self.inferred += 1;
            }
            Event::Searched {
                triple,
                from,
                found,
            } => {
                let Seeker::Value(value) = triple.seeker else {
                    panic!("these levels test values");
                };
                let instance = &view.instances[triple.instance];
                let own = instance.rules.iter();
                let own: Vec<_> = own.map(|rule| rule.constraint.expr.clone()).collect();

                let mut supports: Vec<Vec<ValueId>> = Vec::new();
                for solution in solutions(model, &own) {
                    let ids = instance.vars.iter();
                    supports.push(Vec::from_iter(
                        ids.filter_map(|&var| model.value_id(var, solution[var])),
                    ));
                }
                supports.retain(|support| {
                    support.contains(&value) && support.iter().all(|&id| view.store.has(id))
                });

                let found = found.map(|support| match support {
                    Support::Assignment(values) => values.to_vec(),
                    Support::Subdomain(_) => panic!("these levels have no inner one"),
                });
                assert_eq!(found, supports.into_iter().min());
                self.resumed += usize::from(from.is_some());
            }
            _ => {}
        }
        Ok(())
    }
}

#[test]
fn a_search_that_resumes_finds_the_least_support_that_is_left() {
    let mut auditor = Auditor::default();
    for seed in 0..rounds(30) {
        let model = network(4, 0.9, 0.4, seed);
        let level = ["ac", "pic", "nic"][seed as usize % 3];
        let outcome = closure(&model, level, &[], Some(&mut auditor));
        assert!(outcome.is_ok() || solutions(&model, &rules(&model)).is_empty());
    }
    assert!(auditor.resumed > 10 && auditor.inferred > 10);
}

#[test]
fn neighbourhoods_that_are_the_same_share_their_supports() {
    let complete = network(6, 1.0, 0.1, 0);
    let mut product = maintainer(&complete, "nic");
    let outcome = product.move_to(&[], &CancelToken::unlimited());

    assert_eq!(outcome, Ok(Ok(())));
    assert!(product.counters().searches < complete.value_count() as u64);
}
