//! The promises of the proposal, along random walks on models that call for each of its methods.

use std::fmt::Write;
use std::sync::Arc;

use super::{Aim, Favour, Start};
use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, pick};
use crate::configurator::{Advisor, Decision, DecisionId, Reasoner, Rulebook, rules_of};
use crate::engine::Problem;
use crate::level::Consistency;
use crate::model::{Expr, Model, Objective, Solution, VarId};
use crate::testing::{self, model_from, random, rounds, satisfying};

const SEEDS: u64 = 48;
const STEPS: u64 = 8;

/// A model with all its solutions.
struct Case {
    model: Arc<Model>,
    solutions: Vec<Solution>,
}

impl Case {
    fn new(seed: u64, random: &mut Random) -> Case {
        let model = match seed % 4 {
            0 => testing::mixed_model(seed),
            1 => testing::ranged_model(seed),
            2 => testing::clausal_model(seed),
            _ => return Case::priced(random),
        };
        let solutions = testing::solutions(&model, &testing::rules(&model));
        Case { model, solutions }
    }

    /// Parts with prices and a few rules. The last variable is the total.
    fn priced(random: &mut Random) -> Case {
        const PARTS: usize = 5;
        let (mut parts, mut rules) = (String::new(), String::new());
        let mut prices = Vec::new();
        for part in 0..PARTS {
            let [one, two] = [(); 2].map(|()| 10 * random.random_range(0..9));
            prices.push([0, one, two]);
            let numbers = format!("{{\"price\": {{1: {one}, 2: {two}}}}}");
            write!(
                parts,
                "(name: \"x{part}\", domain: Int(0, 2), numbers: {numbers}),"
            )
            .unwrap();

            let [other, value] = [PARTS, 3].map(|end| random.random_range(0..end));
            write!(rules, "(rule: \"x{part} == {value} => x{other} > 0\"),").unwrap();
        }

        let free = model_from(&format!("(variables: [{parts}], constraints: [{rules}])"));
        let mut solutions = testing::solutions(&free, &testing::rules(&free));
        for solution in &mut solutions {
            let total = solution
                .iter()
                .zip(&prices)
                .map(|(&own, of)| of[own as usize]);
            let total = total.sum();
            solution.push(total);
        }
        let model = model_from(&format!(
            "(variables: [{parts} (name: \"price\", domain: Int(0, 5000))], minimize: \"price\",
              constraints: [{rules} (rule: \"price == total(price)\")])"
        ));
        Case { model, solutions }
    }

    fn decision(&self, random: &mut Random, id: u64) -> Decision {
        match &self.model.objective {
            Some(price) if random.random_bool(0.4) => {
                let budget = price.expr.clone().between(0, random.random_range(40..250));
                Decision::post(DecisionId::new(id), &format!("budget {id}"), budget)
            }
            Some(_) => {
                let var = VarId::new(random.random_range(0..self.model.variables.len() - 1));
                Decision::set(DecisionId::new(id), var, random.random_range(0..3))
            }
            None => testing::decision(random, &self.model, id),
        }
    }

    /// The listed variables on which two solutions differ. A ranged one mostly follows from those.
    fn changes(&self, one: &Solution, other: &Solution) -> Vec<VarId> {
        let listed = self
            .model
            .vars()
            .filter(|&var| !self.model.domain(var).is_ranged());
        listed.filter(|&var| one[var] != other[var]).collect()
    }

    fn book(&self) -> Rulebook {
        Rulebook::new(Problem::new(self.model.clone()), &[])
    }
}

fn starting_from(solution: &Solution) -> Option<Arc<Start>> {
    Some(Arc::new(Start {
        source: "start".into(),
        values: solution.iter().copied().map(Some).collect(),
    }))
}

/// One step of a walk, with the proposal after it.
struct Visit<'a> {
    seed: u64,
    case: &'a Case,
    aim: &'a Aim,
    start: &'a Solution,
    decisions: &'a [Decision],
    /// The solutions under those.
    left: Vec<Solution>,
    proposal: Arc<Solution>,
}

/// The level is kept along the way, so that a circuit is there if the model compiles.
fn walk(favour: impl Fn(&Model) -> Favour, mut check: impl FnMut(&Visit)) {
    let cancel = CancelToken::unlimited();
    for seed in 0..rounds(SEEDS) {
        let mut random = random(seed);
        let case = Case::new(seed, &mut random);
        if case.solutions.is_empty() {
            continue;
        }
        let start = pick(&mut random, &case.solutions).clone();
        let aim = Aim {
            start: starting_from(&start),
            favour: favour(&case.model),
        };

        let mut reasoner = Reasoner::new(case.book(), Consistency::gic(), Vec::new());
        let mut decisions = Vec::new();
        for step in 1..=STEPS {
            let left = satisfying(&case.model, &case.solutions, &rules_of(&decisions));
            reasoner.decide(&decisions, &cancel).unwrap();
            let proposal = reasoner
                .advisor()
                .propose(&aim, &decisions, &cancel)
                .unwrap();
            assert_eq!(proposal.is_none(), left.is_empty(), "seed {seed}");

            let Some(proposal) = proposal else {
                decisions.pop();
                continue;
            };
            assert!(left.contains(&proposal), "seed {seed}");
            check(&Visit {
                seed,
                case: &case,
                aim: &aim,
                start: &start,
                decisions: &decisions,
                left,
                proposal,
            });

            if !decisions.is_empty() && random.random_bool(0.3) {
                decisions.remove(random.random_range(0..decisions.len()));
            } else {
                decisions.push(case.decision(&mut random, step));
            }
        }
    }
}

#[test]
fn no_change_from_the_start_could_be_left_out() {
    let mut changed = 0;
    walk(
        |_| Favour::Nearest,
        |visit| {
            let Visit {
                case, start, seed, ..
            } = *visit;
            if visit.left.contains(start) {
                assert_eq!(*visit.proposal, *start, "seed {seed}");
                return;
            }
            changed += 1;

            let differing = |solution: &Solution| {
                let vars = case.model.vars().filter(|&var| solution[var] != start[var]);
                match case.model.objective {
                    Some(_) => case.changes(solution, start),
                    None => vars.collect(),
                }
            };
            let own = differing(&visit.proposal);
            for other in visit.left.iter().map(differing) {
                let is_within = other.iter().all(|var| own.contains(var));
                assert!(!is_within || other.len() == own.len(), "seed {seed}");
                if case.model.ranged().is_empty() || case.model.objective.is_some() {
                    assert!(own.len() <= other.len(), "seed {seed}");
                }
            }
        },
    );
    assert!(changed > SEEDS, "only {changed} proposals had a change");
}

#[test]
fn it_depends_on_neither_the_route_nor_the_method() {
    let cancel = CancelToken::unlimited();
    walk(
        |_| Favour::Nearest,
        |visit| {
            let mut fresh = Advisor::new(&visit.case.book());
            let again = fresh
                .propose(visit.aim, visit.decisions, &cancel)
                .unwrap()
                .unwrap();
            let changes = visit.case.changes(&again, &visit.proposal);
            assert_eq!(changes, [], "seed {}", visit.seed);
        },
    );
}

#[test]
fn the_best_proposal_is_the_nearest_of_the_best_solutions() {
    let objective = |model: &Model| {
        model.objective.clone().unwrap_or(Objective {
            expr: Expr::Var(VarId::new(0)),
            denominator: 1,
            maximize: false,
        })
    };
    walk(
        |model| Favour::Best(objective(model)),
        |visit| {
            let model = &visit.case.model;
            let counts_changes = model.ranged().is_empty() || model.objective.is_some();
            let rank = |solution: &Solution| {
                let cost = model.evaluate(&objective(model).expr, &|var| solution[var]);
                let changes = visit.case.changes(solution, visit.start).len();
                (cost, counts_changes.then_some(changes))
            };
            let best = visit.left.iter().map(rank).min();
            assert_eq!(Some(rank(&visit.proposal)), best, "seed {}", visit.seed);
        },
    );
}

#[test]
fn a_ranged_variable_moves_no_further_than_it_must() {
    let model = model_from(
        r#"(variables: [
            (name: "wide", domain: Bool),
            (name: "width", domain: Int(0, 5000), default: 1200),
        ], constraints: [(rule: "wide => width >= 3000 | width <= 100")])"#,
    );
    let mut advisor = Advisor::new(&Rulebook::new(Problem::new(model), &[]));
    let wide = [Decision::set(DecisionId::new(1), VarId::new(0), 1)];
    let proposal = advisor.propose(&Aim::default(), &wide, &CancelToken::unlimited());
    assert_eq!(proposal.unwrap().unwrap().raw, [1, 100]);
}

