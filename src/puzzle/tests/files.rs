//! Puzzle files as people write them: each is read rightly, or says what was left out.

use serde_json::{Value, json};

use super::{generated, only_solution, read};
use crate::base::text::join;
use crate::puzzle::export::Site;
use crate::puzzle::mask::bit;
use crate::puzzle::{Cell, Puzzle, PuzzleKind, Sheet, Symmetry, Variant, export, text};

const GRID: &str =
    "123456789456789123789123456231564897564897231897231564312645978645978312978312645";

/// The solution above with every third cell blank, and all of the first row.
fn clues() -> String {
    GRID.char_indices()
        .map(|(cell, digit)| {
            if cell < 9 || cell % 3 == 0 {
                '.'
            } else {
                digit
            }
        })
        .collect()
}

fn lines(text: &str) -> Vec<String> {
    read(text).iter().map(export::line).collect()
}

fn error(text: &str) -> String {
    assert!(text::is_puzzle(text), "{text}");
    text::read("test", text)
        .find_map(Result::err)
        .expect(text)
        .message()
        .to_string()
}

/// An empty 4x4 board with these keys.
fn board(keys: Value) -> String {
    let mut board = json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4] });
    board
        .as_object_mut()
        .unwrap()
        .extend(keys.as_object().unwrap().clone());
    board.to_string()
}

fn notices(text: &str) -> String {
    read(text)[0].notices.join(" ")
}

fn variants(keys: Value) -> Vec<String> {
    let puzzle = &read(&board(keys))[0].puzzle;
    puzzle
        .variants
        .iter()
        .map(|variant| variant.text(puzzle))
        .collect()
}

#[test]
fn disjoint_groups_follow_irregular_regions() {
    let regions = [[0, 0, 1, 1], [0, 2, 2, 1], [0, 2, 2, 1], [3, 3, 3, 3]];
    let grid = regions.map(|row| row.map(|region| json!({ "region": region })));
    let puzzle = &read(&board(json!({ "grid": grid, "disjointgroups": true })))[0].puzzle;
    let groups = puzzle
        .distinct_groups()
        .into_iter()
        .filter(|group| group.name.starts_with("disjoint"));
    let groups: Vec<_> = groups.map(|group| group.cells).collect();
    assert_eq!(
        groups,
        [[0, 2, 5, 12], [1, 3, 6, 13], [4, 7, 9, 14], [8, 10, 11, 15]]
            .map(|group| group.map(Cell::new))
    );
}

#[test]
fn what_a_board_holds_beside_its_rules_is_named() {
    let row = json!([{ "c": "#A8A8A8" }, { "value": 2 }, { "glow": 1 }, {}]);
    let marked = json!({ "grid": [row, [{}, {}, {}, {}], [{}, {}, {}, {}], [{}, {}, {}, {}]] });
    let pair = json!(["R1C1", "R1C2"]);
    let cases = [
        (
            json!({ "ruleset": "Normal rules apply.\nPrimes may not touch." }),
            "Primes may not touch",
        ),
        (json!({ "ruleset": "Normal killer rules apply." }), "killer"),
        (
            json!({ "line": [{ "lines": [pair] }] }),
            "1 cosmetic line: one at r1c1",
        ),
        (
            json!({ "line": [{ "lines": [["R1C1", "R2C1"]] }], "renban": [{ "lines": [pair] }] }),
            "cosmetic line",
        ),
        (
            json!({ "cage": [{ "cells": pair, "value": "7" }], "killercage": [{ "cells": pair }] }),
            "\"7\" at r1c1",
        ),
        (
            json!({ "cage": [{ "value": "rules: Evens repel." }] }),
            "Evens repel",
        ),
        (
            json!({ "circle": [{ "cells": ["R0C2"] }] }),
            "cosmetic circle: one at r0c2",
        ),
        (
            json!({ "rectangle": [{ "cells": pair }] }),
            "cosmetic rectangle",
        ),
        (
            json!({ "text": [{ "cells": pair, "value": ">" }] }),
            "\">\" at r1c1",
        ),
        (json!({ "teleport": [{ "cells": pair }] }), "\"teleport\""),
        (json!({ "fogofwar": ["R1C1"], "foglight": ["R2C2"] }), "fog"),
        (
            json!({ "killercage": [{ "cells": pair, "value": "<5" }] }),
            "\"<5\" for a sum",
        ),
        (
            json!({ "killercage": [{ "cells": pair, "value": 4.5 }] }),
            "\"4.5\" for a sum",
        ),
        (
            json!({ "thermometer": [{ "cells": pair }] }),
            "\"thermometer\" at r1c1 has no line",
        ),
        (json!({ "sandwichsum": [{ "cell": "R0C1" }] }), "has no sum"),
        (
            json!({ "solution": "1234341221434321", "even": [{ "cell": "R1C1" }] }),
            "breaks \"even at r1c1\"",
        ),
        (json!({ "solution": [1, 2, 3] }), "3 cells instead of 16"),
        (json!({ "solution": vec![7; 16] }), "range of digits"),
        (marked.clone(), "colour in r1c1"),
        (marked.clone(), "left out, in r1c2"),
        (marked, "\"glow\""),
    ];
    for (keys, wanted) in cases {
        let said = notices(&board(keys));
        assert!(said.contains(wanted), "{said} lacks {wanted}");
    }
}

