//! SudokuPad's own boards: which drawings become rules, and what is said of the rest.

use serde_json::{Value, json};

use super::read;
use crate::puzzle::{Sheet, export, text};

/// Its rows are 1234, 3412, 2143 and 4321.
const SOLUTION: &str = "1234341221434321";
const ZIPPED: &str = "{ce:[[{v:1},,,],[,,,],[,,,],[,,,{v:1}]],\
    re:[[[0,0],[0,1],[1,0],[1,1]],[[0,2],[0,3],[1,2],[1,3]],[[2,0],[2,1],[3,0],[3,1]],[[2,2],[2,3],[3,2],[3,3]]],\
    ca:[{ce:[[0,1],[0,2]],v:5,unique:t},{v:'author: O\\'Neil'}],\
    l:[{c:CFCFCF,th:21,wp:[[0.5,0.5],[0.5,2.5]]}],\
    u:[{ct:[0.5,0.5],w:0.85,h:0.85,r:t,c2:CFCFCF}],\
    metadata:{t:'Spring, {again}',solution:1234341221434321}}";

/// An empty 4x4 board with these keys.
fn board(keys: Value) -> String {
    let corners = [[0, 0], [0, 2], [2, 0], [2, 2]];
    let regions = corners.map(|[r, c]| [[r, c], [r, c + 1], [r + 1, c], [r + 1, c + 1]]);
    let mut board = json!({ "cells": vec![vec![json!({}); 4]; 4], "regions": regions });
    for (key, value) in keys.as_object().unwrap() {
        board[key] = value.clone();
    }
    board.to_string()
}

fn open(keys: Value) -> Sheet {
    read(&board(keys)).remove(0)
}

fn variants(sheet: &Sheet) -> Vec<String> {
    let variants = sheet.puzzle.variants.iter();
    variants
        .map(|variant| variant.text(&sheet.puzzle))
        .collect()
}

fn says(sheet: &Sheet, words: &str) -> bool {
    sheet.notices.iter().any(|notice| notice.contains(words))
}

fn error(text: &str) -> String {
    assert!(text::is_puzzle(text), "{text}");
    let error = text::read("test", text).find_map(Result::err).expect(text);
    error.message().to_string()
}

fn line(colour: &str, points: &[[f64; 2]]) -> Value {
    json!({ "color": colour, "wayPoints": points })
}

fn disc(centre: [f64; 2], size: f64, fill: &str, outline: &str) -> Value {
    json!({
        "center": centre, "width": size, "height": size, "rounded": true,
        "backgroundColor": fill, "borderColor": outline,
    })
}

fn label(centre: [f64; 2], text: &str) -> Value {
    json!({ "center": centre, "text": text })
}

#[test]
fn a_zipped_board_opens_from_every_form_of_link() {
    let payload = lz_str::compress_to_base64(ZIPPED);
    let escaped = payload
        .replace('/', "%2F")
        .replace('+', "%2B")
        .replace('=', "%3D");

    for text in [
        ZIPPED.to_string(),
        format!("scl{payload}"),
        format!("https://sudokupad.app/scl{escaped}?setting-nogrid=1"),
        format!("beta.sudokupad.app/ctc{payload}"),
        format!("https://app.crackingthecryptic.com/sudoku/?puzzleid=ctc{escaped}&x=1"),
        format!("Try this: <https://sudokupad.svencodes.com/scl{payload}>"),
    ] {
        let sheet = read(&text).remove(0);
        assert_eq!(export::line(&sheet), "1..............1", "{text}");
        assert_eq!([&sheet.title, &sheet.author], ["Spring, {again}", "O'Neil"]);
        assert_eq!(
            variants(&sheet),
            ["killer 5 r1c2 r1c3", "thermometer r1c1 r1c2 r1c3"]
        );
        assert_eq!(sheet.notices.len(), 1);
        assert!(says(
            &sheet,
            "guessed: thermometer at r1c1. Its solution keeps them."
        ));
    }
}

