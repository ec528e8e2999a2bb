//! What shows of a file, how it is bounded, and what is refused.

use super::{tally, translated};
use crate::Document;
use crate::base::CancelToken;
use crate::base::limits::DEPTH;
use crate::configurator::{Advisor, Rulebook};
use crate::engine::Problem;
use crate::format::flatzinc::Authorship;
use crate::format::flatzinc::authorship::Origin;
use crate::format::{Source, expression, read};
use crate::model::{Grid, Model};
use crate::testing::model_from;

fn names(model: &Model) -> Vec<&str> {
    model.variable_names().collect()
}

fn count(text: &str) -> String {
    let tally = tally(&model_from(text), &[]);
    assert!(tally.exact, "{text}");
    tally.solutions.to_string()
}

fn bounds(model: &Model, name: &str) -> (i64, i64) {
    model.domain(model.var(name).unwrap()).bounds()
}

fn optimum(text: &str) -> Option<i64> {
    let model = model_from(text);
    let book = Rulebook::new(Problem::new(model.clone()), &[]);
    let cancel = CancelToken::unlimited();
    let best = Advisor::new(&book).complete(&[], model.objective.as_ref(), &cancel);
    best.unwrap().filter(|best| best.optimal)?.cost
}

/// What a script's line prints.
fn said(text: &str, line: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let mut document = Document::open(file.path().to_str().unwrap()).unwrap();
    document.run(line).unwrap().to_string()
}

/// `gap` lies anywhere between the two, so it is no function of them.
const WITH_A_GAP: &str = "
    var 1..5: low :: output_var;
    var 1..5: high :: output_var;
    var 0..9: gap :: var_is_introduced;
    constraint int_lt(low, gap);
    constraint int_lt(gap, high);
    solve satisfy;";

#[test]
fn an_array_shows_with_its_indices_its_constants_and_its_aliases() {
    let text = "
        predicate unused(array [int] of var int: x, var 1..3: y);
        var 1..3: A; var 1..3: B; % Two on a line.
        var set of {2, 5}: s :: output_var;
        array [1..4] of var int: x :: output_array([0..1, -1..0]) = [A, 0x7, B, A];
        constraint int_lin_ne([1, -1], [x[1], B], 0) :: domain;
        solve :: seq_search([int_search(x, first_fail, indomain_min, complete)]) satisfy;";
    let model = model_from(text);

    let wanted = ["2 in s", "5 in s", "x[0,-1]", "x[0,0]", "x[1,-1]", "x[1,0]"];
    assert_eq!(names(&model), wanted);
    assert_eq!(bounds(&model, "x[0,0]"), (7, 7));
    assert!(matches!(&model.grid, Some(Grid::Cells { columns: 2, cells }) if cells.len() == 4));
    assert_eq!(count(text), "24");

    let rules = Vec::from_iter(model.rule_names());
    assert_eq!(rules, ["the declaration of x", "x[0,-1] != x[1,-1]"]);
    assert!(expression::rule(&model, "x[0,-1] < x[1,0] | \"2 in s\"").is_ok());
}

#[test]
fn with_no_output_the_variables_that_were_not_introduced_show() {
    let text = "
        var bool: a; var 1..2: X_INTRODUCED_0_; var bool: b :: var_is_introduced;
        array [1..1] of var int: q = [X_INTRODUCED_0_];
        constraint bool_clause([a, b], []);
        solve satisfy;";
    assert_eq!(names(&model_from(text)), ["a", "q[1]"]);
    assert_eq!(count(text), "4");
}

#[test]
fn a_free_introduced_variable_is_neither_counted_nor_listed() {
    assert_eq!(model_from(WITH_A_GAP).hidden.count, 1);
    assert_eq!(count(WITH_A_GAP), "6");
    for line in ["domains", "complete", "set low 3", "solutions 20"] {
        let answer = said(WITH_A_GAP, line);
        assert!(
            answer.contains("low") && !answer.contains("gap"),
            "{answer}"
        );
    }

    let listed = said(WITH_A_GAP, "solutions 20");
    assert!(listed.contains("#6") && !listed.contains("#7"), "{listed}");
}