#[test]
fn a_board_that_only_draws_or_names_its_rules_has_no_notice() {
    let line = json!({ "lines": [["R1C1", "R2C1", "R2C2"]] });
    let cases = [
        json!({ "ruleset": "Normal Sudoku rules apply.", "author": "A", "line": [], "extra": false }),
        json!({ "ruleset": "Standard sudoku and renban rules apply", "renban": [line], "line": [line] }),
        json!({ "whispers": [line], "line": [{ "lines": [["R2C2", "R2C1", "R1C1"]], "fromConstraint": "Whispers" }] }),
        json!({ "solution": [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1], "odd": [{ "cell": "R1C1" }] }),
        json!({ "solution": vec!["."; 16] }),
    ];
    for keys in cases {
        assert_eq!(notices(&board(keys)), "");
    }
}

#[test]
fn a_little_killer_lies_where_it_points() {
    let clue = |cell: &str, direction: &str| json!({ "littlekillersum": [{ "cell": cell, "direction": direction, "value": "5" }] });
    assert_eq!(
        variants(clue("R0C1", "DR")),
        ["little-killer 5 r1c2 r2c3 r3c4"]
    );
    assert_eq!(variants(clue("R3C5", "UL")), ["little-killer 5 r2c4 r1c3"]);
    assert_eq!(
        variants(clue("R5C0", "UR")),
        ["little-killer 5 r4c1 r3c2 r2c3 r1c4"]
    );
    assert_eq!(variants(clue("R0C2", "DL")), ["little-killer 5 r1c1"]);
    assert!(error(&board(clue("R0C1", "UL"))).contains("no diagonal"));
    assert!(error(&board(clue("R2C2", "DR"))).contains("a part of a diagonal"));
}

#[test]
fn our_links_keep_a_pill_in_order_and_a_sum_on_one_cell() {
    let plain = Puzzle::new(PuzzleKind::Sudoku, 9);
    for (text, wanted) in [
        ("arrow 2 r1c2 r1c1 r2c1 r3c1", "arrow 2 r1c2 r1c1 r2c1 r3c1"),
        ("little-killer 3 r1c4", "killer 3 r1c4"),
    ] {
        let puzzle = Puzzle {
            variants: vec![Variant::parse(&plain, text).unwrap()],
            ..plain
        };
        let link = export::link(&Sheet::blank(puzzle), None, Site::FPuzzles).unwrap();
        assert_eq!(read(&link)[0].puzzle.variants[0].text(&plain), wanted);
    }
}

#[test]
fn a_malformed_rule_is_refused() {
    let clone = json!({ "clone": [{ "cells": ["R1C1"], "cloneCells": ["R3C2", "R3C3", "R3C4"] }] });
    assert!(error(&board(clone)).contains("1 \"cells\" and 3"));
    let quadruple =
        json!({ "quadruple": [{ "cells": ["R1C1", "R1C2", "R2C1", "R2C2"], "values": [1, "?"] }] });
    assert!(error(&board(quadruple)).contains("not a number"));
    assert!(
        error(&board(
            json!({ "ratio": [{ "cells": ["R1C1", "R1C2"], "value": 1.5 }] })
        ))
        .contains("1.5")
    );
    assert!(error(&board(json!({ "grid": vec![[1, 0, 0, 0]; 4] }))).contains("r1c1 is 1"));
}

