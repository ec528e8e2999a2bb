//! The command language of scripts, the `:` line and the library. A command holds names, which mean
//! nothing until they are resolved on a model.

use std::str::FromStr;

use crate::base::text::unquote;
use crate::document::refusal::Refusal;
use crate::document::reply::Cause;
use crate::document::wording::COMMANDS;

/// One thing that a user does. Variables and values are named as the model names them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Gives a variable a value.
    Set(String, String),
    /// Turns a yes/no variable the other way.
    Toggle(String),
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
    /// Lists the variables and values whose names, labels or help have these words.
    Find(String),
    /// Lists the variables that are `open`, `yours`, `changed` or `forced`, or `all`.
    Filter(String),
    /// Lists the standing decisions.
    Decisions,
    /// Tells a variable's help, its rules, what it needs, and the best total with each value.
    Describe(String),
    /// Lists what the last step did to each variable, the most important first.
    Changes,
    /// Lists all that differs from the starting configuration, and why.
    Diff,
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
    /// Lists the ways to have a value in a Kconfig tree, each with all that it would change.
    Ways(String, String),
    /// Takes one of the ways last listed, counted from 1.
    Way(usize),
    /// Sets the budget to an amount such as `€1,200`, or with `none` clears it. With nothing, it
    /// tells the total and the budget.
    Budget(Option<String>),
    /// Raises the budget as far as a variable's value needs and takes that, or as last offered.
    Raise(Option<(String, String)>),
    /// Breaks the proposal's total down.
    Prices,
    /// Lists a catalogue's matching products.
    Matches {
        /// With none, a screenful.
        most: Option<usize>,
        /// The column to sort by. With none, the last order stays.
        by: Option<String>,
        /// Whether the greatest come first.
        descending: bool,
    },
    /// Chooses one of the matching products, counted from 1.
    Pick(usize),
    /// Replaces the bounds on a number. They may have units.
    Range {
        /// The name of the number.
        variable: String,
        /// With none, there is no lower bound.
        least: Option<String>,
        /// With none, there is no upper bound.
        greatest: Option<String>,
    },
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
    /// Switches the proposal, without making decisions: to the `nearest` to the start, to the `best`
    /// by the model's objective, to one of the solutions last found by its number, or by `minimize`
    /// or `maximize` and an expression.
    Propose(String),
    /// Takes as decisions one of the solutions last found, counted from 1.
    Adopt(usize),
    /// Compares what these levels leave.
    Compare(Vec<String>),
    /// Saves the work to this file, or to the one that it came from.
    Save(Option<String>),
    /// Writes the configuration in a format, to a file or else into the answer.
    Export(String, Option<String>),
    /// Takes the choices of a FeatureIDE configuration, a Kconfig fragment, or exported JSON or
    /// CSV, as decisions.
    Import(String),
    /// Takes a configuration file as the start, which the proposal stays near.
    From(String),
    /// Reads the model's file again, and keeps the decisions.
    Reload,
    /// Lists the model's contradictions, dead and forced values, and redundant rules.
    Check,
    /// Writes a model that has no file to this one, and goes on with that.
    CopyModel(String),
    /// Finds the easiest next step of a puzzle, and with `true` takes it.
    Hint(bool),
    /// Lists every hint from the player's position to the end, with a rating.
    Path,
    /// The same from the clues alone, whatever the player has written.
    PathFromClues,
    /// Writes the player's digit in a cell, or with none rubs it out.
    Enter(String, Option<i64>),
    /// Adds or removes one of the player's pencil marks.
    Mark(String, i64),
    /// Rules a digit out for the player, or back in.
    Strike(String, i64),
    /// Writes the player's digit in each of these cells that holds no clue.
    EnterAll(Vec<String>, i64),
    /// Removes a centre mark if all these cells have it, and else adds it.
    MarkAll(Vec<String>, i64),
    /// The same for a digit that is ruled out.
    StrikeAll(Vec<String>, i64),
    /// The same for a corner mark.
    Corner(Vec<String>, i64),
    /// The same for a colour, from 1 to 9.
    Colour(Vec<String>, i64),
    /// Rubs out one layer of what the player has written.
    Erase {
        /// `digit`, `centre`, `corner`, `struck` or `colour`. With none, the topmost that is there.
        layer: Option<String>,
        /// With none, the whole grid.
        cells: Vec<String>,
    },
    /// Marks the candidates of these cells, or with none, of all.
    Fill(Vec<String>),
    /// Rubs out all that the player has written.
    Restart,
    /// Lists the rules that the digits in the grid break.
    Clashes,
    /// Sets a puzzle's title, or with none tells it.
    Title(Option<String>),
    /// Sets a puzzle's author, or with none tells it.
    Author(Option<String>),
    /// Sets the text of a puzzle's rules, or with none tells it.
    Ruleset(Option<String>),
    /// Writes that text from the rules that the puzzle has.
    WordRuleset,
    /// Lists the player's mistakes.
    Mistakes,
    /// Grades a puzzle.
    Grade,
    /// Lists a puzzle's variant rules.
    Variants,
    /// Adds a variant rule, such as `killer 12 r1c1 r1c2`.
    AddVariant(String),
    /// Puts another variant rule in place of the one with this number, counted from 1.
    ChangeVariant(usize, String),
    /// Tells which numbers of a variant rule, such as `killer r1c1 r1c2`, would leave a solution.
    TryVariant(String),
    /// Lists the variant rules that are not needed.
    SpareVariants,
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

