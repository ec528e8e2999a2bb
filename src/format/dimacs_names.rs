//! Tells the DIMACS comments that name a variable, `c 12 NAME`, from remarks such as `c 12 clauses`.

use rustc_hash::FxHashMap;

use crate::base::text::{first_few, quoted};
use crate::model::{Domain, Model, VarId, Variable};

/// What `p cnf` declares.
#[derive(Clone, Copy)]
pub struct Header {
    pub variables: usize,
    pub clauses: usize,
}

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

/// How a comment that starts with a variable's number reads, likeliest name first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reading {
    /// One word: a name.
    Word,
    /// `c 4 colours`: a name only in a file that has other names.
    Tally,
    /// Several words: a name only if every variable has one.
    Phrase,
    /// It repeats a figure of the header: a name only if it has its turn in a full list.
    HeaderFigure,
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    line: &'a str,
    number: usize,
    name: &'a str,
    reading: Reading,
}

/// FeatureIDE and kconfig tools mark a helper variable's number with `$`.
fn candidate(line: &str, header: Header) -> Option<Candidate<'_>> {
    let (number, name) = line
        .strip_prefix('c')?
        .strip_prefix([' ', '\t'])?
        .trim()
        .split_once([' ', '\t'])?;
    let number = number
        .trim_end_matches('$')
        .parse()
        .ok()
        .filter(|number| (1..=header.variables).contains(number))?;
    let name = name.trim();

    let first_word = name
        .split([' ', '\t', ',', ';'])
        .next()?
        .trim_end_matches(['.', ':'])
        .to_lowercase();
    let is_among = |words: &[&str]| words.contains(&first_word.as_str());
    let (of_variables, of_clauses) = (is_among(&VARIABLE_WORDS), is_among(&CLAUSE_WORDS));
    let reading =
        if of_variables && number == header.variables || of_clauses && number == header.clauses {
            Reading::HeaderFigure
        } else if name.contains(' ') {
            Reading::Phrase
        } else if of_variables || of_clauses || is_among(&COUNTED_WORDS) {
            Reading::Tally
        } else {
            Reading::Word
        };
    Some(Candidate {
        line,
        number,
        name,
        reading,
    })
}

/// Declares the variables, each under a distinct name. One that no comment names goes by its number.
pub fn add_variables(model: &mut Model, comments: &[&str], header: Header) -> Result<(), String> {
    let candidates: Vec<_> = comments
        .iter()
        .filter_map(|line| candidate(line, header))
        .collect();
    let mut names = choose(&candidates, header);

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

    let unnamed = drop_twins(&mut names);
    if !unnamed.is_empty() {
        let numbers = first_few(unnamed, 6);
        model.notices.push(format!(
            "These variables go by their numbers, since another has the same name: {numbers}."
        ));
    }

    for (var, name) in names.into_iter().enumerate() {
        let name = name.map_or_else(|| (var + 1).to_string(), String::from);
        model.add_variable(Variable::new(name, Domain::boolean()))?;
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
fn choose<'a>(candidates: &[Candidate<'a>], header: Header) -> Vec<Option<&'a str>> {
    let mut likeliest: Vec<Option<Candidate>> = vec![None; header.variables];
    for candidate in candidates {
        let known = &mut likeliest[candidate.number - 1];
        if known.is_none_or(|known| candidate.reading < known.reading) {
            *known = Some(*candidate);
        }
    }

    let count = |reading| {
        likeliest
            .iter()
            .flatten()
            .filter(|own| own.reading == reading)
            .count()
    };
    let (words, phrases, figures) = (
        count(Reading::Word),
        count(Reading::Phrase),
        count(Reading::HeaderFigure),
    );
    let is_full_list =
        header.variables > 1 && likeliest.iter().all(Option::is_some) && words + phrases > figures;
    let has_its_turn = |own: &Candidate| {
        let follows =
            |pair: &[Candidate]| pair[0].number + 1 == own.number && pair[1].line == own.line;
        own.number == 1 || candidates.windows(2).any(follows)
    };
    let is_name = |own: &Candidate| match own.reading {
        Reading::Word => true,
        Reading::Tally => words > 0 || is_full_list,
        Reading::Phrase => is_full_list,
        Reading::HeaderFigure => is_full_list && has_its_turn(own),
    };
    likeliest
        .iter()
        .map(|own| own.filter(is_name).map(|own| own.name))
        .collect()
}

/// Takes away each name that an earlier variable has, or that is the number of a variable without a
/// name. Returns the numbers of the variables that lost theirs.
fn drop_twins(names: &mut [Option<&str>]) -> Vec<usize> {
    let mut owners = FxHashMap::default();
    let mut dropped = Vec::new();
    for (number, name) in (1..).zip(names.iter_mut()) {
        if let Some(own) = *name
            && *owners.entry(own).or_insert(number) != number
        {
            *name = None;
            dropped.push(number);
        }
    }

    let mut numbered: Vec<usize> = (1..=names.len())
        .filter(|number| names[number - 1].is_none())
        .collect();
    while let Some(number) = numbered.pop() {
        if let Some(owner) = owners.remove(number.to_string().as_str()) {
            names[owner - 1] = None;
            dropped.push(owner);
            numbered.push(owner);
        }
    }
    dropped.sort_unstable();
    dropped
}