#[test]
fn a_library_line_gives_its_placed_digits_and_deleted_candidates() {
    let placed = clues().replace('5', "+5");
    let preface = "# A long preface.\n".repeat(200);
    let sheet = &read(&format!("{preface}:0100:3:{placed}:412 512 921:613::"))[0];
    assert_eq!(export::line(sheet), clues());
    let all = sheet.puzzle.all_digits();
    assert_eq!(
        [1, 2, 9].map(|cell| sheet.cells.raw[cell]),
        [all & !bit(4) & !bit(5), all, all & !bit(9)]
    );
    assert_eq!(
        read(&format!(":0100:3:{}:412:::", clues()))[0].cells.raw[1],
        all & !bit(4)
    );
    assert!(error(&format!(":0100:3:{placed}:41:::")).contains("\"41\""));
}

#[test]
fn any_link_with_81_cells_is_a_puzzle() {
    let (dots, zeros) = (clues(), clues().replace('.', "0"));
    for link in [
        format!("https://example.org/play?bd={zeros}"),
        format!("https://example.org/v2/{dots}/solve"),
        format!("example.org/p{zeros}.html"),
        format!("https://example.org/?answer={GRID}&load={dots}&level=3"),
        format!("https://example.org/#q%3D{}", dots.replace('.', "%2E")),
        format!("https://example.org/?p={}", dots.replace('.', "-")),
    ] {
        assert_eq!(
            (lines(&link), notices(&link)),
            (vec![clues()], String::new()),
            "{link}"
        );
    }
    assert!(notices(&format!("https://example.org/jigsaw?bd={zeros}")).contains("jigsaw"));
}

#[test]
fn a_list_is_read_under_titles_with_any_separator() {
    for separator in [",", ";", "\t", "|"] {
        let row = format!("1,\"{}\",{GRID}\n", clues());
        for above in [
            "sep=,\nid,quiz,answer\n",
            "My set (May 1/2),,\n,,\nBy me,,\nTwo,,\nid,quiz,answer\n",
            "",
        ] {
            let text = format!("{above}{row},,\nHarder ones,,\n{row},,\nThe end,,\n")
                .replace(',', separator);
            assert_eq!(lines(&text), [clues(), clues()], "{text}");
            assert_eq!(notices(&text).contains("My set"), above.starts_with("My"));
            assert!(!notices(&text).contains("quiz") && notices(&text).contains("Harder"));
        }
    }
}

#[test]
fn a_grid_with_empty_cells_is_read_under_titles_with_any_separator() {
    let clues = clues();
    let cells: Vec<_> = clues
        .chars()
        .map(|c| c.to_string().replace('.', ""))
        .collect();
    let grid: String = cells.chunks(9).map(|row| row.join(",") + "\n").collect();
    for separator in [",", ";", "\t", "|"] {
        for above in ["", "sep=,\n", "Sunday\n", "Sunday,,,,,,,,\n,,,,,,,,\n"] {
            assert_eq!(
                lines(&format!("{above}{grid}").replace(',', separator)),
                [clues.as_str()]
            );
        }
    }
}

#[test]
fn a_damaged_puzzle_is_never_skipped_or_replaced_by_its_solution() {
    let clues = clues();
    assert!(error(&format!("{}\n{clues}\n", clues.replacen('.', "o", 1))).contains("\"o\""));
    assert!(
        error(&format!(
            "{clues}\n{}\n{clues}\n",
            clues.replacen('.', "o", 1)
        ))
        .contains("\"o\"")
    );
    let trimmed = clues.replace('.', "0");
    for damaged in [trimmed.trim_start_matches('0'), "5.60E+70"] {
        assert!(error(&format!("quiz,answer\n{damaged},{GRID}")).contains("column of text"));
    }
    assert!(notices(&format!("{clues},{}", GRID.replace('1', "2"))).contains("solution breaks"));
    let link = export::link(&read(&clues)[0], None, Site::FPuzzles).unwrap();
    assert_eq!(lines(&format!("answer\tlink\n{GRID}\t{link}")), [clues]);
}

