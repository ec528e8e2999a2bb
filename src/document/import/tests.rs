//! Configurations as FeatureIDE writes them, and exports that are imported again.

use crate::base::random::{RngExt, pick};
use crate::document::{Document, Refusal};
use crate::testing::{random, rounds};

const DESK: &str = "features\n\tDesk\n\t\toptional\n\t\t\tLamp\n\t\t\tFan\n\t\t\t\"Cable tray\"\n\
                    \t\talternative\n\t\t\tOak\n\t\t\tPine\n\t\t\tGlass\nconstraints\n\tGlass => !Fan\n";
const SHELF: &str = r#"(
    variables: [
        (name: "wood", domain: Of(["oak", "pine", "=ash", "a | b"])),
        (name: "boards", domain: Int(1, 4)),
        (name: "doors", domain: Bool),
        (name: "width", domain: Int(1, 2000)),
    ],
    constraints: [
        (name: "doors", rule: "doors => boards >= 2"),
        (name: "span", rule: "wood == pine => width <= 800"),
        (name: "plain", rule: "wood != oak | !doors", soft: true),
    ],
)"#;

fn open(model: &str) -> Document {
    Document::from_text(model).unwrap()
}

/// The notices.
fn import(document: &mut Document, text: &str) -> Result<Vec<String>, Refusal> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("configuration");
    std::fs::write(&file, text).unwrap();
    Ok(document.run(&format!("import {file:?}"))?.notices)
}

/// The text and the notices.
fn export(document: &mut Document, format: &str) -> (String, Vec<String>) {
    let answer = document.run(&format!("export {format}")).unwrap();
    let json: serde_json::Value = serde_json::from_str(&answer.to_json()).unwrap();
    (json["text"].as_str().unwrap().into(), answer.notices)
}

fn commands(document: &Document) -> Vec<String> {
    document
        .decisions()
        .into_iter()
        .map(|(_, command)| command)
        .collect()
}

fn count(document: &mut Document) -> String {
    document.run("count").unwrap().to_json()
}

#[test]
fn every_form_of_a_featureide_configuration_is_read() {
    for text in [
        "Lamp\nCable tray\n",
        "# mine\nLamp\n\n\"Cable tray\"",
        "Lamp \"Cable tray\"",
        "  Lamp,\t\"Cable tray\"; Lamp # again",
        "21Desk\n12Lamp\n22Fan\n12Cable tray",
        r#"<configuration><feature automatic="selected" name="Desk"/><feature manual="selected" name="Lamp "/>
           <feature name="Fan"/><feature manual="selected" name="Cable tray"/></configuration>"#,
    ] {
        let mut desk = open(DESK);
        assert_eq!(import(&mut desk, text).unwrap(), [""; 0], "{text}");
        assert_eq!(
            commands(&desk),
            ["set Lamp true", "set \"Cable tray\" true"],
            "{text}"
        );
    }
}

#[test]
fn a_feature_since_removed_is_skipped_with_a_notice() {
    for (text, decisions) in [
        ("Lamp\nDrawer", 1),
        ("Drawer Lamp", 1),
        ("Drawer", 0),
        ("12Lamp\n02Drawer", 1),
        (
            r#"<configuration><feature manual="selected" name="Drawer"/></configuration>"#,
            0,
        ),
    ] {
        let mut desk = open(DESK);
        assert!(
            import(&mut desk, text).unwrap()[0].contains("\"Drawer\""),
            "{text}"
        );
        assert_eq!(commands(&desk).len(), decisions, "{text}");
    }
}

#[test]
fn an_automatic_value_that_no_longer_follows_is_said() {
    let text = r#"<configuration><feature automatic="unselected" name="Fan"/></configuration>"#;
    assert!(import(&mut open(DESK), text).unwrap()[0].contains("Fan = false"));
}

#[test]
fn what_is_no_configuration_is_refused() {
    let markdown = export(&mut open(DESK), "markdown").0;
    for text in [
        DESK,
        "p cnf 1 1\n1 0",
        "milk and eggs",
        "{\"size\": 9}",
        "<featureModel/>",
        "Oak Pine",
        &markdown,
    ] {
        let mut desk = open(DESK);
        assert!(
            import(&mut desk, text).is_err() && commands(&desk).is_empty(),
            "{text}"
        );
    }
}

