//! Every question about a space, against brute force, on random priced models.

use std::sync::Arc;

use super::uncompiled::{Start, Survey, Uncompiled, Verdict};
use super::{Space, Values, Weighted};
use crate::base::CancelToken;
use crate::base::random::{Random, RngExt, SliceRandom, pick};
use crate::engine::catalogue::Extent;
use crate::engine::{Problem, Solution};
use crate::model::{Constraint, Domain, Expr, Model, Op, ValueId, ValueSet, VarId, Variable};
use crate::testing::{random, rounds, satisfying, used_values, values_of};

const DECISIONS: usize = 5;

/// A model whose listed variables come first, then any island, and last its totals.
struct Shop {
    model: Model,
    listed: Vec<VarId>,
    island: Option<VarId>,
    /// Each with its definition.
    totals: Vec<(VarId, Expr)>,
    random: Random,
}

impl Shop {
    fn new(seed: u64) -> Shop {
        let mut shop = Shop {
            model: Model::titled("shop"),
            listed: Vec::new(),
            island: None,
            totals: Vec::new(),
            random: random(seed),
        };
        // Only so many variables are searched by neighbourhoods, and make a sum wide.
        let is_large = seed.is_multiple_of(8);
        for _ in 0..if is_large { 14 } else { 6 } {
            let size = if is_large {
                2
            } else {
                shop.random.random_range(1..=4)
            };
            let var = shop.add_variable(Domain::numbers([(0, size - 1)], 0).unwrap());
            shop.listed.push(var);
        }
        for _ in 0..shop.random.random_range(if is_large { 6..9 } else { 0..5 }) {
            let rule = shop.clause();
            shop.add_rule(rule);
        }
        if seed % 8 == 3 {
            shop.add_island();
        }
        for _ in 0..shop.random.random_range(1..=3) {
            shop.add_total();
        }
        shop
    }

    fn add_variable(&mut self, domain: Domain) -> VarId {
        let name = format!("x{}", self.model.variables.len());
        self.model
            .add_variable(Variable::new(name, domain))
            .unwrap()
    }

    fn add_rule(&mut self, rule: Expr) {
        let name = format!("c{}", self.model.constraints.len());
        self.model.add_rule(name, rule).unwrap();
    }

    fn literal(&mut self) -> Expr {
        let var = *pick(&mut self.random, &self.listed);
        let value = *pick(&mut self.random, self.model.domain(var).listed());
        Expr::Var(var).equals(value)
    }

    fn clause(&mut self) -> Expr {
        Expr::any([
            self.literal().negated(),
            self.literal(),
            self.literal().negated(),
        ])
    }

    fn add_island(&mut self) {
        let domain = Domain::numbers([(0, 3), (5, 8)], 0).unwrap();
        self.island = Some(self.add_variable(domain.forced_into_ranged()));
        for _ in 0..3 {
            let rule = self.literal().implies(self.on_island());
            self.add_rule(rule);
        }
    }

    fn on_island(&mut self) -> Expr {
        let low = self.random.random_range(0..6);
        let other = Expr::Var(*pick(&mut self.random, &self.listed));
        let island = Expr::Var(self.island.unwrap());
        match self.random.random_range(0..3) {
            0 => island.times(other).at_most(low + 4),
            _ => island.between(low, low + self.random.random_range(0..5)),
        }
    }

    /// Large prices leave the work to branch and bound, and small ones to profiles.
    fn sum(&mut self) -> Expr {
        let most = *pick(&mut self.random, &[3, 40, 300, 1_000_000_000]);
        let step = *pick(&mut self.random, &[1, 1, 5]);
        let mut terms = Vec::new();
        for &var in &self.listed {
            let price = |_| step * self.random.random_range(-most / 4..most);
            terms.push(Expr::Lookup(
                var,
                self.model.value_ids(var).map(price).collect(),
            ));
        }
        if self.random.random_bool(0.3) {
            let bundle = Expr::all([self.literal(), self.literal()]);
            terms.push(Op::If.of([bundle, Expr::Const(-7), Expr::Const(0)]));
        }
        Expr::sum(terms)
    }

    fn add_total(&mut self) {
        let mut sum = self.sum();
        if let Some(&(subtotal, _)) = self.totals.last()
            && self.random.random_bool(0.3)
        {
            sum = sum.plus(Expr::Var(subtotal).times(2));
        }
        let total = self.add_variable(Domain::numbers([(-1 << 40, 1 << 40)], 0).unwrap());
        self.add_rule(Expr::Var(total).equals(sum.clone()));
        self.totals.push((total, sum));
    }

    fn solutions(&self) -> Vec<Solution> {
        let mut tuples = vec![Solution::new()];
        for var in self.listed.iter().copied().chain(self.island) {
            let values = values_of(&self.model, var);
            let extended = |tuple: &Solution| {
                let with = |&value: &i64| Solution::from([&tuple.raw[..], &[value]].concat());
                values.iter().map(with).collect::<Vec<_>>()
            };
            tuples = tuples.iter().flat_map(extended).collect();
        }
        let free_rules =
            &self.model.constraints.raw[..self.model.constraints.len() - self.totals.len()];
        let mut tuples = satisfying(&self.model, &tuples, free_rules);
        for tuple in &mut tuples {
            for (_, sum) in &self.totals {
                tuple.push(self.model.evaluate(sum, &|var| tuple[var]).unwrap());
            }
        }
        tuples
    }

