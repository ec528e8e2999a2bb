//! Tells the comments that name a variable, `c 12 NAME`, from remarks such as `c 12 clauses`.

use rustc_hash::FxHashMap;

use super::header::Header;
use crate::base::error::offset_in;
use crate::base::text::{first_few, quoted};
use crate::model::{Domain, Model, VarId, Variable};

const VARIABLE_WORDS: [&str; 6] = [
    "variables",
    "variable",
    "vars",
    "var",
    "atoms",
    "propositions",
];
const CLAUSE_WORDS: [&str; 4] = ["clauses", "clause", "cls", "constraints"];
/// Other things that the authors of formulas count.
const COUNTED_WORDS: [&str; 22] = [
    "literals",
    "lits",
    "solutions",
    "models",
    "features",
    "nodes",
    "vertices",
    "edges",
    "colors",
    "colours",
    "queens",
    "pigeons",
    "holes",
    "rows",
    "columns",
    "cells",
    "gates",
    "inputs",
    "outputs",
    "bits",
    "steps",
    "units",
];

/// What follows the number in a comment, likeliest name first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    /// One word: a name.
    Word,
    /// `c 4 colours`: a name only in a file that has other names.
    Count,
    /// Several words: a name only if every variable has one.
    Phrase,
    /// It repeats a figure of the header: a name only if it stands in sequence in a full list.
    HeaderFigure,
}

impl Shape {
    fn of(number: usize, name: &str, header: Header) -> Shape {
        let first_word = name.split([' ', '\t', ',', ';']).next().unwrap_or(name);
        let first_word = first_word.trim_end_matches(['.', ':']).to_lowercase();

        let counts_variables = VARIABLE_WORDS.contains(&first_word.as_str());
        let counts_clauses = CLAUSE_WORDS.contains(&first_word.as_str());
        let counts_others = COUNTED_WORDS.contains(&first_word.as_str());
        let repeats_header = counts_variables && number == header.variables
            || counts_clauses && number == header.clauses;

        if repeats_header {
            Shape::HeaderFigure
        } else if name.contains(' ') {
            Shape::Phrase
        } else if counts_variables || counts_clauses || counts_others {
            Shape::Count
        } else {
            Shape::Word
        }
    }
}

/// A comment that starts with a variable's number, and so may name it.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    line: &'a str,
    /// Counted from 1.
    number: usize,
    name: &'a str,
    shape: Shape,
}

impl<'a> Candidate<'a> {
    fn parse(line: &'a str, header: Header) -> Option<Self> {
        let comment = line.strip_prefix('c')?.strip_prefix([' ', '\t'])?;
        let (number, name) = comment.trim().split_once([' ', '\t'])?;

        // FeatureIDE and kconfig tools mark an auxiliary variable's number with `$`.
        let number = number.trim_end_matches('$').parse().ok()?;
        if !(1..=header.variables).contains(&number) {
            return None;
        }

        let name = name.trim();
        Some(Candidate {
            line,
            number,
            name,
            shape: Shape::of(number, name, header),
        })
    }

    /// Whether it comes straight after a comment on the variable before its own.
    fn is_in_sequence(&self, candidates: &[Candidate]) -> bool {
        let follows =
            |pair: &[Candidate]| pair[0].number + 1 == self.number && pair[1].line == self.line;
        self.number == 1 || candidates.windows(2).any(follows)
    }
}

/// Declares the variables, each under a distinct name. One that no comment names goes by its
/// number.
pub fn add_variables(
    model: &mut Model,
    text: &str,
    comments: &[&str],
    header: Header,
    header_at: usize,
) -> Result<(), String> {
    let candidates: Vec<_> = comments
        .iter()
        .filter_map(|line| Candidate::parse(line, header))
        .collect();
    let mut names = choose_names(&candidates, header);

    let mut remarks = Vec::new();
    for candidate in &candidates {
        if names[candidate.number - 1] != Some(candidate.name) {
            remarks.push(quoted(candidate.line));
        }
    }
    if !remarks.is_empty() {
        model.notices.push(format!(
            "These comments are read as remarks, not as names: {}.",
            first_few(remarks, 4)
        ));
    }

    let unnamed = drop_duplicates(&mut names);
    if !unnamed.is_empty() {
        let numbers = first_few(unnamed, 6);
        model.notices.push(format!(
            "These variables go by their numbers, since another has the same name: {numbers}."
        ));
    }

    for (index, name) in names.into_iter().enumerate() {
        let at = name.map_or(header_at, |name| offset_in(text, name));
        let name = match name {
            Some(name) => name.to_string(),
            None => (index + 1).to_string(),
        };
        model.add_variable(Variable::new(name, Domain::boolean()))?;
        model.stated_at(at);
    }

    for var in model.vars() {
        model.add_alias((var.index() + 1).to_string(), var);
    }
    // A remark may have been meant as a name, and saved work may call the variable by it.
    for candidate in candidates {
        model.add_alias(candidate.name, VarId::new(candidate.number - 1));
    }
    Ok(())
}

/// The name of each variable that has one. Of equally likely comments, the first counts.
fn choose_names<'a>(candidates: &[Candidate<'a>], header: Header) -> Vec<Option<&'a str>> {
    let mut likeliest: Vec<Option<Candidate>> = vec![None; header.variables];
    for candidate in candidates {
        let best = &mut likeliest[candidate.number - 1];
        if best.is_none_or(|best| candidate.shape < best.shape) {
            *best = Some(*candidate);
        }
    }

    let count = |shape| {
        let chosen = likeliest.iter().flatten();
        chosen.filter(|candidate| candidate.shape == shape).count()
    };
    let words = count(Shape::Word);
    let is_full_list = header.variables > 1
        && likeliest.iter().all(Option::is_some)
        && words + count(Shape::Phrase) > count(Shape::HeaderFigure);

    let is_name = |candidate: &Candidate| match candidate.shape {
        Shape::Word => true,
        Shape::Count => words > 0 || is_full_list,
        Shape::Phrase => is_full_list,
        Shape::HeaderFigure => is_full_list && candidate.is_in_sequence(candidates),
    };

    let mut names = vec![None; header.variables];
    for candidate in likeliest.iter().flatten() {
        if is_name(candidate) {
            names[candidate.number - 1] = Some(candidate.name);
        }
    }
    names
}

/// Takes away each name that an earlier variable has, or that is the number of a variable without a
/// name. Returns the numbers of the variables that lost theirs.
fn drop_duplicates(names: &mut [Option<&str>]) -> Vec<usize> {
    let mut owners = FxHashMap::default();
    let mut dropped = Vec::new();
    for (number, slot) in (1..).zip(names.iter_mut()) {
        let Some(name) = *slot else { continue };
        let owner = *owners.entry(name).or_insert(number);
        if owner != number {
            *slot = None;
            dropped.push(number);
        }
    }

    // A variable that loses its name goes by its number, which may in turn be another's name.
    let mut unnamed: Vec<usize> = (1..=names.len())
        .filter(|number| names[number - 1].is_none())
        .collect();
    while let Some(number) = unnamed.pop() {
        if let Some(owner) = owners.remove(number.to_string().as_str()) {
            names[owner - 1] = None;
            dropped.push(owner);
            unnamed.push(owner);
        }
    }

    dropped.sort_unstable();
    dropped
}