#[test]
fn a_wide_grid_keeps_its_empty_first_row_and_may_count_from_zero() {
    let empty = format!("{}\n", ".".repeat(16));
    let sheet = &read(&format!("{empty}09F.............\n{}", empty.repeat(14)))[0];
    assert_eq!(sheet.cells.raw[16..19], [bit(1), bit(10), bit(16)]);
    assert!(sheet.notices[0].contains("from 0"));
}

#[test]
fn catalogues_and_models_are_no_puzzles() {
    let clues = clues();
    for text in [
        "NO.,SKU,PRICE\n1,AB,10.5\n2,CD,11".to_string(),
        "2024-01-31\nName,Price\nBolt,3".into(),
        "2024,,\nName,Size,Price\nBolt,1,3".into(),
        "100,200,300\nred,green,blue".into(),
        "sep=;\nName;Price\nBolt;3".into(),
        "Sudoku books\nName,Price\nEasy,3".into(),
        format!("Name,Price\n{}\nBolt,3", "-".repeat(81)),
        format!("Name,Key\nBolt,{}", "A1".repeat(50)),
        format!("a,b,c,d,e,f,g,h,i\n{}", "1,2,3,4,5,6,7,8,9\n".repeat(9)),
        "Name,Page\nBolt,https://example.org/fpuzzles/bolt?load=1".into(),
        format!("c {clues}\np cnf 1 1\n1 0"),
        format!("(\ntitle: \"{clues}\",\nvariables: [],\n)"),
    ] {
        assert!(!text::is_puzzle(&text), "{text}");
    }
}

#[test]
fn every_text_format_gives_the_same_puzzle() {
    let sheet = generated("sudoku:9", Symmetry::None, None, 0);
    let solution = only_solution(&sheet);
    let answer = export::solution_line(&sheet.puzzle, &solution);
    let line = export::line(&sheet);

    let each_row =
        |write: &dyn Fn(&str) -> String| join((0..9).map(|row| write(&line[9 * row..][..9])), "\n");
    let pencil_marks = |row: &str| join(row.chars(), " ").replace('.', "123456789");
    let nine_marks = |cell: char| -> String {
        let mark = |digit| {
            if cell == '.' || cell == digit {
                digit
            } else {
                '.'
            }
        };
        ('1'..='9').map(mark).collect()
    };
    let rows = each_row(&|row| row.into());
    let framed = each_row(&|row| format!("|{}|{}|{}|", &row[..3], &row[3..6], &row[6..]));
    let framed_marks = each_row(&|row| format!("| {} |", pencil_marks(row)));

    for text in [
        line.replace('.', "0"),
        line.replace('.', "_"),
        line.replace('.', "*"),
        format!("quizzes,solutions\n{line},{answer}"),
        format!("#A someone\n{rows}"),
        format!("[Puzzle]\n{rows}\n[State]\n{}", rows.replace('.', "1")),
        format!("Grid 01\n{}", rows.replace('.', "0")),
        format!("*-----------*\n{framed}\n*-----------*"),
        each_row(&pencil_marks),
        format!(".------.\n{framed_marks}\n'------'"),
        line.chars().map(nine_marks).collect(),
        export::grid(&sheet),
        export::link(&sheet, Some(&solution), Site::FPuzzles).unwrap(),
    ] {
        let sheets = read(&text);
        assert_eq!(sheets.len(), 1, "{text}");
        assert_eq!(sheets[0].cells, sheet.cells, "{text}");
    }
}

#[test]
fn a_line_or_a_grid_of_any_size_is_read_back() {
    for spec in ["magic:3", "magic:4", "sudoku:4", "sudoku:5", "sudoku:6"] {
        let sheet = generated(spec, Symmetry::None, None, 0);
        for text in [export::line(&sheet), export::grid(&sheet)] {
            assert_eq!(read(&text), std::slice::from_ref(&sheet), "{text}");
        }
    }
}

#[test]
fn faults_in_a_puzzle_are_named() {
    let unsupported = board(json!({ "lockout": [{}] }));
    assert!(error(&unsupported).contains("\"lockout\" is not supported"));

    let short_row = text::read("test", "1...\n..2\n....\n....").next().unwrap();
    assert_eq!(short_row.unwrap_err().position(), Some((2, 1)));

    let clash = read("1..1............")[0].clash().unwrap();
    assert!(clash.contains("r1c1 and r1c4"));
}
