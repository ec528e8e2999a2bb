//! Leads each FlatZinc constraint back to what the author wrote, and names it.
//!
//! An *instance* is one conjunct of a constraint item, for one round of the loops around it. It
//! becomes one rule, whose name is its source with the loops' values filled in: `q[1] != q[2]`.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::{ItemKind, Outline};
use super::path::{Files, Frame};
use super::probes::{self, Findings, member, plain_name};
use super::shown::CellOf;
use super::texts::{Authored, Stated, Texts};
use super::tokens::Kind;
use crate::base::text::join;
use crate::format::flatzinc::authorship::{Enum, Look, Origin, Place};
use crate::format::flatzinc::syntax::{Call, Declaration, Term};

/// The most characters of source in a name or a text.
const SOURCE_CHARS: usize = 100;

/// The frames whose parts must each hold, if they hold.
const CONJUNCTIONS: [&str; 13] = [
    "ca|forall",
    "ac",
    "al",
    "bin|'/\\'",
    "l",
    "ite",
    "ca|assert",
    "ca|trace",
    "ca|redundant_constraint",
    "ca|implied_constraint",
    "ca|symmetry_breaking_constraint",
    "ca|mzn_redundant_constraint",
    "ca|mzn_symmetry_breaking_constraint",
];

/// All that is known of the author's variables.
pub struct Cast<'a> {
    pub variables: &'a [Authored<'a>],
    pub findings: &'a Findings<'a>,
    pub owners: &'a FxHashMap<&'a str, CellOf>,
}

impl Cast<'_> {
    /// A value of a cell, by its name if it has one.
    pub fn value_of(&self, cell: CellOf, number: i64) -> String {
        let names = &self.findings.variables[cell.variable].values;
        let name = names.as_ref().and_then(|names| member(names, number));
        name.map_or(number.to_string(), String::from)
    }

    /// `colour[WA]`.
    pub fn name_of(&self, CellOf { variable, cell }: CellOf) -> String {
        let name = plain_name(&self.variables[variable].declared.name);
        name + &self.findings.variables[variable].subscript(cell)
    }
}

pub struct Origins<'a> {
    files: Files<'a>,
    cast: &'a Cast<'a>,
    pub all: Vec<Origin>,
    /// By their words, and by the path of an instance or the place of an item.
    known: FxHashMap<String, usize>,
    /// The texts and starts of the items that some FlatZinc constraint comes from.
    traced: FxHashSet<(usize, usize)>,
}

/// A loop's variable in one round.
struct Round<'p> {
    name: &'p str,
    value: String,
    /// Whether the loop is in the same item as the instance, which so sees its variable.
    is_visible: bool,
}

pub fn shortened(source: String) -> String {
    match source.char_indices().nth(SOURCE_CHARS) {
        Some((end, _)) => format!("{}...", source[..end].trim_end()),
        None => source,
    }
}

/// Screens show a rule's name if it counts as given, and the author's source is as good as a name.
pub fn origin(name: String, text: String, place: Option<Place>) -> Origin {
    Origin {
        name,
        is_named: true,
        veils_variables: false,
        text,
        place,
    }
}

/// An item as a whole.
pub fn origin_of_item(stated: Stated, texts: &Texts) -> Origin {
    let (source, place) = (shortened(stated.source()), stated.place());
    let cited = texts.cite(place);
    match stated.outline.name_of(stated.item) {
        Some(name) => origin(name, format!("{source}, {cited}"), Some(place)),
        None => origin(source, cited, Some(place)),
    }
}

impl<'a> Origins<'a> {
    pub fn new(texts: &'a Texts, cast: &'a Cast<'a>) -> Self {
        Origins {
            files: Files::new(texts),
            cast,
            all: Vec::new(),
            known: FxHashMap::default(),
            traced: FxHashSet::default(),
        }
    }

    pub fn has_traced(&self, stated: Stated) -> bool {
        self.traced.contains(&(stated.text, stated.place().byte))
    }