    /// It is drawn round some solution, so that it mostly leaves some and rules out others.
    fn decision(&mut self, near: &Solution) -> Expr {
        let (total, sum) = pick(&mut self.random, &self.totals).clone();
        let level = near[total] + self.random.random_range(-1..=1);
        let term = if self.random.random_bool(0.9) {
            Expr::Var(total)
        } else {
            sum
        };
        match self.random.random_range(0..13) {
            0..3 => term.at_most(level),
            3 => term.at_least(level),
            4 => term.between(level - level.abs() / 8, level),
            5 => term.equals(near[total]),
            6 => term.between(level, level + level.abs() / 2).negated(),
            7 => self.literal().implies(term.below(level)),
            8 => self.literal().equals(term.at_least(level)),
            9 => Expr::any([term.clone().below(level - 9), term.at_least(level)]),
            10 if self.island.is_some() => self.on_island(),
            10 | 11 => self.clause(),
            _ => self.literal().negated(),
        }
    }
}

/// A space, and the solutions that it should have.
struct Case<'a> {
    model: &'a Model,
    space: Space,
    solutions: Vec<Solution>,
    seed: u64,
}

/// Calls `check` on several spaces of each of so many models. Nearly all must suit weights.
fn for_each_case(models: u64, check: impl Fn(&Case, &Shop, &mut Random)) {
    let cancel = CancelToken::unlimited();
    let mut checked = 0;
    for seed in 0..models {
        let mut shop = Shop::new(seed);
        let model = Arc::new(shop.model.clone());
        let all = shop.solutions();
        let problem = Problem::new(model.clone());
        let weighted = Weighted::of(&problem, &model.constraints.raw, &cancel).unwrap();
        let weighted = weighted.unwrap_or_else(|| panic!("seed {seed} does not suit"));

        for count in 0..if all.is_empty() { 1 } else { DECISIONS } {
            let mut decisions = Vec::new();
            for _ in 0..count {
                let near = pick(&mut shop.random, &all);
                decisions.push(Arc::new(Constraint::new("", shop.decision(near))));
            }
            if let Some(space) = Space::new(&weighted, &decisions, &cancel).unwrap() {
                let case = Case {
                    solutions: satisfying(&model, &all, &decisions),
                    model: &model,
                    space,
                    seed,
                };
                check(&case, &shop, &mut random(seed + count as u64));
                checked += 1;
            }
        }
    }
    assert!(
        10 * checked > 9 * models as usize * DECISIONS,
        "only {checked}"
    );
}

impl Case<'_> {
    fn least(&self, score: impl Fn(&Solution) -> Option<i64>) -> Option<i64> {
        self.solutions.iter().filter_map(score).min()
    }

    fn has(&self, solution: &Solution, value: ValueId) -> bool {
        solution[self.model.owner(value)] == self.model.value(value)
    }

    /// Asserts that the values are a solution's, but for any island.
    fn solution(&self, values: &Values, shop: &Shop) -> Solution {
        let found = self.space.solution(values);
        let agrees = |own: &Solution| {
            let mut vars = self.model.vars().filter(|&var| Some(var) != shop.island);
            vars.all(|var| own[var] == found[var])
        };
        assert!(self.solutions.iter().any(agrees), "seed {}", self.seed);
        found
    }
}

#[test]
fn the_closure_has_just_the_values_and_bounds_of_solutions() {
    for_each_case(rounds(48), |case, _, _| {
        let Case { model, seed, .. } = *case;
        let Some(closure) = case.space.closure(&CancelToken::unlimited()).unwrap() else {
            assert!(case.solutions.is_empty(), "seed {seed}");
            return;
        };
        let values = ValueSet::of(model.value_count(), closure.values);
        assert_eq!(values, used_values(model, &case.solutions), "seed {seed}");

        assert_eq!(closure.extents.len(), model.ranged().len(), "seed {seed}");
        for Extent {
            var,
            least: low,
            greatest: high,
        } in closure.extents
        {
            assert_eq!(Some(low), case.least(|own| Some(own[var])), "seed {seed}");
            assert_eq!(
                Some(-high),
                case.least(|own| Some(-own[var])),
                "seed {seed}"
            );
        }
    });
}

#[test]
fn the_best_total_with_each_value_is_that_of_some_solution() {
    for_each_case(rounds(16), |case, shop, random| {
        let total = pick(random, &shop.totals).0;
        let sign = *pick(random, &[1, -1]);
        let sum = case.space.sum(&Expr::Var(total).times(sign)).unwrap();
        let values: Vec<_> = case.model.values().collect();
        let mut found = vec![None; values.len()];
        let note = |value: ValueId, least| found[value.index()] = Some(least);
        let cancel = CancelToken::unlimited();
        case.space
            .least_with_each(&sum, &values, &cancel, note)
            .unwrap();

        for value in values {
            let least = case.least(|own| case.has(own, value).then_some(sign * own[total]));
            assert_eq!(found[value.index()], least, "seed {}", case.seed);
        }
    });
}

