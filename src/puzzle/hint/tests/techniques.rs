//! A position for each technique, in which it must find just the right eliminations.

use crate::base::CancelToken;
use crate::base::text::join;
use crate::puzzle::hint::tutor::{CHAINS, LOWER_RUNGS, Rung};
use crate::puzzle::hint::{Hint, Technique, Tutor};
use crate::puzzle::{Cell, Mask, PerCell, Puzzle, Setter, Variant};

/// A grid in which every candidate is open, until it is told otherwise.
struct Sketch {
    puzzle: Puzzle,
    candidates: PerCell<Mask>,
}

impl Sketch {
    fn new(spec: &str, variants: &[&str]) -> Sketch {
        let mut puzzle = Puzzle::parse(spec).unwrap().unwrap();
        for text in variants {
            let variant = Variant::parse(&puzzle, text).unwrap();
            puzzle.variants.push(variant);
        }
        Sketch {
            candidates: vec![puzzle.all_digits(); puzzle.cells().len()].into(),
            puzzle,
        }
    }

    fn classic() -> Sketch {
        Sketch::new("sudoku:9", &[])
    }

    fn cells(&self, names: &str) -> Vec<Cell> {
        let names = names.split(' ');
        names.map(|name| self.puzzle.cell(name).unwrap()).collect()
    }

    fn with(mut self, cells: &str, digits: &[i64]) -> Sketch {
        for cell in self.cells(cells) {
            self.candidates[cell] = self.puzzle.digit_set().mask_of(digits);
        }
        self
    }

    /// Leaves the digit only these places in the house.
    fn only(mut self, digit: i64, house: &str, places: &str) -> Sketch {
        let places = self.cells(places);
        let groups = self.puzzle.distinct_groups();
        let house = groups.iter().find(|group| group.name == house).unwrap();
        for &cell in house.cells.iter().filter(|cell| !places.contains(cell)) {
            self.candidates[cell] &= !self.puzzle.digit_set().bit(digit);
        }
        self
    }

    fn step(&self, technique: Technique) -> Option<Hint> {
        let mut tutor = Tutor::new(&self.puzzle, Setter::of(&self.puzzle).unwrap());
        tutor.board.start_from_clues(&self.candidates);

        let rungs = LOWER_RUNGS
            .into_iter()
            .chain(CHAINS)
            .chain([Rung::Assumption]);
        for rung in rungs {
            let hint = tutor.try_rung(rung, &CancelToken::unlimited()).unwrap();
            if let Some(hint) = hint.filter(|hint| hint.technique == technique) {
                return Some(hint);
            }
        }
        None
    }

    /// `wanted` is such as `r1c1-12 r1c2-1`, or `r1c1=4`.
    fn assert_gives(&self, technique: Technique, wanted: &str) -> Hint {
        let hint = self
            .step(technique)
            .unwrap_or_else(|| panic!("no {} is found", technique.name()));
        let digits = self.puzzle.digit_set();

        let mut changes = Vec::new();
        for lost in &hint.remove {
            let gone = join(digits.of(lost.digits), "");
            changes.push(format!("{}-{gone}", self.puzzle.name(lost.cell)));
        }
        if let Some(clue) = hint.place {
            changes.push(format!("{}={}", self.puzzle.name(clue.cell), clue.digit));
        }
        changes.sort();
        assert_eq!(changes.join(" "), wanted, "{}", hint.text);
        hint
    }
}

#[test]
fn a_skyscraper_has_two_parallel_links_on_one_base() {
    Sketch::classic()
        .only(5, "column 1", "r1c1 r9c1")
        .only(5, "column 5", "r2c5 r9c5")
        .assert_gives(Technique::Skyscraper, "r1c4-5 r1c6-5 r2c2-5 r2c3-5");
}

#[test]
fn a_kite_joins_a_row_and_a_column_in_a_box() {
    Sketch::classic()
        .only(5, "row 1", "r1c2 r1c7")
        .only(5, "column 1", "r2c1 r7c1")
        .assert_gives(Technique::TwoStringKite, "r7c7-5");
}

#[test]
fn a_turbot_fish_may_have_a_link_in_a_box() {
    Sketch::classic()
        .only(5, "box 1", "r1c1 r3c3")
        .only(5, "row 7", "r7c3 r7c8")
        .assert_gives(Technique::TurbotFish, "r1c8-5");
}

#[test]
fn an_empty_rectangle_turns_a_link_round_a_corner() {
    Sketch::classic()
        .only(5, "box 1", "r1c2 r1c3 r2c1 r3c1")
        .only(5, "column 5", "r1c5 r7c5")
        .assert_gives(Technique::EmptyRectangle, "r7c1-5");
}

