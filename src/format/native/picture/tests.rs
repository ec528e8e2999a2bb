//! Pictures are kept by writing, faulty ones are refused in place, and the bundled ones are true.

use std::collections::BTreeSet;

use crate::format::{Source, native};
use crate::model::Model;
use crate::model::sketch::Sketch;

const AUSTRALIA: &str = include_str!("../../../../puzzles/australia.ron");
const SOUTH_AMERICA: &str = include_str!("../../../../puzzles/map.ron");
const OTHERS: [&str; 3] = [
    include_str!("../../../../puzzles/crossword.ron"),
    include_str!("../../../../puzzles/schedule.ron"),
    include_str!("../../../../puzzles/money.ron"),
];

fn read(text: &str) -> Model {
    native::read(&Source::new("model", text)).unwrap()
}

#[test]
fn writing_keeps_each_kind_of_picture() {
    for text in OTHERS.into_iter().chain([AUSTRALIA]) {
        let model = read(text);
        assert!(model.sketch.is_some());
        assert_eq!(read(&native::write(&model)).sketch, model.sketch);
    }
}

#[test]
fn regions_touch_just_where_a_rule_says() {
    for model in [AUSTRALIA, SOUTH_AMERICA].map(read) {
        let Some(Sketch::Map(map)) = &model.sketch else {
            panic!("{} has no map", model.title);
        };

        let mut touching = BTreeSet::new();
        for (index, &cell) in map.cells.iter().enumerate() {
            let right = (index + 1) % map.columns != 0;
            for next in [index + usize::from(right), index + map.columns] {
                if let (Some(one), Some(&Some(other))) = (cell, map.cells.get(next))
                    && one != other
                {
                    touching.insert(BTreeSet::from([one, other].map(|at| map.regions[at].var)));
                }
            }
        }
        let rules = model.constraints.iter();
        let scopes = rules.map(|rule| rule.scope.iter().copied().collect());
        assert_eq!(touching, scopes.collect());
    }
}

#[test]
fn a_faulty_picture_is_refused_at_its_place() {
    for (picture, place, cause) in [
        (
            r#"Map(legend: {"a": "x"}, rows: ["a.z"])"#,
            "z",
            "is not in the legend",
        ),
        (
            r#"Map(legend: {"ab": "x"}, rows: [])"#,
            "\"ab",
            "one character",
        ),
        (
            r#"Map(legend: {"a": "x"}, rows: [".."])"#,
            "Map",
            "no row of the map",
        ),
        (
            r#"Map(legend: {"a": "nobody"}, rows: ["a"])"#,
            "\"nobody",
            "nobody",
        ),
        (
            r#"Map(legend: {"a": "real"}, rows: ["a"])"#,
            "\"real",
            "too many values",
        ),
        (
            r#"Crossword(down: {"word": (1, 1)})"#,
            "\"word",
            "one length",
        ),
        (r#"Crossword(across: {"x": (0, 1)})"#, "\"x", "count from 1"),
        (
            r#"Timeline(lengths: {"word": 1})"#,
            "\"word",
            "whole numbers",
        ),
        (r#"Timeline(lengths: {"x": 0})"#, "\"x", "length of x"),
        (
            r#"Sum(terms: [["x", "x"]], total: ["x"])"#,
            "Sum",
            "longer than the total",
        ),
    ] {
        let text = format!(
            r#"(variables: [(name: "x", domain: Int(1, 3)), (name: "real", domain: Real(0.0, 1.0)),
                (name: "word", domain: Of(["to", "too"]))], picture: {picture})"#
        );
        let fault = native::read(&Source::new("model", &text)).unwrap_err();
        assert!(fault.message.contains(cause), "{}", fault.message);
        assert!(text[fault.at..].starts_with(place), "{picture}");
    }
}