#[test]
fn customary_drawings_become_rules() {
    let square =
        json!({ "center": [3.5, 0.5], "width": 0.7, "height": 0.7, "backgroundColor": "#ccc" });
    let pill = json!({ "center": [2.5, 1], "width": 1.75, "height": 0.75, "rounded": true, "borderColor": "#aaa" });
    let sheet = open(json!({
        "lines": [line("#34BBE6", &[[0.0, 4.0], [4.0, 0.0]])],
        "arrows": [
            line("#aaa", &[[0.5, 2.2], [0.5, 0.5]]),
            line("#aaa", &[[2.8, 1.5], [3.5, 1.5], [3.5, 3.5]]),
            line("#000", &[[-0.2, 1.8], [-0.02, 1.98]]),
        ],
        "underlays": [disc([1.5, 0.5], 0.7, "#CFCFCF", "#CFCFCF"), square],
        "overlays": [
            disc([0.5, 2.5], 0.75, "#ffffff", "#aaa"), pill, label([-0.5, 1.5], "5"),
            disc([1.5, 1.0], 0.3, "#FFFFFF", "#000000"), disc([1.5, 3.0], 0.3, "#000000", "#000000"),
            label([3.0, 2.5], "V"),
            disc([3.0, 3.0], 0.7, "#FFFFFF", "#000000"), label([2.9, 2.9], "1"), label([2.9, 3.1], "4"),
        ],
    }));
    assert_eq!(
        variants(&sheet),
        [
            "rising-diagonal",
            "arrow r1c3 r1c2 r1c1",
            "arrow 2 r3c1 r3c2 r4c2 r4c3 r4c4",
            "little-killer 5 r1c3 r2c4",
            "odd r2c1",
            "even r4c1",
            "white r2c1 r2c2",
            "black r2c3 r2c4",
            "quadruple 1 4 r3c3 r3c4 r4c3 r4c4",
            "v r3c3 r4c3",
        ]
    );
    assert_eq!(sheet.notices.len(), 1);
    assert!(says(&sheet, "no solution to check"));
}

#[test]
fn a_coloured_line_needs_the_text_to_name_it() {
    let lines = [
        line("#F067F0", &[[0.5, 0.5], [0.5, 1.5]]),
        line("#67F067", &[[1.5, 1.5], [1.5, 2.5]]),
    ];
    let with_text = |rules: &str| open(json!({ "lines": lines, "metadata": { "rules": rules } }));

    let sheet = with_text("Green lines are renbans. Purple lines are palindromes.");
    assert_eq!(
        variants(&sheet),
        ["palindrome r1c1 r1c2", "renban r2c2 r2c3"]
    );
    let sheet = with_text("Normal renban and German whisper rules apply.");
    assert_eq!(variants(&sheet), ["renban r1c1 r1c2", "whisper r2c2 r2c3"]);

    for rules in [
        "",
        "Blue lines are renbans.",
        "Green whispers differ by 3.",
        "Zipper rules apply.",
    ] {
        let sheet = with_text(rules);
        assert_eq!(variants(&sheet), [""; 0], "{rules}");
        assert!(says(&sheet, "pink line at r1c1 and green line at r2c2"));
    }
}

#[test]
fn a_line_in_pieces_and_a_drawing_with_another_meaning_are_left_out() {
    let pieces = [
        line("#F067F0", &[[0.5, 0.5], [0.5, 1.5]]),
        line("#F067F0", &[[0.5, 1.5], [1.5, 1.5]]),
    ];
    let sheet = open(json!({
        "lines": pieces,
        "overlays": [disc([2.5, 1.0], 0.3, "#FFFFFF", "#000000")],
        "cages": [{ "cells": [[3, 0], [3, 1]], "value": "7", "unique": false }],
        "rules": "Renban rules apply. A ring joins two primes.",
    }));
    assert_eq!(variants(&sheet), [""; 0]);
    assert!(says(&sheet, "4 drawings") && says(&sheet, "two primes"));
}

