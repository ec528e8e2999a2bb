//! The command language. Keys, the `:` line and scripts all come down to these values.

use std::str::FromStr;

use super::Refusal;
use crate::base::text::{columns, did_you_mean, unquote};

/// One thing that a user does. Variables and values are named as the model names them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Gives a variable a value.
    Set(String, String),
    /// Rules values of a variable out.
    Exclude(String, Vec<String>),
    /// Rules all other values of a variable out.
    Keep(String, Vec<String>),
    /// Adds a rule in the expression language.
    Post(String),
    /// Takes back the decisions with these ids.
    Retract(Vec<u64>),
    /// Takes back the last step.
    Undo,
    /// Takes again the step that was last undone.
    Redo,
    /// Switches to a level, in the level language.
    Level(String),
    /// Lists the values that remain.
    Domains,
    /// Lists the standing decisions.
    Decisions,
    /// Explains why a variable's value is removed or forced. For a ranged variable the value may be
    /// `min` or `max`.
    Why(String, String),
    /// Unfolds that explanation into steps.
    Steps(String, String),
    /// Lists the ways to make room for a variable's value.
    Repairs(String, String),
    /// Takes the best repair, and sets the value.
    Force(String, String),
    /// Takes one of the repairs last offered, counted from 1.
    Repair(usize),
    /// Lists what a decided variable could switch to.
    Alternatives(String),
    /// Gives the decision with this id a priority.
    Priority(u64, i64),
    /// Lists the model's rules.
    Rules,
    /// Switches a rule on (`true`) or off.
    Rule(String, bool),
    /// Counts the solutions left.
    Count,
    /// Finds a solution, perhaps the one that maximises (`true`) or minimises an expression.
    Complete(Option<(bool, String)>),
    /// Finds up to that many solutions, far apart.
    Solutions(usize),
    /// Takes as decisions one of the solutions last found, counted from 1.
    Adopt(usize),
    /// Compares what these levels leave.
    Compare(Vec<String>),
    /// Saves the work to this file, or to the one that it came from.
    Save(Option<String>),
    /// Writes the configuration in a format, to a file or else into the answer.
    Export(String, Option<String>),
    /// Takes the choices of a FeatureIDE configuration, or of exported JSON or CSV, as decisions.
    Import(String),
    /// Finds the easiest next step of a puzzle, and with `true` takes it.
    Hint(bool),
    /// Writes the player's digit in a cell, or with none rubs it out.
    Enter(String, Option<i64>),
    /// Adds or removes one of the player's pencil marks.
    Mark(String, i64),
    /// Rules a digit out for the player, or back in.
    Strike(String, i64),
    /// Lists the player's mistakes.
    Mistakes,
    /// Grades a puzzle.
    Grade,
    /// Lists a puzzle's variant rules.
    Variants,
    /// Adds a variant rule, such as `killer 12 r1c1 r1c2`.
    AddVariant(String),
    /// Removes a variant rule, counted from 1.
    RemoveVariant(usize),
    /// Chooses the symmetry that clues keep.
    Symmetry(String),
    /// Marks the only cells that may get clues. With none, all may.
    Pattern(Vec<String>),
    /// Suggests the next clue, and with `true` places it.
    Suggest(bool),
    /// Adds clues until the puzzle is unique.
    Finish,
    /// Removes the clues that are not needed.
    Minimise,
    /// Lists the commands.
    Help,
}

