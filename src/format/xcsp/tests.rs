//! XCSP3 as its own tools write and read it.

use std::sync::Arc;

use crate::base::limits::TABLE_CELLS;
use crate::format::{Source, read};
use crate::model::{Expr, RuleId};
use crate::testing::{model_from, rules, solutions};

fn instance(variables: &str, constraints: &str) -> String {
    format!(
        "<instance><variables>{variables}</variables><constraints>{constraints}</constraints></instance>"
    )
}

fn count(text: &str) -> usize {
    let model = model_from(text);
    solutions(&model, &rules(&model)).len()
}

fn refusal(text: &str) -> String {
    read(&Source::new("file", text))
        .unwrap_err()
        .message()
        .to_string()
}

#[test]
fn only_tuples_make_no_overlap_a_rule_on_boxes() {
    let no_overlap = |origins: &str, lengths: &str| {
        let variables =
            r#"<array id="s" size="[2][2]">0..3</array><array id="d" size="[2][2]">1</array>"#;
        count(&instance(
            variables,
            &format!(
                "<noOverlap><origins>{origins}</origins><lengths>{lengths}</lengths></noOverlap>"
            ),
        ))
    };
    assert_eq!(no_overlap("s[][]", "d[][]"), 24);
    assert_eq!(no_overlap("s[][]", "1x4"), 24);
    assert_eq!(no_overlap("s[][]", "(1,1)(1,1)"), 16 * 15);
    assert_eq!(no_overlap("s[0..1][]", "(1x2)(1x2)"), 16 * 15);
    assert_eq!(
        no_overlap("(s[0][0],s[0][1])(s[1][0],s[1][1])", "d[][]"),
        16 * 15
    );
    assert_eq!(no_overlap("s[][1]", "(1)(1)"), 12);
}

#[test]
fn a_circuit_starts_where_it_or_its_list_says() {
    let circuit = |text: &str| count(&instance(r#"<array id="x" size="[3]">1..3</array>"#, text));
    assert_eq!(circuit(r#"<circuit startIndex="1">x[]</circuit>"#), 5);
    assert_eq!(
        circuit(r#"<circuit startIndex="1"><list>x[]</list><size>2</size></circuit>"#),
        3
    );
    assert_eq!(
        circuit(r#"<circuit><list startIndex="1">x[]</list><size>3</size></circuit>"#),
        2
    );
}

#[test]
fn repeats_are_spelled_out_in_every_list() {
    let text = |rule: &str| instance(r#"<array id="x" size="[2]">0..2</array>"#, rule);
    let sums = |args: &str| {
        let sum = "<sum><list>x[]</list><coeffs>%0 %1</coeffs><condition>(eq,%2)</condition></sum>";
        text(&format!("<group>{sum}<args>{args}</args></group>"))
    };
    assert_eq!(count(&sums("-1x3")), 2);
    assert_eq!(count(&sums("2x2 4")), 3);
    assert!(refusal(&sums("1x99999999999")).contains("limit"));
    assert_eq!(
        count(&text(
            "<slide><list>x[]</list><list>1x2</list><intension>ne(%0,%1)</intension></slide>"
        )),
        4
    );
    assert_eq!(
        count(&text(
            "<cardinality><list>x[]</list><values>0 1</values><occurs>0..1x2</occurs></cardinality>"
        )),
        7
    );
}

#[test]
fn a_model_with_no_rules_keeps_its_arrays() {
    let variables = r#"<array id="x" size="[2]">0..2</array><var id="y">0 1</var>"#;
    assert_eq!(count(&instance(variables, "")), 18);
    assert_eq!(count(&instance(variables, "<block/>")), 18);
    assert_eq!(
        count(&format!(
            "<instance><variables>{variables}</variables></instance>"
        )),
        18
    );
    assert_eq!(
        count(&instance(variables, "<intension>ge(x[0],0)</intension>")),
        6
    );
}

#[test]
fn a_shared_table_is_stored_and_counted_once() {
    let rows = 5_000;
    let members = TABLE_CELLS / (2 * rows) + 1;
    let table = format!(
        "<extension><list>%...</list><supports>{}</supports></extension>",
        "(0,1)".repeat(rows)
    );
    let group = format!(
        "<group>{table}{}</group>",
        "<args>x[]</args>".repeat(members)
    );
    let model = model_from(&instance(r#"<array id="x" size="[2]">0 1</array>"#, &group));
    let Expr::Table(_, table) = &model.constraints[RuleId::new(0)].expr else {
        panic!("not a table")
    };
    assert_eq!(Arc::strong_count(table), members);
}

#[test]
fn operators_are_read_in_either_case() {
    let rule = |text: &str| count(&instance(r#"<array id="x" size="[2]">0..2</array>"#, text));
    assert_eq!(
        rule("<intension>AND(LT(x[0],x[1]),NOTIN(x[0],SET(1)))</intension>"),
        2
    );
    assert_eq!(
        rule("<sum><list>x[]</list><condition>(LE,1)</condition></sum>"),
        3
    );
    assert_eq!(
        rule("<ordered><list>x[]</list><operator>LE</operator></ordered>"),
        6
    );
}

#[test]
fn a_domain_can_be_named_and_used_again() {
    let domains = r#"<domain id="d" for="x[0]">1..3</domain><domain as="d" for="others"/>"#;
    let variables = format!(r#"<array id="x" size="[2]">{domains}</array><var id="y" as="d"/>"#);
    assert_eq!(
        count(&instance(&variables, "<allDifferent>x[] y</allDifferent>")),
        6
    );
}

#[test]
fn symbols_and_numbers_are_never_taken_for_each_other() {
    let variables = r#"<var id="size" type="symbolic">26 28 kids</var><var id="n">0..30</var>"#;
    let table = |rows: &str| {
        instance(
            variables,
            &format!("<extension><list>size n</list><supports>{rows}</supports></extension>"),
        )
    };
    assert_eq!(count(&table("(26,26)(kids,1)(0,5)")), 2);
    assert!(refusal(&table("(26,kids)")).contains("kids"));
    assert!(
        refusal(&instance(variables, "<intension>le(n,26)</intension>"))
            .contains("both a symbol and a number")
    );
}