#[test]
fn a_grouped_turbot_fish_passes_through_two_places_at_once() {
    Sketch::classic()
        .only(5, "row 8", "r8c1 r8c6")
        .only(5, "column 4", "r6c4 r7c4 r9c4")
        .assert_gives(Technique::GroupedTurbotFish, "r6c1-5");
}

#[test]
fn wings_remove_what_one_of_their_cells_must_hold() {
    Sketch::classic()
        .with("r1c1", &[1, 2, 3])
        .with("r2c2", &[1, 3])
        .with("r1c7", &[2, 3])
        .assert_gives(Technique::XyzWing, "r1c2-3 r1c3-3");
    Sketch::classic()
        .with("r1c1 r5c5", &[1, 2])
        .only(1, "row 9", "r9c1 r9c5")
        .assert_gives(Technique::WWing, "r1c5-2 r5c1-2");
}

#[test]
fn colouring_traps_a_cell_that_sees_both_sides_and_drops_a_side_that_sees_itself() {
    let cluster = || {
        Sketch::classic()
            .only(5, "row 1", "r1c1 r1c5")
            .only(5, "column 5", "r1c5 r5c5")
            .only(5, "row 5", "r5c5 r5c2")
    };
    let trapped = "r2c2-5 r3c2-5 r4c1-5 r6c1-5";
    cluster().assert_gives(Technique::SimpleColouring, trapped);
    cluster()
        .only(5, "column 2", "r5c2 r2c2")
        .assert_gives(Technique::SimpleColouring, "r1c1-5 r2c2-5 r5c5-5");
}

#[test]
fn chains_remove_what_sees_both_ends_and_longer_ones_rate_higher() {
    let hint = Sketch::classic()
        .only(5, "row 1", "r1c1 r1c5")
        .only(5, "row 5", "r5c5 r5c9")
        .only(5, "column 8", "r4c8 r9c8")
        .with("r9c5", &[1, 2, 3])
        .assert_gives(Technique::XChain, "r9c1-5");
    assert!(hint.rating > Technique::XChain.rating());

    Sketch::classic()
        .with("r1c1", &[1, 2])
        .with("r1c5", &[2, 3])
        .with("r5c5", &[3, 4])
        .with("r5c9", &[4, 1])
        .assert_gives(Technique::XyChain, "r1c9-1 r5c1-1");

    Sketch::classic()
        .only(1, "column 1", "r1c1 r5c1")
        .with("r5c5", &[1, 2])
        .only(2, "row 9", "r9c5 r9c9")
        .with("r1c9", &[2, 3])
        .assert_gives(Technique::AlternatingChain, "r1c1-3");
}

#[test]
fn a_cage_lists_its_combinations_and_keeps_a_digit_that_it_needs() {
    let cage = Sketch::new("sudoku:9", &["killer 8 r1c1 r1c2 r2c1"]);
    let hint = cage.assert_gives(Technique::CageCombinations, "r1c1-6789 r1c2-6789 r2c1-6789");
    assert!(hint.text.contains("1+2+5 or 1+3+4"), "{}", hint.text);
    assert_eq!(hint.variants, [0]);

    let rest = "r1c3-1 r2c2-1 r2c3-1 r3c1-1 r3c2-1 r3c3-1";
    cage.assert_gives(Technique::RequiredDigit, rest);
    assert!(
        Sketch::new("sudoku:9", &["killer r1c1 r1c2 r2c1"])
            .step(Technique::RequiredDigit)
            .is_none()
    );
}

#[test]
fn an_arrow_is_longer_where_its_cells_see_each_other() {
    let arrow = Sketch::new("sudoku:4", &["arrow r1c1 r1c2 r1c3"]);
    let hint = arrow.assert_gives(Technique::OneRule, "r1c1-1 r1c2-4 r1c3-4");
    assert!(
        hint.text.starts_with("The arrow at r1c1: "),
        "{}",
        hint.text
    );
    arrow.assert_gives(Technique::RuleWithPeers, "r1c1-12 r1c2-4 r1c3-4");
}

#[test]
fn the_rule_of_45_takes_its_total_from_the_digits() {
    let innie = ["killer 9 r1c1 r1c2 r1c3", "killer 7 r2c1 r2c2"];
    let hint = Sketch::new("sudoku:6", &innie).assert_gives(Technique::RuleOf45, "r2c3=5");
    assert!(
        hint.text
            .contains("the 7 killer cage at r2c1, which take 9 + 7 = 16. That leaves r2c3 = 5"),
        "{}",
        hint.text
    );

    let outie = ["killer 9 r1c1 r1c2 r1c3", "killer 16 r2c1 r2c2 r2c3 r3c1"];
    Sketch::new("sudoku:6", &outie).assert_gives(Technique::RuleOf45, "r3c1=4");

    let two_rows = ["killer 10 r2c1 r2c2 r3c1 r3c2", "killer 6 r2c3 r3c3 r3c4"];
    let hint = Sketch::new("sudoku:4", &two_rows).assert_gives(Technique::RuleOf45, "r2c4=4");
    assert!(
        hint.text.contains("Rows 2 and 3 add up to 2 x 10 = 20"),
        "{}",
        hint.text
    );
}

