//! Selections against brute force, and models long enough to be taken as catalogues by the layers
//! above.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::selection::Selection;
use super::{Catalogue, Selected};
use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, pick};
use crate::engine::{Budget, Problem};
use crate::model::{
    ANY, Constraint, Domain, Expr, Model, Objective, Solution, Table, VarId, Variable,
};
use crate::testing::*;

/// A long table on three of four variables, with perhaps stars, ranged columns, defaults and other
/// rules. Its rows repeat, so that brute force stays quick.
pub fn catalogue_model(seed: u64) -> Arc<Model> {
    let mut random = random(seed);
    let mut model = Model::titled("test");
    for index in 0..4 {
        let mut domain = Domain::numbers([(0, random.random_range(1..4)), (5, 5)], 0).unwrap();
        if random.random_bool(0.3) {
            domain = domain.forced_into_ranged();
        }
        let mut variable = Variable::new(format!("x{index}"), domain);
        variable.default = random.random_bool(0.3).then_some(1);
        model.add_variable(variable).unwrap();
    }

    let vars = [2, 0, 3].map(VarId::new).to_vec();
    let table = long_table(&mut random, &model, &vars);
    model.add_rule("rows", Expr::Table(vars, table)).unwrap();
    for index in 0..random.random_range(0..3) {
        let rule = truth(&mut random, &model, 0);
        model.add_rule(format!("c{index}"), rule).unwrap();
    }
    Arc::new(model)
}

fn long_table(random: &mut Random, model: &Model, vars: &[VarId]) -> Arc<Table> {
    let share_of_stars = *pick(random, &[0.0, 0.2]);
    let mut cells = Vec::new();
    for _ in 0..16 {
        for &var in vars {
            // Some rows have a 4, which no variable takes.
            let value = random.random_range(0..=model.domain(var).bounds().1);
            let is_star = random.random_bool(share_of_stars);
            cells.push(if is_star { ANY } else { value });
        }
    }
    Arc::new(Table {
        arity: vars.len(),
        cells: cells.repeat(super::tuning::LEAST_ROWS / 16),
        supports: true,
    })
}

/// A model, some decisions, and the solutions under them.
struct Case {
    model: Arc<Model>,
    catalogue: Catalogue,
    decided: Vec<Arc<Constraint>>,
    solutions: Vec<Solution>,
}

fn case(seed: u64) -> Case {
    let model = match seed % 3 {
        0 => mixed_or_ranged_model(seed / 3),
        _ => catalogue_model(seed),
    };
    let mut random = random(seed);
    let mut decisions = Vec::new();
    for id in 0..random.random_range(0..3) {
        decisions.push(decision(&mut random, &model, id));
    }

    let decided: Vec<_> = decisions.iter().map(|own| own.rule.clone()).collect();
    Case {
        catalogue: Catalogue::of_any(&Problem::new(model.clone()), &model.constraints.raw),
        solutions: satisfying(&model, &solutions(&model, &rules(&model)), &decided),
        model,
        decided,
    }
}

/// Checks that just the cases with solutions have a selection, and hands those on.
fn for_each_selection(mut check: impl FnMut(u64, &Case, Selection)) {
    let mut checked = 0;
    for seed in 0..rounds(120) {
        let case = case(seed);
        let cancel = CancelToken::unlimited();
        match case.catalogue.select(&case.decided, &cancel).unwrap() {
            Selected::Solutions(selection) => {
                assert!(!case.solutions.is_empty(), "seed {seed}");
                check(seed, &case, selection);
                checked += 1;
            }
            Selected::Nothing => assert!(case.solutions.is_empty(), "seed {seed}"),
            Selected::Declined => panic!("seed {seed} is declined"),
        }
    }
    assert!(checked > 40, "only {checked}");
}

#[test]
fn a_projection_has_just_the_values_and_bounds_of_solutions() {
    for_each_selection(|seed, case, selection| {
        let projection = selection.project();
        let used = used_values(&case.model, &case.solutions);
        assert_eq!(projection.values, used, "seed {seed}");

        assert_eq!(projection.extents.len(), case.model.ranged().len());
        for extent in projection.extents {
            let column = || case.solutions.iter().map(|own| own[extent.var]);
            assert_eq!(Some(extent.least), column().min(), "seed {seed}");
            assert_eq!(Some(extent.greatest), column().max(), "seed {seed}");
        }
    });
}

#[test]
fn rows_that_repeat_or_overlap_are_counted_once() {
    let cancel = &CancelToken::unlimited();
    let mut cut_short = 0;
    for_each_selection(|seed, case, selection| {
        let tally = selection.count(cancel.into()).unwrap();
        assert!(tally.exact);
        assert_eq!(tally.solutions, case.solutions.len().into(), "seed {seed}");

        for (value, &share) in tally.shares.iter_enumerated() {
            let has_it = |own: &&Solution| own[case.model.owner(value)] == case.model.value(value);
            let uses = case.solutions.iter().filter(has_it).count();
            let wanted = uses as f32 / case.solutions.len() as f32;
            assert!((share - wanted).abs() < 1e-4, "seed {seed}");
        }

        let hurried = selection.count(Budget { work: 0, cancel }).unwrap();
        assert!(hurried.solutions <= tally.solutions, "seed {seed}");
        assert!(!hurried.exact || hurried.solutions == tally.solutions);
        cut_short += usize::from(!hurried.exact);
    });
    assert!(cut_short > 10, "only {cut_short}");
}