/// Each command's word, what follows it, and what it does.
pub const COMMANDS: [(&str, &str, &str); 39] = [
    ("set", "VAR VALUE", "give a variable a value"),
    ("exclude", "VAR VALUE...", "rule values out"),
    ("keep", "VAR VALUE...", "rule all other values out"),
    ("post", "EXPRESSION", "add a rule of your own"),
    ("retract", "ID...", "take back any decision"),
    ("undo", "", "take back the last step"),
    ("redo", "", "take the undone step again"),
    ("level", "LEVEL", "switch the consistency level"),
    ("domains", "", "list the values that remain"),
    ("decisions", "", "list the standing decisions"),
    (
        "why",
        "VAR VALUE",
        "explain a removed or forced value, or a bound (min, max)",
    ),
    ("steps", "VAR VALUE", "unfold that explanation into steps"),
    ("repairs", "VAR VALUE", "list what to give up for a value"),
    (
        "force",
        "VAR VALUE",
        "take the best repair and set the value",
    ),
    ("repair", "N", "take one of the repairs last offered"),
    (
        "alternatives",
        "VAR",
        "list what a decided variable could switch to",
    ),
    ("priority", "ID N", "repairs give up lower priorities first"),
    ("rules", "", "list the model's rules"),
    ("rule", "on|off NAME", "switch a rule"),
    ("count", "", "count the solutions left"),
    (
        "complete",
        "[minimize|maximize EXPRESSION]",
        "find a solution",
    ),
    ("solutions", "K", "find solutions far apart"),
    ("adopt", "[N]", "take a solution last found as decisions"),
    ("compare", "LEVEL...", "compare what levels leave"),
    ("save", "[FILE]", "save the work"),
    (
        "export",
        "FORMAT [FILE]",
        "write the configuration or the puzzle",
    ),
    ("import", "FILE", "take a configuration file as decisions"),
    ("hint", "[apply]", "find a puzzle's easiest next step"),
    ("enter", "CELL [DIGIT]", "write or rub out a player's digit"),
    ("mark", "CELL DIGIT", "add or remove a pencil mark"),
    (
        "strike",
        "CELL DIGIT",
        "rule a digit out for the player, or back in",
    ),
    ("mistakes", "", "check the player's digits"),
    ("grade", "", "grade the puzzle"),
    (
        "variant",
        "[add RULE [NUMBER] CELL... | remove N]",
        "list, add or remove variant rules",
    ),
    ("symmetry", "NAME", "choose the symmetry of the clues"),
    ("pattern", "[CELL...]", "mark the cells that may get clues"),
    ("suggest", "[apply]", "suggest the next clue"),
    ("finish", "", "add clues until the puzzle is unique"),
    ("minimise", "", "remove the clues that are not needed"),
];

pub fn help() -> String {
    columns(&COMMANDS.map(|(word, usage, meaning)| vec![format!("{word} {usage}"), meaning.into()]))
        .join("\n")
}

/// The line up to a `#` that starts a word outside quotes.
fn without_comment(line: &str) -> &str {
    let mut at = 0;
    while let Some(c) = line[at..].chars().next() {
        match c {
            '#' if at == 0 || line[..at].ends_with(char::is_whitespace) => break,
            '"' => at += unquote(&line[at..]).map_or(1, |(_, len)| len),
            _ => at += c.len_utf8(),
        }
    }
    line[..at].trim()
}

