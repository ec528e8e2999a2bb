//! A user's job on priced options, through the commands. The answers follow from the prices by
//! hand.

use serde_json::{Value, json};
use viable::Document;

/// Option `n` costs `10 * n`, and each odd one needs the next. So the pair from 1 costs 30.
fn options(count: usize) -> Document {
    let variable = |n: usize| {
        let numbers = format!(r#"{{"price": {{true: {}}}}}"#, 10 * n);
        format!(r#"(name: "o{n}", domain: Bool, numbers: {numbers}),"#)
    };
    let rule = |n: usize| format!(r#"(name: "pair {n}", rule: "o{n} => o{}"),"#, n + 1);
    let variables: String = (1..=count).map(variable).collect();
    let rules: String = (1..count).step_by(2).map(rule).collect();
    let text = format!(
        r#"(variables: [{variables} (name: "price", domain: Int(0, 100000000))],
            constraints: [(name: "sum", rule: "price == total(price)"), {rules}])"#
    );
    Document::from_text(&text).unwrap()
}

fn ask(document: &mut Document, command: &str) -> Value {
    serde_json::from_str(&document.run(command).unwrap().to_json()).unwrap()
}

#[test]
fn a_budget_bounds_counts_and_completes() {
    let mut document = options(200);
    assert_eq!(
        ask(&mut document, "domains")["bounds"]["price"],
        json!([0, 201_000])
    );

    // Nothing, {2}, {1, 2}, {4}, {2, 4} and {6}.
    assert_eq!(
        ask(&mut document, "post price <= 65")["bounds"]["price"],
        json!([0, 60])
    );
    assert_eq!(ask(&mut document, "count")["count"], "6");
    assert_eq!(
        ask(&mut document, "solutions 10")["solutions"]
            .as_array()
            .unwrap()
            .len(),
        6
    );
    assert_eq!(document.values("o3").unwrap(), ["false"]);

    assert_eq!(
        ask(&mut document, "set o1 true")["bounds"]["price"],
        json!([30, 30])
    );
    assert_eq!(ask(&mut document, "complete maximize price")["cost"], 30);
    assert_eq!(
        ask(&mut document, "retract 1")["bounds"]["price"],
        json!([30, 201_000])
    );
}

#[test]
fn why_names_the_rules_that_add_up_and_the_total_that_it_would_take() {
    let mut document = options(60);
    ask(&mut document, "post price <= 65");
    ask(&mut document, "set o2 true");

    let why = ask(&mut document, "why o3 true");
    assert_eq!(why["decisions"], json!([1]));
    assert_eq!(why["constraints"], json!(["sum", "pair 3"]));
    let text = why["text"].as_str().unwrap();
    assert!(
        text.contains("the cheapest with it is 90, 25 over"),
        "{text}"
    );
    assert_eq!(
        ask(&mut document, "repairs o6 true")["repairs"],
        json!([[2], [1]])
    );
}

#[test]
fn rules_that_may_not_all_be_needed_are_said_to_be_so() {
    let mut document = options(3000);
    ask(&mut document, "post price <= 65");
    let why = ask(&mut document, "why o3 true");
    assert_eq!(why["minimal"], false);

    // A budget is explained without its rules, so the words are those of a bound.
    ask(&mut document, "retract 1");
    ask(&mut document, "set o3 true");
    let why = ask(&mut document, "why price min");
    let text = why["text"].as_str().unwrap();
    assert!(text.contains("some of 1500 other rules"), "{text}");
}

#[test]
fn a_budget_needs_no_variable_of_its_own() {
    let mut document = options(200);
    ask(&mut document, "post total(price) <= 65");
    ask(&mut document, "post o2 | o6");
    assert_eq!(ask(&mut document, "count")["count"], "4");
}
