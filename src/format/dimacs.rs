//! DIMACS CNF, with the `c 12 NAME` lines that name variables.

use rustc_hash::FxHashMap;

use super::{Placed, summary};
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::base::limits::VARIABLES;
use crate::base::text::join;
use crate::model::{Constraint, Domain, Expr, Model, Variable};

fn is_comment(line: &str) -> bool {
    line.starts_with('c')
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

pub fn is_dimacs(text: &str) -> bool {
    let header = lines(text).find(|line| !is_comment(line)).unwrap_or("");
    matches!(header.split_whitespace().collect::<Vec<_>>()[..], ["p", kind, ..] if kind.contains("cnf"))
}

/// FeatureIDE and kconfig tools mark a helper variable's number with `$`.
fn named(line: &str) -> Option<(usize, &str)> {
    let (number, name) = line.strip_prefix('c')?.strip_prefix([' ', '\t'])?.trim().split_once([' ', '\t'])?;
    Some((number.trim_end_matches('$').parse().ok()?, name.trim()))
}

pub fn read(text: &str) -> Result<Model, Fault> {
    let mut body = lines(text).filter(|line| !is_comment(line)).take_while(|line| !line.starts_with('%'));
    let header = body.next().unwrap_or(text);
    let start = offset_in(text, header);
    let (count, promised) = match header.split_whitespace().collect::<Vec<_>>()[..] {
        ["p", "cnf", count, clauses] => count.parse::<usize>().ok().zip(clauses.parse::<usize>().ok()),
        ["p", kind, ..] if kind != "cnf" => fault!(start, "\"p {kind}\" is not supported, only \"p cnf\""),
        _ => None,
    }
    .ok_or_else(|| Fault::new(start, "expected \"p cnf VARIABLES CLAUSES\""))?;
    if count > VARIABLES {
        fault!(start, "the model passes the limit of {VARIABLES} variables");
    }
    // "c 3 clauses follow" is a remark. A name may have spaces only where every variable has one.
    let mut names = FxHashMap::default();
    for (number, name) in lines(text).filter_map(named).filter(|(number, _)| (1..=count).contains(number)) {
        let known = names.entry(number).or_insert(name);
        *known = if known.contains(' ') && !name.contains(' ') { name } else { known };
    }
    let all_named = names.len() == count && count > 1;
    names.retain(|_, name| all_named || !name.contains(' '));
    let mut model = Model::default();
    for number in 1..=count {
        let (name, at) =
            names.get(&number).map_or((number.to_string(), start), |n| (n.to_string(), offset_in(text, n)));
        model.add_variable(Variable::new(name, Domain::boolean())).at(at)?;
    }
    let mut clause = Vec::new();
    for word in body.flat_map(str::split_whitespace) {
        let at = offset_in(text, word);
        match word.parse::<i64>() {
            // Some files end in one more 0 than they have clauses.
            Ok(0) if clause.is_empty() && model.constraints.len() >= promised => {}
            Ok(0) => add_clause(&mut model, &std::mem::take(&mut clause)).at(at)?,
            Ok(lit) if lit.unsigned_abs() <= count as u64 => clause.push(lit),
            Ok(_) => fault!(at, "the literal {word} passes the {count} variables that the header declares"),
            Err(_) => fault!(at, "expected a literal, found \"{word}\""),
        }
        model.room_for(clause.len()).at(at)?;
    }
    if !clause.is_empty() {
        add_clause(&mut model, &clause).at(text.len())?;
    }
    if model.constraints.len() < promised {
        fault!(start, "the header declares {promised} clauses, but the file ends after {}", model.constraints.len());
    }
    Ok(model)
}

fn add_clause(model: &mut Model, lits: &[i64]) -> Result<(), String> {
    let var = |lit: i64| lit.unsigned_abs() as usize - 1;
    let expr =
        Expr::any(lits.iter().map(|&lit| if lit > 0 { Expr::Var(var(lit)) } else { Expr::Var(var(lit)).negated() }));
    let shown = lits.iter().take(40).map(|&lit| format!("{}{}", if lit < 0 { "!" } else { "" }, model.name(var(lit))));
    let text = summary(&join(shown, " | "));
    model
        .add_constraint(Constraint { text, ..Constraint::new(format!("clause {}", model.constraints.len() + 1), expr) })
}