pub fn split_words(mut text: &str) -> Result<Vec<String>, String> {
    let mut words = Vec::new();
    while let Some(rest) = Some(text.trim_start()).filter(|rest| !rest.is_empty()) {
        let plain = rest.split(char::is_whitespace).next().unwrap_or(rest);
        let (word, len) = if rest.starts_with('"') {
            unquote(rest).ok_or("a quote is never closed")?
        } else {
            (plain.into(), plain.len())
        };
        words.push(word);
        text = &rest[len..];
    }
    Ok(words)
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// The commands whose last argument is the rest of the line, in a language of its own.
fn with_text(verb: &str, rest: &str) -> Option<Command> {
    Some(match (verb, first_word(rest)) {
        (_, ("", _)) => return None,
        ("post", _) => Command::Post(rest.into()),
        ("level", _) => Command::Level(rest.trim_matches('"').into()),
        ("complete", ("minimize" | "minimise", cost)) if !cost.is_empty() => {
            Command::Complete(Some((false, cost.into())))
        }
        ("complete", ("maximize" | "maximise", cost)) if !cost.is_empty() => {
            Command::Complete(Some((true, cost.into())))
        }
        ("variant", ("add", variant)) => Command::AddVariant(variant.into()),
        _ => return None,
    })
}

fn with_words(verb: &str, words: &[String]) -> Option<Command> {
    use Command::*;
    let word = |at: usize| words[at].clone();
    Some(
        match (
            verb,
            &words.iter().map(String::as_str).collect::<Vec<_>>()[..],
        ) {
            ("set", [_, _]) => Set(word(0), word(1)),
            ("exclude", [_, _, ..]) => Exclude(word(0), words[1..].to_vec()),
            ("keep", [_, _, ..]) => Keep(word(0), words[1..].to_vec()),
            ("retract", ids @ [_, ..]) => Retract(
                ids.iter()
                    .map(|id| id.parse().ok())
                    .collect::<Option<_>>()?,
            ),
            ("undo", []) => Undo,
            ("redo", []) => Redo,
            ("domains", []) => Domains,
            ("decisions", []) => Decisions,
            ("why", [_, _]) => Why(word(0), word(1)),
            ("steps", [_, _]) => Steps(word(0), word(1)),
            ("repairs", [_, _]) => Repairs(word(0), word(1)),
            ("force", [_, _]) => Force(word(0), word(1)),
            ("repair", [number]) => Repair(number.parse().ok()?),
            ("alternatives", [_]) => Alternatives(word(0)),
            ("priority", [id, priority]) => Priority(id.parse().ok()?, priority.parse().ok()?),
            ("rules", []) => Rules,
            ("rule", [state @ ("on" | "off"), _, ..]) => Rule(words[1..].join(" "), *state == "on"),
            ("count", []) => Count,
            ("complete", []) => Complete(None),
            ("solutions", [count]) => Solutions(count.parse().ok()?),
            ("adopt", []) => Adopt(1),
            ("adopt", [number]) => Adopt(number.parse().ok()?),
            ("compare", [_, ..]) => Compare(words.to_vec()),
            ("save", [] | [_]) => Save(words.first().cloned()),
            ("export", [_] | [_, _]) => Export(word(0), words.get(1).cloned()),
            ("import", [_]) => Import(word(0)),
            ("hint", [] | ["apply"]) => Hint(!words.is_empty()),
            ("enter", [_]) => Enter(word(0), None),
            ("enter", [_, digit]) => Enter(word(0), Some(digit.parse().ok()?)),
            ("mark", [_, digit]) => Mark(word(0), digit.parse().ok()?),
            ("strike", [_, digit]) => Strike(word(0), digit.parse().ok()?),
            ("mistakes", []) => Mistakes,
            ("grade", []) => Grade,
            ("variant", []) => Variants,
            ("variant", ["remove", number]) => RemoveVariant(number.parse().ok()?),
            ("symmetry", [_]) => Symmetry(word(0)),
            ("pattern", _) => Pattern(words.to_vec()),
            ("suggest", [] | ["apply"]) => Suggest(!words.is_empty()),
            ("finish", []) => Finish,
            ("minimise" | "minimize", []) => Minimise,
            ("help", []) => Help,
            _ => return None,
        },
    )
}

impl Command {
    /// Whether a line of a script is blank or a comment, and so gets no answer.
    pub fn is_blank(line: &str) -> bool {
        without_comment(line.trim_start()).is_empty()
    }
}

impl FromStr for Command {
    type Err = Refusal;

    fn from_str(line: &str) -> Result<Command, Refusal> {
        let (verb, rest) = first_word(without_comment(line.trim_start()));
        if let Some(command) = with_text(verb, rest) {
            return Ok(command);
        }
        with_words(verb, &split_words(rest)?).ok_or_else(|| {
            Refusal::from(match COMMANDS.iter().find(|(word, ..)| *word == verb) {
                Some((_, usage, _)) => format!("usage: {verb} {usage}").trim_end().to_string(),
                None => match did_you_mean(verb, COMMANDS.map(|(word, ..)| word)) {
                    near if near.is_empty() => {
                        format!("there is no command \"{verb}\"; help lists them")
                    }
                    near => format!("there is no command \"{verb}\"{near}"),
                },
            })
        })
    }
}
