//! Reads the constraints of a native model: rules, tables and automata.

use std::sync::Arc;

use super::long_tables::LongTables;
use super::raw::{FileText, spelling};
use super::schema::{AutomatonEntry, Raw, RuleEntry, TableEntry};
use super::syntax::parse_ron;
use crate::base::error::fault;
use crate::base::{Fault, InputError};
use crate::format::{Placed, Source, catalogue, expression, summary};
use crate::model::{ANY, Automaton, Constraint, Expr, Model, Table, Transition, ValueType, VarId};

/// A constraint that is parsed, and not yet in the model.
struct Pending<'a> {
    at: usize,
    entry: RuleEntry<'a>,
    /// Its table, if that is in a file.
    loaded_table: Option<Expr>,
}

pub fn add_constraints(
    model: &mut Model,
    source: &Source,
    text: FileText,
    tables: &LongTables,
    entries: &[Raw],
) -> Result<(), Fault> {
    // Files are read first, since they may tell which numbers a variable's words stand for.
    let mut constraints = Vec::with_capacity(entries.len());
    for raw in entries {
        let at = text.at(raw);
        let entry: RuleEntry = parse_ron(spelling(raw)).map_err(|fault| fault.shifted(at))?;
        let loaded_table = match &entry.table {
            Some(table) => load_table(model, source, text, table, at)?,
            None => None,
        };
        constraints.push(Pending {
            at,
            entry,
            loaded_table,
        });
    }

    for pending in constraints {
        add_constraint(model, text, tables, pending)?;
    }
    Ok(())
}

fn add_constraint(
    model: &mut Model,
    text: FileText,
    tables: &LongTables,
    pending: Pending,
) -> Result<(), Fault> {
    let Pending { at, entry, .. } = pending;

    let mut rule_text = String::new();
    let expr = match (entry.rule, entry.table, entry.automaton) {
        (Some(raw), None, None) => {
            let rule = text.word(raw)?;
            rule_text = summary(&rule);
            expression::rule(model, &rule).map_err(|fault| text.place_in_string(raw, fault))?
        }
        (None, Some(table), None) => match pending.loaded_table {
            Some(loaded) => loaded,
            None => listed_table(model, text, tables, table, at)?,
        },
        (None, None, Some(entry)) => automaton(model, text, entry, at)?,
        _ => fault!(
            at,
            "a constraint needs exactly one of rule, table and automaton"
        ),
    };

    let named = if !entry.name.is_empty() && entry.name != rule_text {
        Constraint::new(entry.name, expr)
    } else if !rule_text.is_empty() {
        Constraint::unnamed(&rule_text, expr)
    } else {
        Constraint::unnamed(format!("table {}", model.constraints.len() + 1), expr)
    };
    let description = if entry.help.is_empty() {
        rule_text
    } else {
        entry.help
    };

    let constraint = Constraint {
        text: description,
        soft: entry.soft,
        priority: entry.priority,
        ..named
    };
    model.add_constraint(constraint).at(at)?;
    model.stated_at(entry.rule.map_or(at, |raw| text.at(raw)));
    Ok(())
}

fn scope(model: &Model, text: FileText, names: &[Raw], at: usize) -> Result<Vec<VarId>, Fault> {
    let vars = names
        .iter()
        .map(|raw| text.var(model, raw))
        .collect::<Result<Vec<_>, _>>()?;

    if vars.iter().any(|&var| model.domain(var).is_real()) {
        fault!(at, "a table cannot hold a Real variable");
    }
    Ok(vars)
}

/// `None` unless the table names a file and lists no rows of its own.
fn load_table(
    model: &mut Model,
    source: &Source,
    text: FileText,
    entry: &TableEntry,
    at: usize,
) -> Result<Option<Expr>, Fault> {
    let (Some(file), None, None) = (entry.file, &entry.allowed, &entry.forbidden) else {
        return Ok(None);
    };
    let vars = scope(model, text, &entry.variables, at)?;

    let at_file_name = |error: InputError| Fault::new(text.at(file), error.headline());
    let rows = source
        .open_sheet_beside(&text.word(file)?, entry.sheet.as_deref())
        .map_err(at_file_name)?;
    let table = catalogue::read_table(&rows, model, &vars)
        .map_err(|fault| at_file_name(rows.locate(fault)))?;
    Ok(Some(table))
}

fn listed_table(
    model: &Model,
    text: FileText,
    tables: &LongTables,
    entry: TableEntry,
    at: usize,
) -> Result<Expr, Fault> {
    let vars = scope(model, text, &entry.variables, at)?;
    let supports = entry.allowed.is_some();
    let rows = match (entry.allowed, entry.forbidden, entry.file) {
        (Some(rows), None, None) | (None, Some(rows), None) if !vars.is_empty() => rows,
        _ => fault!(
            at,
            "a table needs a file, or its variables and one of allowed and forbidden"
        ),
    };

    let first_cell = rows.first().and_then(|row| row.first());
    let cells = match first_cell.and_then(|raw| tables.claim(text.at(raw))) {
        Some(long) => long
            .values(model, &vars)
            .ok_or("these rows do not fit".to_string())
            .at(at)?,
        None => listed_cells(model, text, &vars, rows, at)?,
    };
    let table = Table {
        arity: vars.len(),
        cells,
        supports,
    };
    Ok(Expr::Table(vars, Arc::new(table)))
}

fn listed_cells(
    model: &Model,
    text: FileText,
    vars: &[VarId],
    rows: Vec<Vec<Raw>>,
    at: usize,
) -> Result<Vec<i64>, Fault> {
    let arity = vars.len();
    let mut cells = Vec::new();
    for row in rows {
        if row.len() != arity {
            let row_at = row.first().map_or(at, |raw| text.at(raw));
            fault!(
                row_at,
                "this row has {} cells for {arity} variables",
                row.len()
            );
        }
        for (&var, raw) in vars.iter().zip(row) {
            // A star matches every value, unless it is one of them.
            cells.push(match text.value(model, var, raw) {
                Err(_) if spelling(raw) == "\"*\"" => ANY,
                value => value?,
            });
        }
    }
    Ok(cells)
}

fn automaton(
    model: &Model,
    text: FileText,
    entry: AutomatonEntry,
    at: usize,
) -> Result<Expr, Fault> {
    let vars = scope(model, text, &entry.variables, at)?;
    let Some(&first) = vars.first() else {
        fault!(at, "an automaton needs variables")
    };

    let mut transitions = Vec::new();
    for &(from, raw, to) in &entry.transitions {
        let value = transition_value(model, text, first, raw)?;
        transitions.push(Transition { from, value, to });
    }

    let automaton = Automaton::new(entry.start, entry.accepting, transitions);
    Ok(Expr::Automaton(vars, Arc::new(automaton)))
}

/// A value of the first variable's kind. It need not be in that domain, since a later one may have
/// it.
fn transition_value(model: &Model, text: FileText, first: VarId, raw: Raw) -> Result<i64, Fault> {
    let word = text.word(raw)?;
    if model.domain(first).kind == ValueType::Bool
        && let Ok(number) = word.parse()
    {
        return Ok(number);
    }

    match model.read_value(first, &word) {
        Some(value) => Ok(value),
        None => text.value(model, first, raw),
    }
}
