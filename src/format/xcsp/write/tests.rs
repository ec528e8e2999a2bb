//! What is written keeps its solutions, and avoids the forms that ACE refuses.

use super::rewrite::Rewriter;
use super::write;
use crate::model::{Expr, Op, VarId};
use crate::testing::{mixed_model, model_from, rules, solutions};

fn converted(variables: &str, rules: &str) -> String {
    write(&model_from(&format!(
        "(variables: [{variables}], constraints: [{rules}])"
    )))
    .unwrap()
}

fn count(text: &str) -> usize {
    let model = model_from(text);
    solutions(&model, &rules(&model)).len()
}

#[test]
fn a_rewritten_rule_means_the_same_and_has_no_term_without_a_value() {
    let mut checked = 0;
    for model in (0..300).map(mixed_model) {
        for rule in rules(&model) {
            let Ok(rewritten) = Rewriter::new(&model).truth(&rule) else {
                continue;
            };
            for tuple in solutions(&model, &[]).iter().step_by(3) {
                let value = |var: VarId| tuple[var];
                assert_eq!(
                    model.holds(&rewritten, &value),
                    model.holds(&rule, &value),
                    "{rule:?} on {tuple:?}"
                );
                rewritten.visit(&mut |node| {
                    if let Expr::Call(Op::Div | Op::Mod | Op::Pow, _) = node {
                        assert!(
                            model.evaluate(node, &value).is_some(),
                            "{node:?} on {tuple:?}"
                        );
                    }
                });
            }
            checked += 1;
        }
    }
    assert!(checked > 300);
}

#[test]
fn a_deterministic_automaton_accepts_the_same_words() {
    let mut checked = 0;
    for model in (0..300).map(mixed_model) {
        for rule in rules(&model) {
            let Expr::Automaton(_, automaton) = rule else {
                continue;
            };
            let plain = automaton.deterministic(1000).unwrap();
            assert!(
                plain
                    .transitions()
                    .windows(2)
                    .all(|pair| (pair[0].from, pair[0].value) != (pair[1].from, pair[1].value))
            );
            for word in solutions(&model, &[]) {
                assert_eq!(plain.accepts(&word.raw), automaton.accepts(&word.raw));
            }
            checked += 1;
        }
    }
    assert!(checked > 10);
}

#[test]
fn reserved_words_are_renamed_and_other_names_stay() {
    let text = converted(
        r#"(name: "card", domain: Of(["set", "plain"])), (name: "card_", domain: Bool)"#,
        "",
    );
    assert!(
        !text.contains(r#"id="card""#) && text.contains(r#"<var id="card_"> 0..1"#),
        "{text}"
    );
    assert!(text.contains(r#"note="card"> set_ plain <"#), "{text}");
    assert_eq!(count(&text), 4);
}

#[test]
fn symbols_are_numbered_only_where_they_meet_numbers() {
    let variables = r#"(name: "size", domain: Of(["solo", "duo"])), (name: "poles", domain: Int(2, 4)),
        (name: "shade", domain: Of(["red", "green", "blue"]))"#;
    let text = converted(
        variables,
        r#"(rule: "size == duo => poles >= 3"), (rule: "shade != red")"#,
    );
    assert!(
        text.contains(r#"note="size: 0 = solo, 1 = duo"> 0..1"#),
        "{text}"
    );
    assert!(
        text.contains(r#"<var id="shade" type="symbolic">"#),
        "{text}"
    );
    assert_eq!(count(&text), 10);
}

#[test]
fn a_domain_that_puts_a_new_symbol_before_an_old_one_is_numbered() {
    let text = converted(
        r#"(name: "a", domain: Of(["no", "yes"])), (name: "b", domain: Of(["maybe", "no"]))"#,
        "",
    );
    assert!(
        text.contains(r#"id="a" type="symbolic""#) && !text.contains(r#"id="b" type="symbolic""#),
        "{text}"
    );
    assert_eq!(count(&text), 4);
}

#[test]
fn a_large_circuit_counts_from_zero() {
    let text = r#"<instance><variables><array id="x" size="[7]">1..7</array></variables>
        <constraints><circuit startIndex="1">x[]</circuit>
        <instantiation><list>x[0..2]</list><values>1 2 3</values></instantiation></constraints></instance>"#;
    let text = write(&model_from(text)).unwrap();
    assert!(text.contains("<circuit> successor7 "), "{text}");
    // Each set of two or more of the four nodes that may move, in each of its cyclic orders.
    assert_eq!(count(&text), 6 + 4 * 2 + 6);
}

#[test]
fn a_shared_table_is_written_once() {
    let text = r#"<instance><variables><array id="x" size="[3]">0..2</array></variables><constraints><group>
        <extension><list>%...</list><supports>(0,1)(1,2)(2,2)</supports></extension>
        <args>x[0] x[1]</args><args>x[2] x[1]</args></group></constraints></instance>"#;
    let text = write(&model_from(text)).unwrap();
    assert_eq!((text.matches("<supports>").count(), count(&text)), (1, 5));
}

#[test]
fn the_variable_to_optimise_is_subtracted_in_its_equation() {
    let text = r#"<instance><variables><array id="x" size="[3]">0..9</array></variables>
        <constraints><intension>eq(x[0],add(x[1],mul(x[2],2)))</intension></constraints>
        <objectives><minimize>x[0]</minimize></objectives></instance>"#;
    let text = write(&model_from(text)).unwrap();
    assert!(
        text.contains("<list> x[1] x[2] x[0] </list> <coeffs> 1 2 -1 </coeffs>"),
        "{text}"
    );
}

#[test]
fn a_total_stays_alone_and_an_inequality_comes_first() {
    let variables = r#"(name: "a", domain: Int(0, 99)), (name: "b", domain: Int(0, 99)), (name: "price", domain: Int(0, 5000))"#;
    let text = converted(
        variables,
        r#"(rule: "price == 2 * a + 3 * b + 7"), (rule: "a != 2 * b")"#,
    );
    let total = text
        .find("<coeffs> 2 3 7 </coeffs> <condition> (eq,price)")
        .expect(&text);
    assert!(text.find("(ne,0)").expect(&text) < total);
}
