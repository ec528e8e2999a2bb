//! FeatureIDE's configurations: its XML, its list of selected features, and its `.fideconf` digits.

use super::uvl::is_uvl;
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::format::dimacs::is_dimacs;
use crate::format::xml::{self, Node, at, attribute, elements, tag};

/// What a configuration says of one feature.
pub struct Selection {
    /// The byte offset where it says so.
    pub at: usize,
    pub name: String,
    /// The user's own choice.
    pub manual: Option<bool>,
    /// What FeatureIDE inferred.
    pub automatic: Option<bool>,
    /// What an export proposed for a feature that was open.
    pub proposed: Option<bool>,
}

/// `is_feature` tells a name with spaces from several names, and one form from another.
pub fn read(text: &str, is_feature: &dyn Fn(&str) -> bool) -> Result<Vec<Selection>, Fault> {
    if text.trim_start().starts_with('<') {
        return read_xml(text);
    }

    let lines: Vec<_> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .collect();
    let Some(&first) = lines.first() else {
        return Ok(Vec::new());
    };
    if is_dimacs(text) || is_uvl(first) && !is_feature(first) {
        fault!(
            offset_in(text, first),
            "this is a model, not a configuration"
        );
    }
    if let Some(selections) = read_digits(text, &lines, is_feature) {
        return Ok(selections);
    }

    let selections = read_names(text, &lines, is_feature)?;

    // A lone name may be a feature that was since removed. Of several, one at least must be known.
    let names_a_feature = selections.iter().any(|own| is_feature(&own.name));
    if selections.len() > 1 && !names_a_feature {
        fault!(
            offset_in(text, first),
            "this is not a configuration of this model: it names none of its features"
        );
    }
    Ok(selections)
}

/// The lines list the features that are selected.
fn read_names(
    text: &str,
    lines: &[&str],
    is_feature: &dyn Fn(&str) -> bool,
) -> Result<Vec<Selection>, Fault> {
    let mut selections = Vec::new();
    for line in lines {
        let line_at = offset_in(text, line);
        let names = names_in(line, is_feature).map_err(|fault| fault.shifted(line_at))?;

        for name in names {
            let at = offset_in(text, name);
            if gives_value(name) && !is_feature(name) {
                fault!(
                    at,
                    "expected a list of the selected features, with no values beside them"
                );
            }
            selections.push(Selection {
                at,
                name: name.into(),
                manual: Some(true),
                automatic: None,
                proposed: None,
            });
        }
    }
    Ok(selections)
}

/// A file with such a word, as in `Lamp = false`, also names features that are not selected.
fn gives_value(word: &str) -> bool {
    const VALUES: [&str; 13] = [
        "0",
        "1",
        "y",
        "n",
        "yes",
        "no",
        "on",
        "off",
        "not",
        "selected",
        "unselected",
        "chosen",
        "forced",
    ];

    VALUES.contains(&word)
        || word.eq_ignore_ascii_case("true")
        || word.eq_ignore_ascii_case("false")
        || word.starts_with(['=', ':', '{', '[', '!'])
}

fn read_xml(text: &str) -> Result<Vec<Selection>, Fault> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    if !tag(root).to_lowercase().ends_with("configuration") {
        fault!(
            at(root),
            "<{}> is not a FeatureIDE <configuration>",
            tag(root)
        );
    }

    let mut selections = Vec::new();
    for node in elements(root) {
        if tag(node) != "feature" {
            return Err(xml::unsupported(node));
        }
        // FeatureIDE takes features at any depth.
        for feature in node.descendants().filter(|&inner| tag(inner) == "feature") {
            selections.push(Selection {
                at: at(feature),
                name: attribute(feature, "name")?.into(),
                manual: state(feature, "manual")?,
                automatic: state(feature, "automatic")?,
                proposed: state(feature, "proposed")?,
            });
        }
    }
    Ok(selections)
}

fn state(feature: Node, which: &str) -> Result<Option<bool>, Fault> {
    match feature.attribute(which).map(str::trim) {
        None | Some("undefined" | "") => Ok(None),
        Some("selected") => Ok(Some(true)),
        Some("unselected") => Ok(Some(false)),
        Some(other) => fault!(at(feature), "{which}=\"{other}\" is not supported"),
    }
}

/// Each line is a manual and an automatic state, and then a name: 0 is off, 1 on and 2 open.
/// `None` if the lines are not of this form.
fn read_digits(
    text: &str,
    lines: &[&str],
    is_feature: &dyn Fn(&str) -> bool,
) -> Option<Vec<Selection>> {
    let mut selections = Vec::new();
    for line in lines {
        let [manual @ b'0'..=b'2', automatic @ b'0'..=b'2', _, ..] = *line.as_bytes() else {
            return None;
        };
        selections.push(Selection {
            at: offset_in(text, line),
            name: line[2..].into(),
            manual: state_of_digit(manual),
            automatic: state_of_digit(automatic),
            proposed: None,
        });
    }

    // The names of features may themselves start with two such digits.
    let as_digits = selections
        .iter()
        .filter(|selection| is_feature(&selection.name))
        .count();
    let as_names = lines.iter().filter(|line| is_feature(line)).count();
    (as_digits > as_names).then_some(selections)
}

fn state_of_digit(digit: u8) -> Option<bool> {
    match digit {
        b'0' => Some(false),
        b'1' => Some(true),
        _ => None,
    }
}

/// Names are set apart by blanks, commas or semicolons, and may be in double quotes.
fn names_in<'a>(line: &'a str, is_feature: &dyn Fn(&str) -> bool) -> Result<Vec<&'a str>, Fault> {
    for whole in [line, line.trim_matches('"')] {
        if is_feature(whole) {
            return Ok(vec![whole]);
        }
    }

    let mut names = Vec::new();
    let mut rest = line;
    while let Some(word) = rest.split_whitespace().next() {
        rest = rest.trim_start();
        if let Some(inside) = rest.strip_prefix('"') {
            let Some((name, after)) = inside.split_once('"') else {
                fault!(offset_in(line, rest), "this quote is never closed");
            };
            names.push(name);
            rest = after;
        } else if is_feature(word) {
            names.push(word);
            rest = &rest[word.len()..];
        } else if word.starts_with('#') {
            break;
        } else {
            let name = word.split([',', ';']).next().unwrap_or(word);
            if !name.is_empty() {
                names.push(name);
            }
            rest = &rest[name.len().max(1)..];
        }
    }
    Ok(names)
}