#[test]
fn counts_and_shares_are_exact_and_a_short_budget_gives_a_lower_bound() {
    for_each_case(rounds(16), |case, shop, _| {
        if shop.island.is_some() {
            return;
        }
        let (cancel, seed) = (&CancelToken::unlimited(), case.seed);
        let tally = case.space.count(cancel.into()).unwrap();
        assert!(tally.exact, "seed {seed}");
        assert_eq!(tally.solutions, case.solutions.len().into(), "seed {seed}");
        for (value, share) in tally.shares.iter_enumerated() {
            let having = case.solutions.iter().filter(|own| case.has(own, value));
            let wanted = having.count() as f32 / case.solutions.len().max(1) as f32;
            assert!((share - wanted).abs() < 1e-3, "seed {seed}");
        }

        let hurried = case
            .space
            .count(crate::engine::Budget { work: 0, cancel })
            .unwrap();
        assert!(hurried.solutions <= tally.solutions, "seed {seed}");
        assert_eq!(hurried.exact, case.solutions.is_empty(), "seed {seed}");
    });
}

#[test]
fn wishes_are_granted_in_their_order() {
    for_each_case(rounds(16), |case, shop, random| {
        let mut wishes: Vec<_> = case.model.values().collect();
        wishes.shuffle(random);
        let granted = |own: &Solution| {
            wishes
                .iter()
                .map(|&wish| case.has(own, wish))
                .collect::<Vec<_>>()
        };

        let found = case
            .space
            .granting(&wishes, &CancelToken::unlimited())
            .unwrap();
        let found = found.map(|values| granted(&case.solution(&values, shop)));
        assert_eq!(
            found,
            case.solutions.iter().map(granted).max(),
            "seed {}",
            case.seed
        );
    });
}

#[test]
fn asking_for_another_solution_lists_them_all() {
    for_each_case(rounds(12), |case, shop, _| {
        if shop.island.is_some() || case.solutions.len() > 20 {
            return;
        }
        let mut known = Vec::new();
        while let Some(values) = case
            .space
            .another(&known, &CancelToken::unlimited())
            .unwrap()
        {
            case.solution(&values, shop);
            assert!(!known.contains(&values), "seed {}", case.seed);
            known.push(values);
        }
        assert_eq!(known.len(), case.solutions.len(), "seed {}", case.seed);
    });
}

#[test]
fn without_a_circuit_cores_give_the_least_totals_and_no_wrong_verdict() {
    let cancel = &CancelToken::unlimited();
    let mut judged = 0;
    for seed in (0..rounds(32)).step_by(4) {
        let mut shop = Shop::new(seed);
        let model = Arc::new(shop.model.clone());
        let all = shop.solutions();
        let rules = Uncompiled::new(&Problem::new(model.clone()), &model.constraints.raw, cancel);
        let (Some(rules), false) = (rules.unwrap(), all.is_empty()) else {
            continue;
        };
        for (var, total) in &rules.totals {
            let cheapest = rules.cheapest(total, cancel).unwrap().unwrap();
            assert!(all.contains(&rules.solution(&cheapest)), "seed {seed}");
            assert_eq!(
                Some(total.of(&cheapest)),
                all.iter().map(|own| own[*var]).min(),
                "seed {seed}"
            );
        }

        for _ in 0..DECISIONS {
            let near = pick(&mut shop.random, &all);
            let decisions = [(); 2].map(|()| Arc::new(Constraint::new("", shop.decision(near))));
            let left = satisfying(&model, &all, &decisions);
            let Some(rules) = rules.under(&decisions, cancel).unwrap() else {
                continue;
            };
            match Survey::start(&rules, cancel).unwrap() {
                Start::NoSolution => assert!(left.is_empty(), "seed {seed}"),
                Start::NoBase => {}
                Start::Survey(mut survey) => {
                    check_survey(&mut survey, &rules, &model, &left, seed);
                    judged += 1;
                }
            }
        }
    }
    assert!(judged > 10, "only {judged}");
}

fn check_survey(
    survey: &mut Survey,
    rules: &Uncompiled,
    model: &Model,
    left: &[Solution],
    seed: u64,
) {
    let viable = used_values(model, left);
    for value in model.values() {
        match survey.judge(value).unwrap() {
            Verdict::Viable => assert!(viable.contains(value), "seed {seed}"),
            Verdict::Refuted => assert!(!viable.contains(value), "seed {seed}"),
            Verdict::Unknown => {}
        }
    }
    for (var, total) in &rules.totals {
        if let Some(filling) = survey.filling(total).unwrap() {
            assert!(left.contains(&rules.solution(&filling)), "seed {seed}");
            assert_eq!(
                Some(total.of(&filling)),
                left.iter().map(|own| own[*var]).max(),
                "seed {seed}"
            );
        }
    }
}