/// Two options of one price and a cheaper third, with a total that is listed.
fn three_options(rule: &str) -> Advisor {
    let model = model_from(&format!(
        r#"(variables: [
            (name: "a", domain: Bool, numbers: {{"price": {{true: 10}}}}),
            (name: "b", domain: Bool, numbers: {{"price": {{true: 10}}}}),
            (name: "c", domain: Bool, numbers: {{"price": {{true: 1}}}}),
            (name: "price", domain: Int(0, 40)),
        ], constraints: [(rule: "price == total(price)"), (rule: "{rule}")], minimize: "price")"#
    ));
    Advisor::new(&Rulebook::new(Problem::new(model), &[]))
}

#[test]
fn nothing_changes_so_that_a_total_stays_the_same() {
    let aim = Aim {
        start: starting_from(&vec![1, 0, 0, 10].into()),
        favour: Favour::Nearest,
    };
    let not_a = [Decision::set(DecisionId::new(1), VarId::new(0), 0)];
    let proposal = three_options("!b | !c").propose(&aim, &not_a, &CancelToken::unlimited());
    assert_eq!(proposal.unwrap().unwrap().raw, [0, 0, 0, 0]);
}

#[test]
fn among_equally_near_solutions_the_cheapest_is_proposed() {
    let mut advisor = three_options("a | b | c");
    let proposal = advisor.propose(&Aim::default(), &[], &CancelToken::unlimited());
    assert_eq!(proposal.unwrap().unwrap().raw, [0, 0, 1, 1]);
}
