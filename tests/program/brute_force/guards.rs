//! A branch that is not taken may be undefined, and that rules nothing out.

use serde_json::Value;
use viable::Document;

const PEOPLE: &str = r#"(name: "people", domain: Int(0, 3))"#;

fn count(variables: &str, rule: &str) -> String {
    let text = format!("(variables: [{variables}], constraints: [(rule: \"{rule}\")])");
    let mut document = Document::from_text(&text).unwrap();

    let json = document.run("count").unwrap().to_json();
    let answer: Value = serde_json::from_str(&json).unwrap();
    answer["count"].as_str().unwrap().into()
}

#[test]
fn a_guard_guards() {
    let with_share = format!(r#"{PEOPLE}, (name: "share", domain: Decimal(0, 12, 1))"#);
    let rule = "share == if(people == 0, 0, 12 / people)";
    assert_eq!(count(&with_share, rule), "4");

    for (rule, solutions) in [
        ("if(people == 0, 0, ratio(12, people)) < 5", "2"),
        (
            "element(people, 1, ratio(1, people), ratio(1, people - 1)) == 1",
            "3",
        ),
        ("people == 0 | ratio(12, people) > 5", "3"),
        ("!(ratio(12, people) > 5)", "2"),
        ("ratio(12, people) <= 5", "1"),
        ("!(if(people < 2, 0, sqrt(people - 2)) < 1)", "1"),
    ] {
        assert_eq!(count(PEOPLE, rule), solutions, "{rule}");
    }
}

#[test]
fn a_guard_guards_a_real() {
    let text = r#"(variables: [(name: "n", domain: Int(0, 2)), (name: "x", domain: Real(0.0, 9.0))],
        constraints: [(rule: "x == if(n == 0, 1.5, div(6, n) + sqrt(n - 1))")])"#;
    let mut document = Document::from_text(text).unwrap();
    document.run("set n 0").unwrap();
    assert_eq!(document.bounds("x").unwrap(), ("1.5".into(), "1.5".into()));
}
