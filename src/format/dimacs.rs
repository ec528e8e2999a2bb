//! DIMACS CNF: its header and its clauses.

use super::dimacs_names::{Header, add_variables};
use super::{Placed, summary};
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::base::limits::VARIABLES;
use crate::base::text::{counted, join};
use crate::model::{Constraint, Expr, Model, VarId};

fn is_comment(line: &str) -> bool {
    line.starts_with('c')
}

/// Whether a word after a whole clause, or after the header, starts a comment.
fn opens_comment(word: &str) -> bool {
    word.starts_with(['c', '%', '#']) || word.starts_with("//")
}

/// Files from DOS may end in a Ctrl-Z.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_end()
        .trim_end_matches('\x1a')
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

pub fn is_dimacs(text: &str) -> bool {
    let header = lines(text).find(|line| !is_comment(line)).unwrap_or("");
    matches!(header.split_whitespace().collect::<Vec<_>>()[..], ["p", kind, ..] if kind.contains("cnf"))
}

pub fn read(text: &str) -> Result<Model, Fault> {
    let mut body = lines(text).filter(|line| !is_comment(line));
    let header_line = body.next().unwrap_or(text);
    let start = offset_in(text, header_line);
    let header = read_header(header_line).at(start)?;

    let mut model = Model::default();
    let comments: Vec<_> = lines(text).filter(|line| is_comment(line)).collect();
    add_variables(&mut model, &comments, header).at(start)?;
    if comments.iter().any(|line| is_projection(line)) {
        let notice = "The comments that project the formula on some variables are left out: counts are over them all.";
        model.notices.push(notice.into());
    }

    // SATLIB's files end in a line with "%", and then one with "0".
    read_clauses(
        &mut model,
        text,
        body.by_ref().take_while(|line| !line.starts_with('%')),
        header,
    )?;
    let (promised, found) = (header.clauses, model.constraints.len());
    if found < promised {
        fault!(
            start,
            "the header declares {promised} clauses, but the file ends after {found}"
        );
    }
    if found > promised {
        let declared = counted(promised, "clause");
        model.notices.push(format!(
            "The header declares {declared}, but the file has {found}. All are read."
        ));
    }
    if body.any(|line| line != "0" && !line.starts_with('%')) {
        model.notices.push(
            "A line that starts with % ends the formula, so what follows it is left out.".into(),
        );
    }
    Ok(model)
}

fn read_header(line: &str) -> Result<Header, String> {
    let expected = "expected \"p cnf VARIABLES CLAUSES\"";
    let mut words: Vec<_> = line.split_whitespace().collect();
    if words.get(4).is_some_and(|word| opens_comment(word)) {
        words.truncate(4);
    }
    let header = match words[..] {
        ["p", "cnf", variables, clauses] => Header {
            variables: variables.parse().map_err(|_| expected)?,
            clauses: clauses.parse().map_err(|_| expected)?,
        },
        ["p", kind, ..] if kind != "cnf" => {
            return Err(format!("\"p {kind}\" is not supported, only \"p cnf\""));
        }
        _ => return Err(expected.into()),
    };
    if header.variables > VARIABLES {
        return Err(format!(
            "the model passes the limit of {VARIABLES} variables"
        ));
    }
    Ok(header)
}

/// Model counters read `c ind` and `c p show` as the variables to count over.
fn is_projection(comment: &str) -> bool {
    let words: Vec<_> = comment.split_whitespace().take(3).collect();
    matches!(words[..], ["c", "ind", _] | ["c", "p", "show"])
}

fn read_clauses<'a>(
    model: &mut Model,
    text: &'a str,
    lines: impl Iterator<Item = &'a str>,
    header: Header,
) -> Result<(), Fault> {
    let count = header.variables;
    let mut clause = Vec::new();
    for line in lines {
        for word in line.split_whitespace() {
            let at = offset_in(text, word);
            match word.parse::<i64>() {
                // Some files end in one more 0 than they have clauses.
                Ok(0) if clause.is_empty() && model.constraints.len() >= header.clauses => {}
                Ok(0) => add_clause(model, &std::mem::take(&mut clause)).at(at)?,
                Ok(lit) if lit.unsigned_abs() <= count as u64 => clause.push(lit),
                Ok(_) => fault!(
                    at,
                    "the literal {word} passes the {count} variables that the header declares"
                ),
                Err(_) if word == "c" || clause.is_empty() && opens_comment(word) => break,
                Err(_) => fault!(at, "expected a literal, found \"{word}\""),
            }
            model.room_for(clause.len()).at(at)?;
        }
    }
    if !clause.is_empty() {
        add_clause(model, &clause).at(text.len())?;
        model
            .notices
            .push("The last clause does not end in 0, and is read as it stands.".into());
    }
    Ok(())
}

fn add_clause(model: &mut Model, lits: &[i64]) -> Result<(), String> {
    let var = |lit: i64| VarId::new(lit.unsigned_abs() as usize - 1);
    let expr = Expr::any(lits.iter().map(|&lit| {
        if lit > 0 {
            Expr::Var(var(lit))
        } else {
            Expr::Var(var(lit)).negated()
        }
    }));
    let shown = lits
        .iter()
        .take(40)
        .map(|&lit| format!("{}{}", if lit < 0 { "!" } else { "" }, model.name(var(lit))));
    let text = summary(&join(shown, " | "));
    model.add_constraint(Constraint {
        text,
        ..Constraint::new(format!("clause {}", model.constraints.len() + 1), expr)
    })
}