#[test]
fn a_count_stays_right_when_the_rule_that_defines_a_hidden_variable_is_off() {
    let text = "
        var 1..2: a :: output_var;
        var 2..3: next :: is_defined_var;
        constraint int_plus(a, 1, next) :: defines_var(next) :: mzn_constraint_name(\"step\");
        constraint fzn_table_int([next], [2, 3]);
        solve satisfy;";
    let model = model_from(text);

    assert!(model.hidden.count == 1 && model.hidden.are_determined);
    assert_eq!(tally(&model, &["step".into()]).solutions, 2u8.into());
}

#[test]
fn the_pieces_of_one_origin_are_one_rule() {
    let text = "
        var 1..3: a :: output_var; var 1..3: b :: output_var; var 1..1: distance; var -2..2: d;
        constraint int_lin_eq([1, -1, -1], [a, b, d], 0) :: defines_var(d);
        constraint int_abs(d, distance);
        constraint int_lt(a, b);
        solve satisfy;";
    let origin = Origin {
        name: "neighbours".into(),
        ..Origin::default()
    };
    let authorship = Authorship {
        origins: vec![origin],
        origin_of: vec![Some(0); 3],
        ..Authorship::default()
    };
    let model = translated(text, &authorship).model;

    assert_eq!(Vec::from_iter(model.rule_names()), ["neighbours"]);
    assert_eq!(model.hidden.count, 0);
    assert_eq!(tally(&model, &[]).solutions, 2u8.into());
}

#[test]
fn a_chain_of_shared_definitions_stays_small_and_shallow() {
    let mut text = String::from("var bool: a :: output_var; var bool: v0 :: output_var;\n");
    for next in 1..=400 {
        let last = next - 1;
        text += &format!(
            "var bool: v{next}; var bool: w{next};
             constraint bool_xor(a, v{last}, w{next});
             constraint bool_xor(w{next}, v{last}, v{next});\n"
        );
    }
    text += "constraint bool_clause([v400], []); solve satisfy;";

    let model = model_from(&text);
    let exprs = || model.constraints.iter().map(|rule| &rule.expr);
    assert!(exprs().all(|expr| expr.depth() < DEPTH));
    assert!(exprs().map(|expr| expr.size()).sum::<usize>() < 100_000);
    assert_eq!(count(&text), "2");
}

#[test]
fn bounds_that_follow_are_derived_without_a_notice() {
    let text = "
        var int: a :: output_var; var int: b :: output_var; var int: root :: output_var; var int: p;
        constraint int_times(a, b, p);
        constraint int_eq(p, 12);
        constraint int_le(2, a);
        constraint int_lt(a, b);
        constraint int_times(root, root, b);
        solve satisfy;";
    let model = model_from(text);

    assert_eq!(bounds(&model, "a"), (3, 3));
    assert!(model.notices.is_empty() && !model.has_assumed_bounds);
    assert_eq!(count(text), "2");
}

#[test]
fn an_assumed_bound_is_told_and_no_count_is_then_exact() {
    let model = model_from("var int: a :: output_var; constraint int_le(5, a); solve satisfy;");
    assert!(model.notices[0].contains("5..1000000005 is assumed for a"));
    assert!(!tally(&model, &[]).exact);

    let cheapest = "
        var int: a :: output_var; var int: cost;
        constraint int_le(5, a);
        constraint int_times(3, a, cost);
        solve minimize cost;";
    assert!(model_from(cheapest).notices[0].contains("the true one"));
    assert_eq!(optimum(cheapest), Some(15));
}

#[test]
fn a_file_that_the_compiler_has_settled_is_answered() {
    assert_eq!(count("solve satisfy;"), "1");
    assert_eq!(
        count("constraint bool_eq(false, true); solve satisfy;"),
        "0"
    );
    assert_eq!(count("var 1..0: x :: output_var; solve satisfy;"), "0");
    assert_eq!(count("var 1..2: x :: output_var = 3; solve satisfy;"), "0");
    assert_eq!(
        count("var int: x; constraint int_lt(x, 0); constraint int_lt(0, x); solve satisfy;"),
        "0"
    );
    assert_eq!(optimum("solve maximize 7;"), Some(7));
}

#[test]
fn floats_are_reals_and_the_compilers_rounding_is_allowed_for() {
    let text = "
        var 0.0..10.0: x :: output_var; var 0.30000000000000004..0.30000000000000004: third;
        var 0..9: n :: output_var; var 0.0..9.0: f;
        constraint float_lin_eq([1.0, 1.0], [0.1, 0.2], 0.3);
        constraint float_le(third, 0.3);
        constraint int2float(n, f);
        constraint float_times(x, 2.0, f);
        constraint float_le(1.25, x);
        solve minimize n;";
    assert_eq!(optimum(text), Some(3));
}

#[test]
fn a_fault_is_refused_by_name_at_its_line() {
    let deep = format!("constraint int_eq({}", "[".repeat(5000));
    let faults = [
        (
            "constraint float_sin(1.0, 2.0);",
            "float_sin is not supported",
        ),
        (
            "constraint own_rule_reif(x, true);",
            "own_rule_reif is not supported",
        ),
        (
            "constraint int_eq_reif(x, true);",
            "int_eq_reif takes 3 arguments, not 2",
        ),
        (
            "constraint bool_not(x, true);",
            "argument 1 of bool_not must be a Boolean",
        ),
        ("constraint int_lin_eq([1], [x, x], 0);", "differ in length"),
        ("constraint int_le(x, y);", "y is not declared"),
        (
            "constraint fzn_regular([x], 2, 2, [1], 1, {1});",
            "do not fit",
        ),
        ("var set of int: s;", "var set of int is not supported"),
        ("var set of 1..999999999: s;", "passes the limit"),
        ("var bool: x;", "x is declared twice"),
        ("var 0..9223372036854775807: y;", "within ±2^60"),
        ("array [1..2] of var int: y = [x];", "not of its length"),
        (
            "array [1..1] of var int: y :: output_array([1..2]) = [x];",
            "does not fit",
        ),
        (
            "var int: y :: output_var; solve maximize y; %",
            "no upper bound",
        ),
        ("solve satisfy;", "a second solve item"),
        (&deep, "nested more than"),
    ];
    for (line, cause) in faults {
        let text = format!("var 1..3: x :: output_var;\n{line} solve satisfy;");
        let error = read(&Source::new("file.fzn", &text)).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(error.position().unwrap().0, 2, "{error}");
    }
}
