//! The clauses: literals that run on over any number of lines, up to each 0.

use super::header::Header;
use super::lines::opens_comment;
use crate::base::Fault;
use crate::base::error::{fault, offset_in};
use crate::base::text::join;
use crate::format::{Placed, summary};
use crate::model::{Constraint, Expr, Model, VarId};

/// The most literals that the text of a rule spells out.
const SHOWN_LITERALS: usize = 40;

/// A variable's number, counted from 1, and negative where it is negated.
#[derive(Clone, Copy)]
struct Literal(i64);

impl Literal {
    fn var(self) -> VarId {
        VarId::new(self.0.unsigned_abs() as usize - 1)
    }

    fn is_positive(self) -> bool {
        self.0 > 0
    }

    fn expr(self) -> Expr {
        let var = Expr::Var(self.var());
        if self.is_positive() {
            var
        } else {
            var.negated()
        }
    }

    fn shown(self, model: &Model) -> String {
        let sign = if self.is_positive() { "" } else { "!" };
        format!("{sign}{}", model.name(self.var()))
    }
}

/// Adds a rule for each clause of `lines`, which are slices of `text`.
pub fn add_clauses<'a>(
    model: &mut Model,
    text: &'a str,
    lines: impl Iterator<Item = &'a str>,
    header: Header,
) -> Result<(), Fault> {
    let variables = header.variables;
    let mut clause = Vec::new();

    for line in lines {
        for word in line.split_whitespace() {
            let at = offset_in(text, word);
            match word.parse::<i64>() {
                // Some files end in one more 0 than they have clauses.
                Ok(0) if clause.is_empty() && model.constraints.len() >= header.clauses => {}
                Ok(0) => {
                    add_clause(model, &clause).at(at)?;
                    model.stated_at(at);
                    clause.clear();
                }
                Ok(number) if number.unsigned_abs() <= variables as u64 => {
                    clause.push(Literal(number));
                }
                Ok(_) => fault!(
                    at,
                    "the literal {word} passes the {variables} variables that the header declares"
                ),
                Err(_) if word == "c" || clause.is_empty() && opens_comment(word) => break,
                Err(_) => fault!(at, "expected a literal, found \"{word}\""),
            }
            model.room_for(clause.len()).at(at)?;
        }
    }

    if !clause.is_empty() {
        add_clause(model, &clause).at(text.len())?;
        let notice = "The last clause does not end in 0, and is read as it stands.";
        model.notices.push(notice.into());
    }
    Ok(())
}

fn add_clause(model: &mut Model, clause: &[Literal]) -> Result<(), String> {
    let name = format!("clause {}", model.constraints.len() + 1);
    let expr = Expr::any(clause.iter().map(|literal| literal.expr()));

    let shown = clause.iter().take(SHOWN_LITERALS);
    let text = summary(&join(shown.map(|literal| literal.shown(model)), " | "));

    model.add_constraint(Constraint {
        text,
        ..Constraint::unnamed(name, expr)
    })
}