#[test]
fn a_cage_says_why_combinations_and_places_are_out() {
    let hint = Sketch::new("sudoku:9", &["killer 21 r1c1 r1c2 r2c1"])
        .with("r1c1", &[5, 6])
        .step(Technique::CageCombinations)
        .unwrap();
    let wanted = "5+7+9 or 6+7+8, since r1c1 is 5 or 6 (so not 4+8+9).";
    assert!(hint.text.contains(wanted), "{}", hint.text);

    let sketch = Sketch::new("sudoku:4", &["killer 3 r1c1 r1c2"]).with("r1c2", &[2, 3, 4]);
    let hint = sketch.assert_gives(Technique::RuleSingle, "r1c1=1");
    assert!(
        hint.text
            .ends_with("1+2. Since r1c2 is not 1, r1c1 must be 1."),
        "{}",
        hint.text
    );
    assert!(hint.marks.iter().all(|mark| mark.digits.is_power_of_two()));
}

#[test]
fn what_a_rule_always_removes_is_given_no_other_reason() {
    let hint = Sketch::new("sudoku:9", &["whisper r1c1 r1c2"])
        .with("r1c1 r1c2", &[1, 2, 3, 4, 5, 6, 7, 8])
        .step(Technique::OneRule)
        .unwrap();
    assert!(
        hint.text.contains("So remove 5 from r1c1 and r1c2. Since"),
        "{}",
        hint.text
    );
    assert!(
        hint.text.ends_with("remove 4 from r1c1 and r1c2."),
        "{}",
        hint.text
    );
}

#[test]
fn a_long_list_of_losses_is_cut_short() {
    let thermometer = Sketch::new("sudoku:9", &["thermometer r1c1 r1c2 r1c3 r1c4 r1c5 r1c6"]);
    let text = thermometer.step(Technique::OneRule).unwrap().text;
    assert!(text.ends_with("and others from 3 more cells."), "{text}");
}

#[test]
fn houses_and_outside_clues_have_a_solvers_names() {
    let sketch = Sketch::new("sudoku:4", &["disjoint", "killer r1c2 r1c3 r2c2 r2c3"]);
    let tutor = Tutor::new(&sketch.puzzle, Setter::of(&sketch.puzzle).unwrap());
    for name in ["the disjoint group at r2c2", "the killer cage at r1c2"] {
        assert!(
            tutor.board.houses.iter().any(|house| house.name == name),
            "{name}"
        );
    }

    for (cells, side) in [
        ("r2c4 r2c3 r2c2 r2c1", "right of row 2"),
        ("r1c3 r2c3 r3c3 r4c3", "above column 3"),
    ] {
        let sketch = Sketch::new("sudoku:4", &[&format!("skyscraper 1 {cells}")]);
        let place = sketch.step(Technique::RuleSingle).unwrap().place_to_look;
        assert!(place.ends_with(side), "{place}");
    }
}

#[test]
fn cells_that_see_each_other_get_a_sentence_of_their_own() {
    let arrow = Sketch::new("sudoku:4", &["arrow r1c1 r1c2 r1c3"]);
    let text = arrow.step(Technique::RuleWithPeers).unwrap().text;
    assert!(
        text.contains(". Also, cells that see each other must differ. So"),
        "{text}"
    );
}

#[test]
fn overlapping_cages_are_not_counted_twice() {
    let cages = ["killer 3 r1c1 r1c2", "killer 5 r1c2 r1c3"];
    let sketch = Sketch::new("sudoku:4", &cages);
    sketch.assert_gives(Technique::RuleOf45, "r2c1-12 r2c2-12");
}

#[test]
fn an_assumption_tells_only_the_consequences_that_matter() {
    let hint = Sketch::new("sudoku:9", &["x r1c1 r1c2"])
        .with("r1c1", &[1, 2, 3])
        .with("r1c2", &[7, 8, 9])
        .with("r1c5", &[1, 9])
        .with("r5c1", &[1, 4])
        .step(Technique::Assumption)
        .unwrap();
    assert!(!hint.text.contains("r5c1"), "{}", hint.text);
    assert!(
        hint.text.contains("the X between r1c1 and r1c2"),
        "{}",
        hint.text
    );
}
