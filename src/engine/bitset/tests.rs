//! Bit-set search against brute force, on small grids under rules for every filter.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::filters::Method;
use super::filters::matching::narrow_to_matchings;
use super::propagation::Propagation;
use super::repair::Repair;
use super::search::{Aim, Next, Search};
use super::{Blame, Layout, Listing, Network, Rule, Switches};
use crate::base::CancelToken;
use crate::base::bits::{low_bits, ones};
use crate::base::random::{Random, RngExt};
use crate::model::{Expr, Model, PerVar, Solution, VarId};
use crate::testing::grids::{grid_model, latin_square, variant_rule};
use crate::testing::*;

fn network_of(model: &Arc<Model>, posted: &[Expr]) -> Arc<Network> {
    let own = model.constraints.iter().map(|rule| Rule::from(&rule.expr));
    let tagged = posted.iter().enumerate().map(|(tag, expr)| Rule {
        expr,
        tag: Some(tag),
    });
    let layout = Arc::new(Layout::new(model));
    Arc::new(Network::new(&layout, own.chain(tagged), &CancelToken::unlimited()).unwrap())
}

fn strengthened(network: &Network) -> Arc<Network> {
    Arc::new(network.strengthened(&network.layout.declared))
}

fn listed(network: &Arc<Network>, words: &PerVar<u64>) -> Vec<Solution> {
    let mut listing = Listing::new(network, words);
    let mut found = Vec::new();
    while !listing.is_finished() {
        found.extend(
            listing
                .go_on(None, (&CancelToken::unlimited()).into())
                .unwrap(),
        );
    }
    found
}

fn sorted(mut solutions: Vec<Solution>) -> Vec<Solution> {
    solutions.sort();
    solutions
}

/// The declared domains, less about one value in `rarity`.
fn thinned(random: &mut Random, layout: &Layout, rarity: u32) -> PerVar<u64> {
    let mut words = layout.declared.clone();
    for word in &mut words {
        for bit in ones(*word) {
            if !word.is_power_of_two() && random.random_ratio(1, rarity) {
                *word &= !(1 << bit);
            }
        }
    }
    words
}

fn is_within(layout: &Layout, solution: &Solution, words: &PerVar<u64>) -> bool {
    let own = layout.fixed_words(solution);
    own.iter().zip(words).all(|(value, word)| value & word != 0)
}

fn kind(method: &Method) -> &'static str {
    match method {
        Method::Pair(_) => "pair",
        Method::House(_) => "house",
        Method::Overlap(_) => "overlap",
        Method::Cage(_) => "cage",
        Method::Sum(_) => "sum",
        Method::Weighted(_) => "weighted",
        Method::Quota(_) => "quota",
        Method::Table(_) => "table",
        Method::Regular(_) => "regular",
        Method::Cases(_) => "cases",
        Method::ForwardCheck(_) => "forward check",
    }
}

#[test]
fn rules_of_any_form_have_just_their_solutions() {
    for seed in 0..rounds(300) {
        let model = mixed_model(seed);
        let network = strengthened(&network_of(&model, &[]));
        assert!(network.is_exact(), "seed {seed}");
        let found = listed(&network, &network.layout.declared);
        assert_eq!(
            sorted(found),
            sorted(solutions(&model, &rules(&model))),
            "seed {seed}"
        );
    }
}

#[test]
fn every_filter_and_implied_sum_keeps_just_the_solutions_of_a_grid() {
    let mut kinds = BTreeSet::new();
    let mut implied_sums = 0;
    for seed in 0..rounds(40) {
        let model = grid_model(seed);
        let all = solutions(&model, &rules(&model));
        let plain = network_of(&model, &[]);
        let strong = strengthened(&plain);
        let is_sum = |kind: &&str| ["sum", "cage"].contains(kind);
        let kinds_of =
            |own: &Network| Vec::from_iter(own.filters.iter().map(|own| kind(&own.filter.method)));
        implied_sums += kinds_of(&strong).into_iter().filter(is_sum).count();
        implied_sums -= kinds_of(&plain).into_iter().filter(is_sum).count();
        kinds.extend(kinds_of(&strong));

        let mut random = random(seed);
        for rarity in [1000, 10, 4] {
            let words = thinned(&mut random, &plain.layout, rarity);
            let mut wanted = all.clone();
            wanted.retain(|solution| is_within(&plain.layout, solution, &words));
            for network in [&plain, &strong] {
                assert_eq!(
                    sorted(listed(network, &words)),
                    sorted(wanted.clone()),
                    "seed {seed}"
                );
            }
        }
    }
    assert_eq!(kinds.len(), 10, "only {kinds:?}");
    assert!(implied_sums > 20, "only {implied_sums}");
}

