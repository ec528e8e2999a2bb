//! Each way to the nearest solution against brute force, which ranks every solution.

use std::sync::Arc;

use super::{CoreSearch, Ranking, Sought, Tier, Wish, greedily, on_circuit};
use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, pick};
use crate::engine::count::Compiler;
use crate::engine::{Instance, Problem};
use crate::model::{Model, Solution, ValueSet, VarId};
use crate::testing::{self, clausal_model, mixed_model, random, rounds, satisfying, values_of};

const SEEDS: u64 = 60;
const STEPS: u64 = 12;

fn model_of(seed: u64) -> Arc<Model> {
    if seed.is_multiple_of(3) {
        mixed_model(seed)
    } else {
        clausal_model(seed)
    }
}

fn some_ranking(random: &mut Random, model: &Model) -> Ranking {
    let tiers = &Tier::ALL[random.random_range(0..3)..];
    let mut wishes = Vec::new();
    for var in model.vars() {
        let wish = Wish {
            value: *pick(random, &values_of(model, var)),
            tier: *pick(random, tiers),
        };
        wishes.push(random.random_bool(0.9).then_some(wish));
    }
    Ranking::new(model, wishes.into())
}

fn denied(ranking: &Ranking, tier: Tier, solution: &Solution) -> Vec<VarId> {
    let denied = ranking
        .of_tier(tier)
        .filter(|&(var, value)| solution[var] != value);
    denied.map(|(var, _)| var).collect()
}

fn first_of(model: &Model, ranking: &Ranking, solutions: &[Solution]) -> Option<Solution> {
    let rank = |solution: &&Solution| {
        let changes = Tier::ALL.map(|tier| denied(ranking, tier, solution).len());
        let lacks = |&value| solution[model.owner(value)] != model.value(value);
        (changes, Vec::from_iter(ranking.order.iter().map(lacks)))
    };
    solutions.iter().min_by_key(rank).cloned()
}

#[test]
fn cores_that_are_kept_along_a_walk_give_the_first_solution() {
    let cancel = CancelToken::unlimited();
    for seed in 0..rounds(SEEDS) {
        let (model, mut random) = (model_of(seed), random(seed));
        let rules = testing::rules(&model);
        let all = testing::solutions(&model, &rules);
        let mut search =
            CoreSearch::new(Instance::with_rules(&Problem::new(model.clone()), &rules));

        let mut ranking = some_ranking(&mut random, &model);
        let mut decided = Vec::new();
        for step in 0..STEPS {
            let expected = first_of(&model, &ranking, &satisfying(&model, &all, &decided));
            let is_contradictory = expected.is_none();
            let found = search
                .nearest(&ranking, &decided, (&cancel).into())
                .unwrap();
            let expected = expected.map_or(Sought::Nothing, Sought::Found);
            assert_eq!(found, expected, "seed {seed}, step {step}");

            if random.random_bool(0.1) {
                ranking = some_ranking(&mut random, &model);
            } else if !decided.is_empty() && (is_contradictory || random.random_bool(0.3)) {
                decided.remove(random.random_range(0..decided.len()));
            } else {
                decided.push(testing::decision(&mut random, &model, step).rule);
            }
        }
    }
}

#[test]
fn a_circuit_gives_the_first_solution() {
    let cancel = CancelToken::unlimited();
    for seed in 0..rounds(SEEDS) {
        let (model, mut random) = (model_of(seed), random(seed));
        let rules = testing::rules(&model);
        let instance = Instance::with_rules(&Problem::new(model.clone()), &rules);
        let mut compiler = Compiler::new(instance, model.vars().collect(), &cancel).unwrap();
        let circuit = compiler.compile(&[], (&cancel).into()).unwrap().unwrap();

        let mut allowed = ValueSet::full(model.value_count());
        for value in model.values() {
            allowed.set(value, random.random_bool(0.93));
        }
        let mut solutions = testing::solutions(&model, &rules);
        solutions.retain(|own| model.values_in(own).all(|value| allowed.contains(value)));

        let ranking = some_ranking(&mut random, &model);
        let found = on_circuit(&model, &circuit, &allowed, &ranking);
        assert_eq!(found, first_of(&model, &ranking, &solutions), "seed {seed}");
    }
}

#[test]
fn a_greedy_solution_has_no_change_that_could_be_left_out() {
    let cancel = CancelToken::unlimited();
    for seed in 0..rounds(SEEDS) {
        let model = model_of(seed);
        let rules = testing::rules(&model);
        let all = testing::solutions(&model, &rules);
        let ranking = some_ranking(&mut random(seed), &model);
        let changes = |solution| {
            Tier::ALL
                .map(|tier| denied(&ranking, tier, solution))
                .concat()
        };

        let instance = Instance::with_rules(&Problem::new(model.clone()), &rules);
        let Sought::Found(found) = greedily(instance, &ranking, (&cancel).into()).unwrap() else {
            assert!(all.is_empty(), "seed {seed}");
            continue;
        };
        assert!(all.contains(&found), "seed {seed}");
        let own = changes(&found);
        for other in all.iter().map(changes) {
            let is_within = other.iter().all(|var| own.contains(var));
            assert!(!is_within || other.len() == own.len(), "seed {seed}");
        }
    }
}
