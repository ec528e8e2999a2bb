//! The outline of a source. `tests/minizinc.rs` has all that involves the compiler.

use super::outline::{ItemKind, Outline, is_minizinc};
use crate::base::random::{RngExt, pick, seeded};
use crate::testing::rounds;

const TRICKY: &str = r#"
    % var int: commented;
    int: n = let { var int: local; int: k = 2; } in k;
    string: s = "var \("a;" ++ show((n))) : quoted;";
    /** The first
      * two lines. */
    array[1..n, {1, 2}] of var 0..max(1, n): 'a grid' :: add_to_output;
    var opt bool: flag = true; % Remark
    var int: twice(var int: x) = 2 * x;
    list of var int: row = [flag];
    constraint :: "named" flag /* ; */ \/ row[1] > 2
"#;

#[test]
fn only_outermost_variables_are_found() {
    let outline = Outline::of(TRICKY);
    let mut found = Vec::new();
    for item in &outline.items {
        if let ItemKind::Variable(own) = &item.kind {
            found.push((
                own.name.as_str(),
                own.dimensions,
                own.is_defined,
                own.help.as_str(),
            ));
        }
    }

    let expected = [
        ("'a grid'", 2, false, "The first two lines."),
        ("flag", 0, true, "Remark"),
        ("row", 1, true, ""),
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_constraint_is_shown_without_its_name_and_comments() {
    let outline = Outline::of(TRICKY);
    let item = outline.items.last().unwrap();
    let source = outline.line_of(outline.bare(item.tokens.clone()), |_| None);

    assert_eq!(outline.name_of(item).unwrap(), "named");
    assert_eq!(source, r"flag \/ row[1] > 2");
}

#[test]
fn other_texts_are_not_taken_for_minizinc() {
    assert!(is_minizinc(TRICKY));
    assert!(is_minizinc("var 1..3: x; constraint x > 1;"));
    for text in [
        "var 1..3: x; constraint int_lt(1, x) :: domain; solve satisfy;",
        "var x;constraint y\n1;2\n",
        "(variables: [], title: \"var int: x; solve\")",
    ] {
        assert!(!is_minizinc(text), "{text}");
    }
}

#[test]
fn the_items_of_any_text_lie_in_order_within_it() {
    let pieces = [
        "var",
        " ",
        "int",
        ":",
        "::",
        ";",
        "(",
        ")",
        "[",
        "\"",
        "\\",
        "'",
        "%",
        "/*",
        "*/",
        "\n",
        "é",
        "constraint",
        "include",
        "enum",
        "/**",
    ];
    let mut random = seeded(1, 0);
    for _ in 0..rounds(400) {
        let length = random.random_range(0..20);
        let text: String = (0..length).map(|_| *pick(&mut random, &pieces)).collect();
        let outline = Outline::of(&text);

        for (place, item) in outline.items.iter().enumerate() {
            assert_eq!(
                outline.item_at(outline.start_of(item)),
                Some(place),
                "{text}"
            );
            assert!(!outline.bare(item.tokens.clone()).is_empty(), "{text}");
        }
    }
}
