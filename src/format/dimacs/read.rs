//! Reads a DIMACS file from its header to its end, and checks the one against the other.

use super::clauses::add_clauses;
use super::header::Header;
use super::lines::{comment_lines, formula_lines};
use super::names::add_variables;
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::base::text::counted;
use crate::format::Placed;
use crate::model::Model;

/// Kindred formats such as `p wcnf` count too, so that they are refused by name.
pub fn is_dimacs(text: &str) -> bool {
    let header = formula_lines(text).next().unwrap_or("");
    let mut words = header.split_whitespace();
    words.next() == Some("p") && words.next().is_some_and(|kind| kind.contains("cnf"))
}

pub fn read(text: &str) -> Result<Model, Fault> {
    let mut lines = formula_lines(text);
    let header_line = lines.next().unwrap_or(text);
    let header_at = offset_in(text, header_line);
    let header = Header::parse(header_line).at(header_at)?;

    let mut model = Model::default();
    let comments: Vec<_> = comment_lines(text).collect();
    add_variables(&mut model, text, &comments, header, header_at).at(header_at)?;
    if comments.iter().any(|line| is_projection(line)) {
        let notice = "The comments that project the formula on some variables are left out: \
            counts are over them all.";
        model.notices.push(notice.into());
    }

    // SATLIB's files end in a line with "%", and then one with "0".
    let clause_lines = lines.by_ref().take_while(|line| !line.starts_with('%'));
    add_clauses(&mut model, text, clause_lines, header)?;
    check_clause_count(&mut model, header, header_at)?;

    if lines.any(|line| line != "0" && !line.starts_with('%')) {
        let notice = "A line that starts with % ends the formula, so what follows it is left out.";
        model.notices.push(notice.into());
    }
    Ok(model)
}

/// Model counters read `c ind` and `c p show` as the variables to count over.
fn is_projection(comment: &str) -> bool {
    let words: Vec<_> = comment.split_whitespace().take(3).collect();
    matches!(words[..], ["c", "ind", _] | ["c", "p", "show"])
}

/// Too few clauses mean a file that was cut short. Too many only mean a careless header.
fn check_clause_count(model: &mut Model, header: Header, header_at: usize) -> Result<(), Fault> {
    let declared = header.clauses;
    let found = model.constraints.len();

    if found < declared {
        fault!(
            header_at,
            "the header declares {declared} clauses, but the file ends after {found}"
        );
    }
    if found > declared {
        let declared = counted(declared, "clause");
        model.notices.push(format!(
            "The header declares {declared}, but the file has {found}. All are read."
        ));
    }
    Ok(())
}
