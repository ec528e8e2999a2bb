//! The promises of the proposal on small random Kconfig trees, against brute force.

use std::sync::Arc;

use super::{Aim, Start};
use crate::base::CancelToken;
use crate::base::random::{RngExt, pick};
use crate::configurator::{Advisor, Decision, DecisionId, Rulebook};
use crate::engine::Problem;
use crate::model::{Model, PerVar, Solution, VarId};
use crate::testing::trees::{assignments, is_fixed_point, tree_model, tree_text};
use crate::testing::{random, rounds, some_var};

/// What a start gives with these lines of a solution added. `None` if that is no solution.
fn merged(model: &Model, aim: &Aim, lines: &[VarId], solution: &Solution) -> Option<Solution> {
    let mut evaluation = model.evaluation(|var| aim.stated(var))?;
    let symbols = &model.kconfig()?.symbols;
    let line = |&var: &VarId| (symbols[var], Some(model.kconfig_value(var, solution[var])));
    evaluation.amend(lines.iter().map(line));
    evaluation
        .is_solution()
        .then(|| model.solution_of(&evaluation))
}

#[test]
fn a_request_gets_a_solution_by_lines_of_which_none_is_spare() {
    let cancel = CancelToken::unlimited();
    let seeds = rounds(60);
    for seed in 0..seeds {
        let (model, mut random) = (tree_model(seed), random(seed));
        let mut solutions = assignments(&model);
        solutions.retain(|own| is_fixed_point(&model, own));
        if solutions.is_empty() {
            continue;
        }

        let origin = pick(&mut random, &solutions).clone();
        let evaluation = model.evaluation(|var| Some(origin[var])).unwrap();
        let line = |var: VarId| {
            let is_valid = !model.show(var, origin[var]).is_empty();
            (is_valid && evaluation.is_written(evaluation.kconfig.symbols[var]))
                .then_some(origin[var])
        };
        let values: PerVar<_> = model.vars().map(line).collect();
        let source = String::new();
        let aim = Aim {
            start: Some(Arc::new(Start { source, values })),
            ..Aim::default()
        };

        let mut advisor = Advisor::new(&Rulebook::new(Problem::new(model.clone()), &[]));
        let untouched = advisor.propose(&aim, &[], &cancel).unwrap();
        assert_eq!(untouched.as_deref(), Some(&origin), "seed {seed}");

        for _ in 0..6 {
            let var = some_var(&mut random, &model);
            let listed = model.domain(var).listed();
            let value = listed[random.random_range(0..listed.len())];
            let context = format!(
                "seed {seed}, {} = {} from {origin:?} in\n{}",
                model.name(var),
                model.show(var, value),
                tree_text(seed)
            );

            let wanted = Decision::set(DecisionId::UNNUMBERED, var, value);
            let ways = advisor.ways(&aim, &[], &wanted, &cancel).unwrap();
            let is_viable = solutions.iter().any(|own| own[var] == value);
            assert_eq!(!ways.is_empty(), is_viable, "{context}");
            for way in &ways {
                assert!(solutions.contains(&way.proposal), "{context}");
                assert_eq!(way.proposal[var], value, "{context}");
            }

            let Some(proposal) = ways.first().map(|way| &*way.proposal) else {
                continue;
            };
            let lines = model.lines_between(|var| aim.stated(var), proposal);
            let whole = merged(&model, &aim, &lines, proposal);
            assert_eq!(whole.as_ref(), Some(proposal), "{context}");
            for &spare in lines.iter().filter(|&&own| own != var) {
                let others = Vec::from_iter(lines.iter().copied().filter(|&own| own != spare));
                let without = merged(&model, &aim, &others, proposal);
                assert!(without.is_none_or(|own| own[var] != value), "{context}");
            }
        }
    }
}
