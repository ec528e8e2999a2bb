//! FeatureIDE's XML and UVL, on small models whose configurations can be counted by hand.

use crate::Document;
use crate::testing::{model_from, rules, solutions};

fn count(text: &str) -> usize {
    let model = model_from(text);
    solutions(&model, &rules(&model)).len()
}

fn notices(text: &str) -> String {
    model_from(text).notices.join("\n")
}

fn featureide(children: &str, rules: &str) -> String {
    format!(
        r#"<featureModel><struct><and name="Desk">{children}</and></struct>
           <constraints>{rules}</constraints></featureModel>"#
    )
}

/// A root with these optional features.
fn uvl(features: &[&str], constraint: &str) -> String {
    format!(
        "features\n\tDesk\n\t\toptional\n\t\t\t{}\nconstraints\n\t{constraint}\n",
        features.join("\n\t\t\t")
    )
}

#[test]
fn the_only_child_of_a_group_is_required() {
    for (group, wanted) in [("alt", 2), ("or", 2), ("and", 3)] {
        for child in [
            r#"<feature name="Bulb"/>"#,
            r#"<description/><feature name="Bulb" mandatory="false"/>"#,
        ] {
            let text = featureide(&format!(r#"<{group} name="Lamp">{child}</{group}>"#), "");
            assert_eq!(count(&text), wanted, "{text}");
        }
    }
    assert_eq!(
        count(&featureide(
            r#"<alt name="Lamp"><or name="Bulb"><feature name="Led"/></or></alt>"#,
            ""
        )),
        2
    );
    assert_eq!(count(&featureide(r#"<alt name="Lamp"/>"#, "")), 2);
}

#[test]
fn mandatory_means_nothing_in_a_larger_group() {
    let group =
        r#"<or name="Lamp"><feature name="Led" mandatory="true"/><feature name="Neon"/></or>"#;
    assert_eq!(count(&featureide(group, "")), 4);
}

#[test]
fn a_rule_with_no_formula_is_left_out_with_a_notice() {
    let rules =
        "<rule/><rule><var>Lamp</var></rule><rule>\n<description>to do</description>\n</rule>";
    let text = featureide(r#"<feature name="Lamp"/>"#, rules);
    assert_eq!(count(&text), 1);
    assert!(notices(&text).ends_with("number 1 and 3."));
    assert!(
        Document::from_text(&featureide(
            r#"<feature name="Lamp"/>"#,
            "<rule>Lamp</rule>"
        ))
        .is_err()
    );
}

#[test]
fn a_padded_name_is_found_with_or_without_its_padding() {
    for (declared, used) in [
        ("Lamp ", "Lamp "),
        (" Lamp", "Lamp"),
        ("Lamp", "\n  Lamp\n"),
        ("Lamp ", " Lamp"),
    ] {
        let text = featureide(
            &format!(r#"<feature name="{declared}"/>"#),
            &format!("<rule><var>{used}</var></rule>"),
        );
        let document = Document::from_text(&text).unwrap();
        assert_eq!(count(&text), 1);
        assert!(document.values("Lamp").is_some() && document.values(declared).is_some());
    }
    let twins = r#"<feature name="Lamp"/><feature name="Lamp "/>"#;
    assert_eq!(
        count(&featureide(
            twins,
            "<rule><imp><var>Lamp </var><var>Lamp</var></imp></rule>"
        )),
        3
    );
}

#[test]
fn sections_for_the_editor_are_passed_over() {
    let text = featureide(r#"<feature name="Lamp"/>"#, "")
        .replace("<struct>", "<colorSchemes/><comments/><struct>");
    assert_eq!((count(&text), notices(&text)), (2, String::new()));
}

#[test]
fn doubtful_featureide_models_open_with_a_notice() {
    let misspelt = featureide(r#"<feature name="Lamp" mandatory="True"/>"#, "");
    assert!(count(&misspelt) == 2 && notices(&misspelt).contains("mandatory=\"True\" on Lamp"));
    let two_roots =
        r#"<featureModel><struct><feature name="A"/><feature name="B"/></struct></featureModel>"#;
    assert!(count(two_roots) == 1 && notices(two_roots).contains("several roots"));
}

#[test]
fn the_average_of_no_feature_is_zero() {
    for (constraint, wanted) in [
        ("avg(watts) < 30", 2),
        ("avg(watts) == 0", 1),
        ("avg(watts) == 35", 1),
        ("avg(watts, Desk) <= 35", 3),
        ("!(avg(watts) > 30)", 2),
        ("Fan => avg(watts) > 40", 3),
        ("avg(watts, Lamp) < 5", 2),
        ("avg(watts) > 30", 2),
    ] {
        assert_eq!(
            count(&uvl(&["Lamp {watts 10}", "Fan {watts 60}"], constraint)),
            wanted,
            "{constraint}"
        );
    }
}

#[test]
fn a_sum_takes_its_feature_on_either_side_and_spans_copies() {
    let features = ["Lamp {watts 10}", "Fan {watts 60}"];
    assert_eq!(count(&uvl(&features, "sum(watts, Fan) == 0")), 2);
    assert_eq!(count(&uvl(&features, "sum(Fan, watts) == 0")), 2);
    assert_eq!(
        count(&uvl(
            &["Lamp cardinality [1..3] {watts 10}"],
            "sum(Lamp.watts) <= 20"
        )),
        3
    );
    assert_eq!(
        count(&uvl(&["Lamp cardinality [1..3]"], "sum(Lamp) <= 1")),
        2
    );
    assert!(notices(&uvl(&features, "sum(wats, Fan) == 0")).contains("attribute wats"));
}

#[test]
fn a_fraction_needs_no_leading_zero() {
    let features = ["Lamp {kg .5}", "Fan {kg -.25}"];
    for (constraint, wanted) in [
        ("sum(kg) > .25", 1),
        ("sum(kg)==.25", 1),
        ("Fan.kg*.5 > -.1", 2),
    ] {
        assert_eq!(count(&uvl(&features, constraint)), wanted, "{constraint}");
    }
}

#[test]
fn a_name_may_hold_all_that_the_grammar_allows() {
    for name in ["Dim50%", "a%b", "Kid's", "x''", "Größe'", "C#?;", "a\\b§"] {
        let other = "Fan {note 'on', Ann's% 2} // it's loud";
        assert_eq!(
            count(&uvl(
                &[name, other],
                &format!("{name} => Fan.Ann's% == 2 & {name}")
            )),
            3,
            "{name}"
        );
    }
    assert_eq!(
        count(&uvl(&["Kid's {size 'S'}", "Fan"], "Fan => Kid's.size=='M'")),
        2
    );
}

#[test]
fn percent_is_the_remainder_where_no_name_has_it() {
    assert_eq!(
        count(&uvl(&["Lamp {watts 5}", "Fan"], "Lamp.watts%2 == 1")),
        2
    );
}

#[test]
fn a_comment_may_run_over_lines() {
    assert_eq!(
        count(&uvl(
            &["Lamp /* one\ntwo */ {watts 5}", "Fan"],
            "Lamp /* it's\nso */ => Fan"
        )),
        3
    );
}

#[test]
fn doubtful_uvl_models_open_with_a_notice() {
    let twice = uvl(&["Lamp {watts 5, watts 9}"], "Lamp.watts == 9");
    assert!(count(&twice) == 1 && notices(&twice).contains("watts twice"));
    assert!(
        notices("features\n\tDesk\n\t\tmandatory\n\t\t\tLeg cardinality [0..2]")
            .contains("takes a copy")
    );

    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("lamp.uvl", "features\n\tLamp");
    write("fan.uvl", "features\n\tFan");
    write(
        "desk.uvl",
        "imports\n\tlamp\n\tfan\nfeatures\n\tDesk\n\t\toptional\n\t\t\tlamp.Lamp {watts 5}",
    );
    let document = Document::open(folder.path().join("desk.uvl").to_str().unwrap()).unwrap();
    let said = document.notices().join("\n");
    assert!(
        said.contains("attribute watts of lamp.Lamp") && said.contains("imported as fan"),
        "{said}"
    );
}