/// The values left by propagation alone, on variables from 1 to 9 under one rule.
fn propagated(var_count: usize, rule: &str) -> Vec<Vec<i64>> {
    let declare = |at| format!(r#"(name: "x{at}", domain: Int(1, 9)),"#);
    let variables: String = (0..var_count).map(declare).collect();
    let model = model_from(&format!(
        r#"(variables: [{variables}], constraints: [(rule: "{rule}")])"#
    ));
    let network = strengthened(&network_of(&model, &[]));
    let mut propagation = Propagation::new(&network);
    propagation.start(&network.layout.declared).unwrap();
    let values = |&word: &u64| ones(word).map(|bit| bit as i64 + 1).collect();
    propagation.words().iter().map(values).collect()
}

#[test]
fn bounds_respect_distinctness() {
    let left = propagated(5, "all_different(x0, x1, x2) & x0 + x1 + x2 + x3 == x4");
    assert_eq!(left[4], [7, 8, 9]);
    assert_eq!(left[0], [1, 2, 3, 4, 5]);
}

#[test]
fn what_sticks_out_of_a_house_is_known_without_search() {
    let house = "all_different(x0, x1, x2, x3, x4, x5, x6, x7, x8)";
    let sums = "x0 + x1 + x2 + x3 == 22 & x4 + x5 + x6 + x7 + x8 + x9 == 27";
    assert_eq!(propagated(10, &format!("{house} & {sums}"))[9], [4]);
}

#[test]
fn a_cage_keeps_exactly_the_values_of_its_solutions() {
    for seed in 0..rounds(30) {
        let mut random = random(seed);
        let (size, total) = (random.random_range(3..=5), random.random_range(12..=22));
        let names = Vec::from_iter((0..size).map(|at| format!("x{at}")));
        let declare = |name| format!(r#"(name: "{name}", domain: Int(1, 7)),"#);
        let variables: String = names.iter().map(declare).collect();
        let (list, sum) = (names.join(", "), names.join(" + "));
        let model = model_from(&format!(
            r#"(variables: [{variables}], constraints: [(rule: "all_different({list}) & {sum} == {total}")])"#
        ));
        let network = network_of(&model, &[]);
        let all = solutions(&model, &rules(&model));

        for _ in 0..10 {
            let words = thinned(&mut random, &network.layout, 2);
            let mut left = all.clone();
            left.retain(|solution| is_within(&network.layout, solution, &words));
            let mut propagation = Propagation::new(&network);
            assert_eq!(
                propagation.start(&words).is_err(),
                left.is_empty(),
                "seed {seed}"
            );
            if !left.is_empty() {
                let used = network.layout.words_of(&used_values(&model, &left));
                assert_eq!(*propagation.words(), used, "seed {seed}");
            }
        }
    }
}

#[test]
fn matching_finds_a_hall_set_that_singles_miss() {
    let mut words = [0b0011, 0b0011, 0b1111, 0b1101];
    assert!(narrow_to_matchings(&mut words, low_bits(4)));
    assert_eq!(words, [0b0011, 0b0011, 0b1100, 0b1100]);
}

/// Whether some solution keeps the posted rules that are blamed, lacks the values that are blamed,
/// and gives `var` one of `values`.
fn survives(
    layout: &Layout,
    all: &[Solution],
    posted: &[Expr],
    blame: &Blame,
    var: VarId,
    values: u64,
) -> bool {
    let mut words = layout.declared.clone();
    words[var] &= values;
    for loss in &blame.losses {
        words[loss.var] &= !loss.values;
    }
    all.iter().any(|solution| {
        let keeps = |tag: usize| layout.model.holds(&posted[tag], &|var| solution[var]);
        is_within(layout, solution, &words) && blame.tags.iter().all(keeps)
    })
}

#[test]
fn what_is_blamed_is_enough_and_is_often_less_than_everything() {
    let cancel = CancelToken::unlimited();
    let (mut refutations, mut sparing) = (0, 0);
    for seed in 0..rounds(60) {
        let mut random = random(seed);
        let model = grid_model(seed);
        let all = solutions(&model, &rules(&model));
        let posted = [(); 2].map(|_| variant_rule(&mut random, &model, all.first()));
        let network = strengthened(&network_of(&model, &posted));
        let layout = &network.layout;
        let words = thinned(&mut random, layout, 7);

        let mut propagation = Propagation::new(&network);
        if let Err(conflict) = propagation.start(&words) {
            let blame = propagation.blame_for(conflict, &words);
            assert!(
                !survives(layout, &all, &posted, &blame, VarId::new(0), u64::MAX),
                "seed {seed}"
            );
            continue;
        }
        let Ok(()) = propagation.explain_log(|inference| {
            let (blame, loss) = (&inference.blame, inference.loss);
            assert!(
                !survives(layout, &all, &posted, blame, loss.var, loss.values),
                "seed {seed}"
            );
            Ok::<(), std::convert::Infallible>(())
        });

        let root = propagation.state();
        let lost = root
            .words
            .iter()
            .zip(&layout.declared)
            .map(|(left, all)| (all & !left).count_ones());
        let lost: u32 = lost.sum();
        let mut search = Search::new(&network, seed);
        search.keep_blame();
        for (var, &word) in root.words.iter_enumerated() {
            for bit in ones(word) {
                search.begin_at(&root);
                search.assume(var, 1 << bit);
                if let Next::Exhausted = search.next(Aim::AnySolution, (&cancel).into()).unwrap() {
                    let blame = search.blame(&root.words).unwrap();
                    assert!(
                        !survives(layout, &all, &posted, &blame, var, 1 << bit),
                        "seed {seed}"
                    );
                    let blamed: u32 = blame
                        .losses
                        .iter()
                        .map(|loss| loss.values.count_ones())
                        .sum();
                    refutations += 1;
                    sparing += usize::from(blamed < lost);
                }
            }
        }
    }
    assert!(
        refutations > 100 && 2 * sparing > refutations,
        "{sparing} of {refutations}"
    );
}

#[test]
fn repairs_prove_only_values_of_solutions() {
    let mut proved = 0;
    for seed in 0..rounds(60) {
        let model = grid_model(seed);
        let network = network_of(&model, &[]);
        let layout = &network.layout;
        let words = thinned(&mut random(seed), layout, 12);
        let mut left = solutions(&model, &rules(&model));
        left.retain(|solution| is_within(layout, solution, &words));
        let (Some(switches), Some(first)) = (Switches::new(&network), left.first()) else {
            continue;
        };

        let mut repair = Repair::new(&Arc::new(switches));
        repair.begin(&layout.fixed_words(first));
        let mut doubted = layout.declared.clone();
        for _ in 0..3 {
            proved += repair.pass(&words, &mut doubted);
            assert!(
                left.contains(&layout.solution(repair.words())),
                "seed {seed}"
            );
        }
        let used = layout.words_of(&used_values(&model, &left));
        for (var, &declared) in layout.declared.iter_enumerated() {
            assert_eq!(declared & !doubted[var] & !used[var], 0, "seed {seed}");
        }
    }
    assert!(proved > 300, "only {proved}");
}

/// A job of a pool has no helper, so there the two searches take turns on one core.
#[test]
fn a_long_listing_takes_the_same_course_on_one_core_as_on_two() {
    let model = Arc::new(latin_square(5));
    let network = network_of(&model, &[]);
    let mut words = network.layout.declared.clone();
    words[VarId::new(0)] = 1;

    let on_two = listed(&network, &words);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    assert!(on_two == pool.install(|| listed(&network, &words)));
    assert_eq!(BTreeSet::from_iter(&on_two).len(), 161_280 / 5);
    assert_eq!(on_two.len(), 161_280 / 5);
}