#[test]
fn asking_for_more_solutions_than_there_are_gives_each_once() {
    for_each_selection(|seed, case, selection| {
        let varied = |count| selection.varied(count, &CancelToken::unlimited()).unwrap();
        assert_eq!(varied(3).len(), case.solutions.len().min(3), "seed {seed}");

        if case.solutions.len() < 40 {
            let drawn = varied(40);
            assert_eq!(drawn.len(), case.solutions.len(), "seed {seed}");
            assert_eq!(BTreeSet::from_iter(&drawn), case.solutions.iter().collect());
        }
    });
}

/// The solutions that are left when each default is taken in turn, if it still fits.
fn by_defaults(model: &Model, mut solutions: Vec<Solution>) -> Vec<Solution> {
    for (var, variable) in model.variables.iter_enumerated() {
        let has_default = |own: &Solution| Some(own[var]) == variable.default;
        if solutions.iter().any(has_default) {
            solutions.retain(has_default);
        }
    }
    solutions
}

#[test]
fn a_completion_takes_each_default_that_still_fits() {
    for_each_selection(|seed, case, selection| {
        let fitting = by_defaults(&case.model, case.solutions.clone());
        assert!(fitting.contains(&selection.by_defaults()), "seed {seed}");
    });
}

#[test]
fn costs_are_the_best_of_any_solution() {
    let mut priced = 0;
    for_each_selection(|seed, case, _| {
        let model = &case.model;
        let mut random = random(seed);
        let objective = Objective {
            expr: number(&mut random, model, 1).minus(number(&mut random, model, 1).times(3)),
            denominator: 1,
            maximize: seed % 2 == 0,
        };
        let cost = |own: &Solution| model.evaluate(&objective.expr, &|var| own[var]);
        let best_among = |is_among: &dyn Fn(&Solution) -> bool| {
            let among = case.solutions.iter().filter(|own| is_among(own));
            let costs = among.filter_map(cost);
            if objective.maximize {
                costs.max()
            } else {
                costs.min()
            }
        };

        let cancel = CancelToken::unlimited();
        let costs = case.catalogue.costs(&case.decided, &objective, &cancel);
        let Selected::Solutions(costs) = costs.unwrap() else {
            return assert_eq!(best_among(&|_| true), None, "seed {seed}");
        };
        priced += 1;
        let best = costs.best();
        assert_eq!(Some(best), best_among(&|_| true), "seed {seed}");

        for var in model.vars() {
            for (value, found) in model.value_ids(var).zip(costs.best_by_value(var)) {
                let wanted = best_among(&|own| own[var] == model.value(value));
                assert_eq!(found, wanted, "seed {seed}");
            }
        }

        let mut optimal = case.solutions.clone();
        optimal.retain(|own| cost(own) == Some(best));
        let fitting = by_defaults(model, optimal);
        assert!(
            fitting.contains(&costs.optima().by_defaults()),
            "seed {seed}"
        );
    });
    assert!(priced > 40, "only {priced}");
}

#[test]
fn what_a_selection_declines_is_still_answered_by_search() {
    let mut declined = 0;
    for seed in 0..rounds(60) {
        let case = case(seed);
        let rules = [&case.model.constraints.raw[..], &case.decided].concat();
        let mut catalogue = case.catalogue.with_rules(&rules);
        catalogue.most_cells = 0;

        let cancel = CancelToken::unlimited();
        let selected = catalogue.select(&[], &cancel).unwrap();
        declined += usize::from(matches!(selected, Selected::Declined));
        let has_solution = catalogue.has_solution(&cancel).unwrap();
        assert_eq!(has_solution, !case.solutions.is_empty(), "seed {seed}");
    }
    assert!(declined > 10, "only {declined}");
}

#[test]
fn tables_that_cross_are_no_catalogue() {
    let mut model = Model::titled("test");
    for name in ["a", "b", "c"] {
        let variable = Variable::new(name, Domain::one_to(9));
        model.add_variable(variable).unwrap();
    }
    for pair in [[0, 1], [1, 2]] {
        let vars = pair.map(VarId::new).to_vec();
        let table = long_table(&mut random(0), &model, &vars);
        model.add_rule("rows", Expr::Table(vars, table)).unwrap();
    }

    let problem = Problem::new(Arc::new(model));
    let rules = &problem.model.constraints.raw;
    assert!(Catalogue::of(&problem, &rules[..1]).is_some());
    assert!(Catalogue::of(&problem, rules).is_none());
}
