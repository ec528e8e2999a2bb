//! Each question about the rules against a list of all the solutions, on random 4x4 puzzles.

use std::collections::BTreeMap;

use super::survey::ROUNDS;
use super::{Draft, Leaves, Review};
use crate::base::CancelToken;
use crate::base::random::{RngExt, pick, seeded};
use crate::configurator::{Decision, DecisionId};
use crate::document::Document;
use crate::engine::Budget;
use crate::model::Solution;
use crate::puzzle::{Cell, Clue, Puzzle, PuzzleKind, Variant};
use crate::testing::{rounds, rules, solutions};

const VARIANTS: [&str; 12] = [
    "killer 5 r1c1 r1c2",
    "killer 5 r1c3 r1c4",
    "killer 10 r3c1 r3c2 r4c1 r4c2",
    "thermometer r1c1 r2c2 r3c3",
    "thermometer r1c1 r2c2",
    "v r1c1 r1c2",
    "v r3c3 r4c3",
    "white r2c1 r2c2",
    "all-black",
    "skyscraper 2 r4c4 r3c4",
    "odd r1c1",
    "falling-diagonal",
];

fn plain() -> Puzzle {
    Puzzle::new(PuzzleKind::Sudoku, 4)
}

fn all_grids() -> Vec<Solution> {
    let model = plain().model().unwrap();
    solutions(&model, &rules(&model))
}

fn kept(review: &Review, grids: &[Solution]) -> Vec<Solution> {
    let rules = review.rules().unwrap();
    grids
        .iter()
        .filter(|grid| rules.hold_in(grid))
        .cloned()
        .collect()
}

fn random_review(seed: u64) -> Review {
    let mut random = seeded(seed, 0);
    let mut puzzle = plain();
    for _ in 0..random.random_range(1..=4) {
        let text = pick(&mut random, &VARIANTS);
        let variant = Variant::parse(&puzzle, text).unwrap();
        if !puzzle.variants.contains(&variant) {
            puzzle.variants.push(variant);
        }
    }

    let mut decisions = Vec::new();
    for _ in 0..random.random_range(0..=2) {
        let cell = Cell::new(random.random_range(0..16));
        decisions.push(Decision::set(
            DecisionId::UNNUMBERED,
            cell.var(),
            random.random_range(1..=4),
        ));
    }
    Review {
        puzzle,
        decisions,
        off: Vec::new(),
    }
}

#[test]
fn a_rule_is_spare_just_if_the_solutions_stay_the_same() {
    let grids = all_grids();
    let mut spared = 0;
    for seed in 0..rounds(8) {
        let review = random_review(seed);
        let with = kept(&review, &grids);
        let mut wanted = Vec::from_iter(0..review.puzzle.variants.len());
        wanted.retain(|&place| kept(&review.without_variant(place).unwrap(), &grids) == with);

        let mut found = Vec::new();
        let unknown =
            review.find_spare_variants(&CancelToken::unlimited(), |place| found.push(place));
        found.sort_unstable();
        assert_eq!(
            (found, unknown.unwrap()),
            (wanted.clone(), Vec::new()),
            "seed {seed}"
        );
        spared += if with.is_empty() { 0 } else { wanted.len() };
    }
    assert!(spared >= 3, "only {spared}");
}

#[test]
fn each_number_leaves_what_a_list_of_the_grids_says() {
    let grids = all_grids();
    let drafts = [
        "killer r2c3 r3c3 r3c2",
        "x-sum r2c4 r2c3",
        "white r1c1 r2c1",
        "quadruple 1 r2c2 r2c3 r3c2 r3c3",
    ];
    for seed in 0..rounds(3) {
        let review = random_review(seed);
        let variant = Variant::parse_unchecked(&review.puzzle, drafts[seed as usize % 4]).unwrap();
        let replaces = (seed % 3 == 0).then_some(0);
        let draft = Draft { variant, replaces };

        let mut found = BTreeMap::new();
        let note = |number, leaves| _ = found.insert(number, leaves);
        review
            .try_numbers(&draft, &CancelToken::unlimited(), note)
            .unwrap();
        assert!(found.len() >= 3, "seed {seed}");

        for number in 1..=12 {
            let mut altered = review.clone();
            if let Some(place) = replaces {
                altered.puzzle.variants.remove(place);
            }
            altered
                .puzzle
                .variants
                .push(draft.with_number(&review.puzzle, number).unwrap());

            let wanted = match kept(&altered, &grids).len() {
                0 => Leaves::NoSolution,
                1 => Leaves::One,
                _ => Leaves::Several,
            };
            let leaves = found.get(&number).copied().unwrap_or(Leaves::NoSolution);
            assert_eq!(leaves, wanted, "seed {seed}, number {number}");
        }
    }
}