#[test]
fn a_feature_with_a_value_beside_it_is_never_taken_as_selected() {
    for text in [
        "Lamp = false",
        "Lamp,FALSE\nFan,TRUE",
        "Lamp 0",
        "Fan !Lamp",
        "// mine\n{\"Fan\": 1, \"Lamp\": 0}",
    ] {
        assert!(
            import(&mut open(DESK), text)
                .unwrap_err()
                .to_string()
                .contains("no values"),
            "{text}"
        );
    }
    assert!(import(&mut open(DESK), "\n").unwrap()[0].contains("is empty"));
}

#[test]
fn exported_csv_is_read_as_a_spreadsheet_saves_it() {
    for text in [
        "My desk;;\nVariable;Value;State\nLamp;FALSE;chosen\n;;",
        "state,note,variable,value\nchosen,dim,Lamp,false",
    ] {
        let mut desk = open(DESK);
        import(&mut desk, text).unwrap();
        assert_eq!(commands(&desk), ["set Lamp false"], "{text}");
    }
}

#[test]
fn exclude_and_keep_are_manual_choices_in_featureide() {
    let mut desk = open(DESK);
    for step in ["exclude Lamp true", "keep Glass true"] {
        desk.run(step).unwrap();
    }
    let (text, notices) = export(&mut desk, "featureide");
    assert!(
        notices.is_empty()
            && text.contains(r#"automatic="unselected" manual="undefined" name="Fan""#)
    );
    let mut again = open(DESK);
    import(&mut again, &text).unwrap();
    assert_eq!(commands(&again), ["set Lamp false", "set Glass true"]);
}

#[test]
fn an_export_names_what_it_cannot_hold() {
    for (model, format, steps, words) in [
        (
            DESK,
            "featureide",
            &["post Lamp | Fan"][..],
            "post Lamp | Fan",
        ),
        (
            DESK,
            "featureide",
            &["set Fan true", "priority 1 3"],
            "priorities",
        ),
        (
            DESK,
            "featureide",
            &["rule off \"Glass => !Fan\""],
            "Glass => !Fan",
        ),
        (
            "features\n\tDesk\n\t\tmandatory\n\t\t\tInteger Legs",
            "featureide",
            &["set Legs 4"],
            "set Legs 4",
        ),
        (SHELF, "csv", &["exclude width 500"], "exclude width 500"),
    ] {
        let mut document = open(model);
        for step in steps {
            document.run(step).unwrap();
        }
        assert!(
            export(&mut document, format).1[0].contains(words),
            "{words}"
        );
        assert_eq!(export(&mut document, "json").1, [""; 0]);
    }
}

#[test]
fn an_export_without_a_notice_comes_back_with_the_same_solutions() {
    let on_desk = [
        "set Lamp true",
        "exclude Fan false",
        "keep \"Cable tray\" false",
        "exclude Oak true",
        "keep Pine false true",
        "post Lamp & !Pine",
        "post Lamp => Glass",
        "post !Fan",
        "rule off \"Glass => !Fan\"",
    ];
    let on_shelf = [
        "set doors true",
        "exclude wood oak",
        "keep wood =ash \"a | b\" pine",
        "exclude wood pine",
        "keep boards 1 3",
        "exclude boards 3 4",
        "set width 900",
        "exclude width 700",
        "post width >= 600",
        "post boards * 300 <= width",
        "rule off doors",
        "rule off plain",
    ];
    let cases = [
        (DESK, &on_desk[..], &["json", "csv", "featureide"][..]),
        (SHELF, &on_shelf, &["json", "csv"]),
    ];
    let mut whole = 0;
    for seed in 0..rounds(16) {
        let mut random = random(seed);
        let (model, steps, formats) = cases[seed as usize % 2];
        let mut document = open(model);
        for _ in 0..random.random_range(1..5) {
            document.run(pick::<&str>(&mut random, steps)).ok();
        }
        for &format in formats {
            let (text, notices) = export(&mut document, format);
            if notices.is_empty() {
                let mut again = open(model);
                assert_eq!(import(&mut again, &text).unwrap(), [""; 0], "{text}");
                assert_eq!(
                    count(&mut again),
                    count(&mut document),
                    "{:?}\n{text}",
                    commands(&document)
                );
                whole += usize::from(format != "json");
            }
        }
    }
    assert!(whole >= 15, "{whole}");
}