#[test]
fn a_number_in_the_text_or_on_a_line_changes_a_guess() {
    let with_text =
        |rules: &str| open(json!({ "overlays": [label([0.5, 2.0], "V")], "rules": rules }));
    assert_eq!(
        variants(&with_text("An X sums to 10, and a V to 5.")),
        ["v r1c2 r1c3"]
    );
    assert_eq!(variants(&with_text("A V sums to 5 or 15.")), [""; 0]);

    let sheet = open(json!({
        "lines": [line("#67F067", &[[0.5, 0.5], [0.5, 1.5]])],
        "overlays": [label([0.5, 1.0], "3")],
        "rules": "Green lines are whispers.",
    }));
    assert_eq!(variants(&sheet), ["whisper 3 r1c1 r1c2"]);
}

#[test]
fn the_solution_drops_a_whole_kind_and_bears_out_a_rule_in_the_text() {
    let dots = [[0.5, 1.0], [1.5, 2.0]].map(|centre| disc(centre, 0.3, "#FFFFFF", "#000000"));
    let sheet = open(json!({
        "overlays": [dots[0], dots[1], label([0.5, 2.0], "V")],
        "metadata": { "solution": SOLUTION, "rules": "Disjoint groups. No anti-king rule." },
    }));
    assert_eq!(variants(&sheet), ["disjoint", "v r1c2 r1c3"]);
    assert!(says(
        &sheet,
        "left out: white dot at r1c1 and r2c2; anti-king."
    ));
    assert!(!says(&sheet, "solution breaks"));
}

#[test]
fn a_margin_holds_clues_and_the_app_s_own_rules_are_kept() {
    let mut cells = vec![vec![json!({}); 6]; 6];
    cells[1][5] = json!({ "value": "10" });
    cells[1][1] = json!({ "value": 1 });
    let corners = [[1, 1], [1, 3], [3, 1], [3, 3]];
    let regions = corners.map(|[r, c]| [[r, c], [r, c + 1], [r + 1, c], [r + 1, c + 1]]);

    let sheet = open(json!({
        "cells": cells, "regions": regions, "global": ["antiknight", "antigravity"],
        "foglight": [[1, 1]], "metadata": { "rules": "X-sums apply." },
    }));
    assert_eq!(export::line(&sheet), "1...............");
    assert_eq!(
        variants(&sheet),
        ["anti-knight", "x-sum 10 r1c4 r1c3 r1c2 r1c1"]
    );
    assert!(says(&sheet, "antigravity") && says(&sheet, "fog"));
}

#[test]
fn boxes_that_are_not_stated_need_the_solution() {
    let sheet = open(json!({ "regions": [], "solution": SOLUTION }));
    assert!(sheet.puzzle.variants.is_empty() && says(&sheet, "usual boxes"));
    let sheet = open(json!({ "regions": [] }));
    assert!(sheet.puzzle.variants.len() == 4 && says(&sheet, "rows and columns"));
}

#[test]
fn a_bad_board_is_refused_with_its_cause() {
    assert!(error(r#"{"cells":[[{},{},{},{}],[{},{},{},{}]]}"#).contains("2 rows of 4 cells"));
    assert!(error(&ZIPPED.replace("{v:1}", "{v:'Q'}")).contains("r1c1 holds \"Q\""));
    assert!(error(&board(json!({ "lines": vec![0; 6000] }))).contains("5000 drawings"));
    assert!(error(&format!("{{ce:{}", "[".repeat(100_000))).contains("bad JSON"));

    let payload = lz_str::compress_to_base64(ZIPPED);
    assert!(error(&format!("https://sudokupad.app/scl{}", &payload[..90])).contains("damaged"));
}