#[test]
fn few_solutions_are_counted_for_each_candidate() {
    let grids = all_grids();
    for seed in 0..rounds(4) {
        let review = random_review(seed);
        let wanted = kept(&review, &grids);
        let few = review
            .few_solutions(&CancelToken::unlimited())
            .unwrap()
            .unwrap();
        assert_eq!(few.count(), wanted.len());

        for cell in review.puzzle.cells() {
            let times = |digit| {
                wanted
                    .iter()
                    .filter(|grid| grid[cell.var()] == digit)
                    .count()
            };
            for digit in 1..=4 {
                assert_eq!(few.times(Clue { cell, digit }), times(digit), "seed {seed}");
            }
            let differs = (1..=4).filter(|&digit| times(digit) > 0).count() > 1;
            assert_eq!(few.differing().contains(&cell), differs, "seed {seed}");
        }
    }
}

#[test]
fn learning_goes_on_from_what_bit_set_search_has_found() {
    let cancel = CancelToken::unlimited();
    let review = Review {
        puzzle: plain(),
        decisions: Vec::new(),
        off: Vec::new(),
    };
    let rules = review.rules().unwrap();

    let begun = rules
        .survey(
            1_000,
            Budget {
                work: 2_000,
                cancel: &cancel,
            },
        )
        .unwrap();
    assert!(!begun.is_whole && !begun.solutions.is_empty());
    let budget = Budget {
        work: ROUNDS[2],
        cancel: &cancel,
    };
    let mut ended = rules.by_learning(begun, 1_000, budget).unwrap();

    let mut grids = all_grids();
    grids.sort();
    ended.solutions.sort();
    assert!(ended.is_whole);
    assert_eq!(ended.solutions, grids);
}

fn document(spec: &str, commands: &[&str]) -> Document {
    let mut document = Document::open(spec).unwrap();
    for command in commands {
        document.run(command).unwrap();
    }
    document
}

fn text(document: &mut Document, command: &str) -> String {
    document.run(command).unwrap().to_string()
}

#[test]
fn a_rule_that_breaks_the_puzzle_comes_with_repairs_that_undo_takes_back() {
    let commands = [
        "variant add odd r4c4",
        "variant add killer 3 r1c1 r1c2",
        "set r1c3 4",
    ];
    let mut document = document("sudoku:4", &commands);
    let before = text(&mut document, "variant");

    let refusal = document
        .run("variant add thermometer r1c3 r1c2")
        .unwrap_err();
    assert!(
        refusal
            .to_string()
            .contains("1. remove killer 3 r1c1 r1c2 and r1c3 = 4 (1)"),
        "{refusal}"
    );
    let json = refusal.to_json();
    assert!(
        json.contains(r#""ways_out":[{"variants":[2],"decisions":[1]}]"#),
        "{json}"
    );

    document.run("repair 1").unwrap();
    assert_eq!(
        text(&mut document, "variant"),
        "1  odd r4c4\n2  thermometer r1c3 r1c2"
    );
    assert!(document.values("r1c3").unwrap().len() > 1);

    document.run("undo").unwrap();
    assert_eq!(text(&mut document, "variant"), before);
    assert_eq!(document.values("r1c3").unwrap(), ["4"]);
    assert!(document.run("repair 1").is_err());
}

#[test]
fn each_single_thing_in_the_way_is_a_repair() {
    let mut document = document(
        "sudoku:4",
        &["variant add killer 5 r1c1 r1c2", "set r1c1 1"],
    );
    let json = document.run("variant add odd r1c2").unwrap_err().to_json();
    let ways = r#""variants":[1],"ways_out":[{"variants":[],"decisions":[1]},{"variants":[1],"decisions":[]}]"#;
    assert!(json.contains(ways), "{json}");
}

#[test]
fn commands_change_a_rule_try_its_numbers_and_find_the_spare_ones() {
    let commands = [
        "variant add killer 3 r1c1 r1c2",
        "variant add odd r4c4",
        "variant change 1 killer 4 r1c1 r1c2",
    ];
    let mut document = document("sudoku:4", &commands);
    assert_eq!(
        text(&mut document, "variant"),
        "1  killer 4 r1c1 r1c2\n2  odd r4c4"
    );
    assert_eq!(
        text(&mut document, "variant try killer r1c3 r1c4"),
        "Leave a solution: 6"
    );
    assert_eq!(
        text(&mut document, "variant spare"),
        "Every variant rule is needed."
    );

    document.run("variant add even r2c1").unwrap();
    let spare = document.run("variant spare").unwrap().to_json();
    assert_eq!(spare, r#"{"ok":true,"spare":[3],"unknown":[]}"#);
}

#[test]
fn other_numbers_replace_the_last_ones_but_never_a_clue() {
    let mut document = document(
        "magic:3",
        &["variant add numbers 11..19", "variant add numbers 0..8"],
    );
    assert_eq!(
        text(&mut document, "variant"),
        "1  numbers 0 1 2 3 4 5 6 7 8"
    );
    assert_eq!(document.values("r2c2").unwrap(), ["4"]);

    document.run("set r1c2 0").unwrap();
    let refusal = document.run("variant remove 1").unwrap_err().to_string();
    assert!(refusal.contains("r1c2 = 0"), "{refusal}");

    for _ in 0..2 {
        document.run("undo").unwrap();
    }
    assert_eq!(document.values("r2c2").unwrap(), ["15"]);
}