impl Command {
    /// Whether a line of a script is blank or a comment, and so gets no answer.
    pub fn is_blank(line: &str) -> bool {
        without_comment(line.trim_start()).is_empty()
    }

    /// Whether its names are those of values to decide on or to ask about.
    pub(crate) fn names_values(&self) -> bool {
        matches!(
            self,
            Command::Set(..)
                | Command::Toggle(_)
                | Command::Exclude(..)
                | Command::Keep(..)
                | Command::Post(_)
                | Command::Why(..)
                | Command::Steps(..)
                | Command::Ways(..)
                | Command::Alternatives(_)
        )
    }
}

impl FromStr for Command {
    type Err = Refusal;

    fn from_str(line: &str) -> Result<Command, Refusal> {
        let (verb, rest) = first_word(without_comment(line.trim_start()));
        if let Some(command) = with_text(verb, rest) {
            return Ok(command);
        }
        if let Some(command) = with_words(verb, &split_words(rest)?) {
            return Ok(command);
        }

        if COMMANDS.iter().any(|command| command.word == verb) {
            Err(Cause::Usage(verb.into()).into())
        } else {
            Err(Cause::UnknownCommand(verb.into()).into())
        }
    }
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

/// Splits at spaces. A word in double quotes may hold any character.
pub fn split_words(text: &str) -> Result<Vec<String>, Refusal> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let (word, length) = if rest.starts_with('"') {
            unquote(rest).ok_or(Cause::UnclosedQuote)?
        } else {
            let (word, _) = first_word(rest);
            (word.into(), word.len())
        };
        words.push(word);
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

pub(super) fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// The commands whose last argument is the rest of the line, in a language of its own.
fn with_text(verb: &str, rest: &str) -> Option<Command> {
    Some(match (verb, first_word(rest)) {
        (_, ("", _)) => return None,
        ("post", _) => Command::Post(rest.into()),
        ("propose", _) => Command::Propose(rest.into()),
        ("level", _) => Command::Level(rest.trim_matches('"').into()),
        ("complete", ("minimize" | "minimise", cost)) if !cost.is_empty() => {
            Command::Complete(Some((false, cost.into())))
        }
        ("complete", ("maximize" | "maximise", cost)) if !cost.is_empty() => {
            Command::Complete(Some((true, cost.into())))
        }
        ("variant", ("add", variant)) => Command::AddVariant(variant.into()),
        ("variant", ("try", variant)) => Command::TryVariant(variant.into()),
        ("variant", ("change", rest)) => {
            let (number, variant) = first_word(rest);
            Command::ChangeVariant(number.parse().ok()?, variant.into())
        }
        _ => return None,
    })
}

/// `None` if there is no such command, or if it takes other arguments.
fn with_words(verb: &str, words: &[String]) -> Option<Command> {
    use Command::*;

    let arguments: Vec<_> = words.iter().map(String::as_str).collect();
    let command = match (verb, &arguments[..]) {
        ("set", &[name, value]) => Set(name.into(), value.into()),
        ("toggle", &[name]) => Toggle(name.into()),
        ("exclude", &[name, _, ..]) => Exclude(name.into(), words[1..].to_vec()),
        ("keep", &[name, _, ..]) => Keep(name.into(), words[1..].to_vec()),
        ("retract", [_, ..]) => {
            let ids = arguments.iter().map(|id| id.parse().ok());
            Retract(ids.collect::<Option<_>>()?)
        }
        ("undo", []) => Undo,
        ("redo", []) => Redo,
        ("domains", []) => Domains,
        ("find", [_, ..]) => Find(words.join(" ")),
        ("filter", &[word]) => Filter(word.into()),
        ("decisions", []) => Decisions,
        ("describe", &[name]) => Describe(name.into()),
        ("changes", []) => Changes,
        ("diff", []) => Diff,
        ("why", &[name, value]) => Why(name.into(), value.into()),
        ("steps", &[name, value]) => Steps(name.into(), value.into()),
        ("repairs", &[name, value]) => Repairs(name.into(), value.into()),
        ("force", &[name, value]) => Force(name.into(), value.into()),
        ("repair", [number]) => Repair(number.parse().ok()?),
        ("ways", &[name, value]) => Ways(name.into(), value.into()),
        ("way", [number]) => Way(number.parse().ok()?),
        ("budget", []) => Budget(None),
        ("budget", _) => Budget(Some(words.join(" "))),
        ("raise", []) => Raise(None),
        ("raise", &[name, value]) => Raise(Some((name.into(), value.into()))),
        ("prices", []) => Prices,
        ("matches", _) => matches(&arguments)?,
        ("pick", [number]) => Pick(number.parse().ok()?),
        ("range", [name, bounds @ ..]) => range(name, bounds)?,
        ("alternatives", &[name]) => Alternatives(name.into()),
        ("priority", [id, priority]) => Priority(id.parse().ok()?, priority.parse().ok()?),
        ("rules", []) => Rules,
        ("rule", ["on", _, ..]) => Rule(words[1..].join(" "), true),
        ("rule", ["off", _, ..]) => Rule(words[1..].join(" "), false),
        ("count", []) => Count,
        ("complete", []) => Complete(None),
        ("solutions", [count]) => Solutions(count.parse().ok()?),
        ("adopt", []) => Adopt(1),
        ("adopt", [number]) => Adopt(number.parse().ok()?),
        ("compare", [_, ..]) => Compare(words.to_vec()),
        ("save", []) => Save(None),
        ("save", &[file]) => Save(Some(file.into())),
        ("export", &[format]) => Export(format.into(), None),
        ("export", &[format, file]) => Export(format.into(), Some(file.into())),
        ("import", &[file]) => Import(file.into()),
        ("from", &[file]) => Command::From(file.into()),
        ("reload", []) => Reload,
        ("check", []) => Check,
        ("copy", &[file]) => CopyModel(file.into()),
        ("hint", []) => Hint(false),
        ("hint", ["apply"]) => Hint(true),
        ("path", []) => Path,
        ("path", ["clues"]) => PathFromClues,
        ("enter", &[cell]) => Enter(cell.into(), None),
        ("enter", &[cell, digit]) => Enter(cell.into(), Some(digit.parse().ok()?)),
        ("mark", &[cell, digit]) => Mark(cell.into(), digit.parse().ok()?),
        ("strike", &[cell, digit]) => Strike(cell.into(), digit.parse().ok()?),
        ("mistakes", []) => Mistakes,
        ("grade", []) => Grade,
        ("variant", []) => Variants,
        ("variant", ["spare"]) => SpareVariants,
        ("variant", ["remove", number]) => RemoveVariant(number.parse().ok()?),
        ("symmetry", &[name]) => Symmetry(name.into()),
        ("pattern", _) => Pattern(words.to_vec()),
        ("suggest", []) => Suggest(false),
        ("suggest", ["apply"]) => Suggest(true),
        ("finish", []) => Finish,
        ("minimise" | "minimize", []) => Minimise,
        ("help", []) => Help,
        _ => writing(verb, words)?,
    };
    Some(command)
}

/// The commands that write on a puzzle.
fn writing(verb: &str, words: &[String]) -> Option<Command> {
    let text = (!words.is_empty()).then(|| words.join(" "));
    Some(match (verb, words) {
        ("enter" | "mark" | "strike" | "corner" | "colour" | "color", [cells @ .., number]) => {
            if cells.is_empty() {
                return None;
            }
            let (cells, number) = (cells.to_vec(), number.parse().ok()?);
            match verb {
                "enter" => Command::EnterAll(cells, number),
                "mark" => Command::MarkAll(cells, number),
                "strike" => Command::StrikeAll(cells, number),
                "corner" => Command::Corner(cells, number),
                _ => Command::Colour(cells, number),
            }
        }
        // Only a cell's name has a digit in it.
        ("erase", [first, ..]) if first.contains(|c: char| c.is_ascii_digit()) => Command::Erase {
            layer: None,
            cells: words.to_vec(),
        },
        ("erase", [layer, cells @ ..]) => Command::Erase {
            layer: Some(layer.clone()),
            cells: cells.to_vec(),
        },
        ("fill", cells) => Command::Fill(cells.to_vec()),
        ("restart", []) => Command::Restart,
        ("clashes", []) => Command::Clashes,
        ("title", _) => Command::Title(text),
        ("author", _) => Command::Author(text),
        ("ruleset", [word]) if word == "auto" => Command::WordRuleset,
        ("ruleset", _) => Command::Ruleset(text),
        _ => return None,
    })
}

/// `[N|all] [by COLUMN [asc|desc]]`.
fn matches(arguments: &[&str]) -> Option<Command> {
    let (most, order) = match arguments {
        ["all", order @ ..] => (Some(usize::MAX), order),
        [] | ["by", ..] => (None, arguments),
        [count, order @ ..] => (Some(count.parse().ok()?), order),
    };
    let (by, descending) = match *order {
        [] => (None, false),
        ["by", column] | ["by", column, "asc"] => (Some(column.into()), false),
        ["by", column, "desc"] => (Some(column.into()), true),
        _ => return None,
    };
    Some(Command::Matches {
        most,
        by,
        descending,
    })
}

/// `[LEAST] to [GREATEST]`, or `none`. An amount may be several words, as `16 GB` is.
fn range(name: &str, bounds: &[&str]) -> Option<Command> {
    let amount = |words: &[&str]| (!words.is_empty()).then(|| words.join(" "));
    let (least, greatest) = match bounds.iter().position(|&word| word == "to") {
        Some(to) => (amount(&bounds[..to]), amount(&bounds[to + 1..])),
        None if bounds == ["none"] => (None, None),
        None => return None,
    };
    Some(Command::Range {
        variable: name.into(),
        least,
        greatest,
    })
}