    /// Two origins that read the same are one.
    pub fn add(&mut self, origin: Origin) -> usize {
        let words = format!("{}\n{}", origin.name, origin.text);
        let number = *self.known.entry(words).or_insert(self.all.len());
        if number == self.all.len() {
            self.all.push(origin);
        }
        number
    }

    /// The place of its origin among all. `None` if its path leads nowhere.
    pub fn of_call(&mut self, call: &Call) -> Option<usize> {
        let texts = self.files.texts;
        let path = call.annotations.text("mzn_path")?;
        if let Some(variable) = probes::variable_of(path) {
            return Some(self.of_item(self.cast.variables.get(variable)?.stated));
        }

        let frames = self.files.frames(path);
        let stated = texts.item_at(frames.first()?.place())?;
        self.traced.insert((stated.text, stated.place().byte));
        let frames = match stated.item.kind {
            ItemKind::Constraint => instance(&frames, texts),
            ItemKind::Variable(_) if frames.iter().any(|own| own.binding().is_some()) => {
                first_round(&frames)
            }
            _ => return Some(self.of_item(stated)),
        };

        let key = frames.last()?.prefix;
        if let Some(&known) = self.known.get(key) {
            return Some(known);
        }

        let annotated = ["mzn_expression_name", "mzn_constraint_name"];
        let name = annotated.iter().find_map(|own| call.annotations.text(own));
        let name = name
            .map(String::from)
            .or(stated.outline.name_of(stated.item));
        let is_unnamed = name.is_none();
        let mut origin = self.describe(frames, stated, name)?;
        if is_unnamed && let Some(given) = self.given_value(call, frames) {
            if given != origin.name {
                origin.text = format!("{}, {}", origin.name, origin.text);
            }
            origin.name = given;
            origin.veils_variables = false;
        }

        let number = self.add(origin);
        self.known.insert(key.into(), number);
        Some(number)
    }

    /// `cell[2,3] = 8`, for an equation in a loop that gives a cell its value from the data.
    fn given_value(&self, call: &Call, frames: &[Frame]) -> Option<String> {
        let ("int_eq", &[Term::Name(name), Term::Int(value)]) = (call.predicate, &call.args[..])
        else {
            return None;
        };
        let is_in_loop = frames.iter().any(|own| own.binding().is_some());
        let &cell = self.cast.owners.get(name)?;

        (is_in_loop && frames.last()?.what == "bin|'='").then(|| {
            let value = self.cast.value_of(cell, value);
            format!("{} = {value}", self.cast.name_of(cell))
        })
    }

    pub fn of_item(&mut self, stated: Stated) -> usize {
        let key = format!("{}:{}", stated.text, stated.place().byte);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }

        let number = self.add(origin_of_item(stated, self.files.texts));
        self.known.insert(key, number);
        number
    }

    /// The instance that some frames end in, within the item that they start in.
    fn describe(&self, frames: &[Frame], item: Stated, name: Option<String>) -> Option<Origin> {
        let texts = self.files.texts;
        let last = frames.iter().rfind(|own| own.binding().is_none())?;
        let home = texts.item_at(last.place())?;
        let outline = home.outline;
        let tokens = match home.item.kind {
            ItemKind::Variable(_) => home.item.tokens.clone(),
            _ => outline.bare(outline.tokens_in(last.bytes.clone())),
        };

        let rounds = self.rounds(frames, home);
        // A loop's own head cannot have its variable filled in.
        let has_head = |round: &Round| {
            let is_head = |own| outline.word(own) == round.name && is_generator(outline, own);
            tokens.clone().any(is_head)
        };
        let (filled, others): (Vec<_>, Vec<_>) = rounds.iter().partition(|round| {
            round.is_visible && outline.mentions(tokens.clone(), round.name) && !has_head(round)
        });
        let source = outline.line_of(tokens.clone(), |word| {
            let round = filled.iter().rfind(|round| round.name == word)?;
            Some(round.value.clone())
        });
        let is_whole = source.chars().count() <= SOURCE_CHARS;
        let source = shortened(source);

        let mut cited = texts.cite(last.place());
        if home.place() != item.place() {
            cited += &format!(", called at {}", texts.cite(frames[0].place()));
        }
        let place = Some(last.place());
        if let Some(name) = name {
            let text = format!("{source}, {cited}");
            return Some(origin(with_rounds(name, &rounds), text, place));
        }

        let name = if is_whole {
            with_rounds(source, others)
        } else {
            with_rounds(source, &rounds)
        };
        Some(Origin {
            veils_variables: self.indexes_by_data(outline, tokens),
            ..origin(name, cited, place)
        })
    }

    /// Whether an array of variables has an index that is looked up in an array of data.
    fn indexes_by_data(&self, outline: &Outline, tokens: Range<usize>) -> bool {
        let is_array = |token: usize| {
            outline.tokens[token].kind == Kind::Word && outline.word(token + 1) == "["
        };
        let is_variable = |token: usize| {
            let mut variables = self.cast.variables.iter();
            variables.any(|own| own.declared.name == outline.word(token))
        };

        let mut arrays = tokens
            .clone()
            .filter(|&own| is_array(own) && is_variable(own));
        arrays.any(|array| {
            let depth = outline.tokens[array].depth;
            let rest = array + 2..tokens.end;
            let mut indices = rest.take_while(|&own| outline.tokens[own].depth > depth);
            indices.any(|own| is_array(own) && !is_variable(own))
        })
    }

    /// How a variable shows, if its path leads to one that the author declares in a `let`.
    pub fn look_of_local(&mut self, declaration: &Declaration) -> Option<Look> {
        let path = declaration.annotations.text("mzn_path")?;
        let frames = self.files.frames(path);
        let last = frames.last()?;
        if !frames.iter().any(|own| own.what == "l") {
            return None;
        }

        let home = self.files.texts.item_at(last.place())?;
        let outline = home.outline;
        let beyond = &path[last.prefix.len()..];
        let name = if last.what == "vd" && beyond.is_empty() {
            let mut tokens = outline.tokens_in(last.bytes.clone());
            let depth = outline.tokens.get(tokens.start)?.depth;
            let colon = tokens
                .find(|&own| outline.tokens[own].depth == depth && outline.word(own) == ":")?;
            plain_name(outline.word(colon + 1))
        } else {
            // The path counts an array's entries from 0, whatever its indices are.
            let array = last.what.strip_prefix("id|")?;
            let place = beyond.strip_prefix("|0|0|0|0|il|")?.strip_suffix(';')?;
            format!("entry {} of {array}", place.parse::<usize>().ok()? + 1)
        };

        Some(Look {
            name: Some(with_rounds(name, &self.rounds(&frames, home))),
            place: Some(last.place()),
            ..Look::default()
        })
    }

    fn rounds<'p>(&self, frames: &[Frame<'p>], home: Stated) -> Vec<Round<'p>> {
        let mut rounds = Vec::new();
        for frame in frames {
            let (Some((name, value)), Some(stated)) =
                (frame.binding(), self.files.texts.item_at(frame.place()))
            else {
                continue;
            };

            let value = if let Some(&cell) = self.cast.owners.get(value) {
                self.cast.name_of(cell)
            } else if value.contains("X_INTRODUCED") {
                continue;
            } else if let Ok(number) = value.parse()
                && let Some(names) = self.enum_of(frame, stated)
                && let Some(name) = member(names, number)
            {
                name.into()
            } else {
                value.into()
            };
            let is_visible = stated.place() == home.place();
            rounds.push(Round {
                name,
                value,
                is_visible,
            });
        }
        rounds
    }

    /// The enum of a loop's variable, if the loop is over one or the variable indexes by one.
    fn enum_of(&self, frame: &Frame, stated: Stated) -> Option<&Enum> {
        let outline = stated.outline;
        let own = outline.tokens_in(frame.bytes.clone()).start;
        let rest = own..stated.item.tokens.end;

        let keyword = rest.clone().find(|&token| outline.word(token) == "in")?;
        if let Some(names) = self.cast.findings.enums.get(outline.word(keyword + 1)) {
            return Some(names);
        }

        // Another loop of the same item may use the name for another type.
        let name = outline.word(own);
        let uses = rest.skip(1).filter(|&token| outline.word(token) == name);
        let mut uses = uses.take_while(|&token| !is_generator(outline, token));
        uses.find_map(|token| self.enum_of_index(outline, token))
    }

    /// The enum of the axis, if a token is one whole index of an array of variables.
    fn enum_of_index(&self, outline: &Outline, token: usize) -> Option<&Enum> {
        if !matches!(outline.word(token - 1), "[" | ",")
            || !matches!(outline.word(token + 1), "]" | ",")
        {
            return None;
        }

        let depth = outline.tokens[token].depth;
        let bracket = (1..token).rfind(|&own| outline.tokens[own].depth < depth)?;
        let is_comma =
            |&own: &usize| outline.tokens[own].depth == depth && outline.word(own) == ",";
        let axis = (bracket..token).filter(is_comma).count();

        let mut variables = self.cast.variables.iter();
        let variable = variables.position(|own| own.declared.name == outline.word(bracket - 1))?;
        let probed = self.cast.findings.variables.get(variable)?;
        probed.axes.get(axis)?.names.as_ref()
    }
}

/// Whether a token is a loop's variable where the loop declares it, as in `(i, j in`.
fn is_generator(outline: &Outline, token: usize) -> bool {
    let mut last = token;
    while outline.word(last + 1) == "," {
        last += 2;
    }
    let before = outline.word(token.saturating_sub(1));
    outline.word(last + 1) == "in"
        && (matches!(before, "," | "|") || before == "(" && opens_loop(outline, token - 1))
}

/// Whether a bracket is the first of the two pairs in `forall(...)(...)`.
fn opens_loop(outline: &Outline, bracket: usize) -> bool {
    let depth = outline.tokens[bracket].depth;
    let mut rest: Range<usize> = bracket + 1..outline.tokens.len();
    let closing = rest.find(|&own| outline.tokens[own].depth <= depth);
    closing.is_some_and(|own| outline.word(own + 1) == "(")
}

fn with_rounds<'r>(name: String, rounds: impl IntoIterator<Item = &'r Round<'r>>) -> String {
    let rounds = rounds.into_iter();
    let rounds = join(
        rounds.map(|own| format!("{} = {}", own.name, own.value)),
        ", ",
    );
    if rounds.is_empty() {
        name
    } else {
        format!("{name} for {rounds}")
    }
}

/// The frames up to the instance. A call of the author's own predicate is one instance, unless that
/// has a loop.
fn instance<'f, 'p>(frames: &'f [Frame<'p>], texts: &Texts) -> &'f [Frame<'p>] {
    let item_of = |frame: &Frame| texts.item_at(frame.place()).map(|own| own.place());
    let mut call = None;

    for (place, frame) in frames.iter().enumerate() {
        let next = frames.get(place + 1);
        if frame.binding().is_some() {
            call = None;
        } else if frame.what.starts_with("ca|")
            && next.is_some_and(|own| item_of(own) != item_of(frame))
        {
            call = call.or(Some(place));
        } else if !CONJUNCTIONS.contains(&frame.what) {
            return &frames[..=call.unwrap_or(place)];
        }
    }
    call.map_or(frames, |call| &frames[..=call])
}

/// The frames of a definition, up to the values of its outermost loop.
fn first_round<'f, 'p>(frames: &'f [Frame<'p>]) -> &'f [Frame<'p>] {
    let before = frames
        .iter()
        .take_while(|own| own.binding().is_none())
        .count();
    let is_of_array = before > 0
        && frames[..before]
            .iter()
            .all(|own| !own.what.starts_with("ca|") || own.what.starts_with("ca|array"));
    if !is_of_array {
        return &frames[..1];
    }

    let rounds = frames[before..]
        .iter()
        .take_while(|own| own.binding().is_some());
    &frames[..before + rounds.count()]
}
