//! A catalogue as a table over variables that a native model has declared.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::grid::Column;
use super::numbers::{Content, Number};
use super::records::is_catalogue;
use super::sheet::Sheet;
use crate::base::Fault;
use crate::base::error::fault;
use crate::format::{Placed, Source};
use crate::model::{ANY, Decimal, Expr, Model, Reading, ValueType, VarId};

/// A value's place in its column, and why it is not one of the variable's.
type Misfit = (usize, String);

/// The headers name the variables, which must be `listed` if any are. Notices go to the model.
pub fn read_table(source: &Source, model: &mut Model, listed: &[VarId]) -> Result<Expr, Fault> {
    if !is_catalogue(source) {
        fault!(
            0,
            "this is not a table in a known format: CSV or a workbook"
        );
    }
    let mut sheet = Sheet::read(source, Some(model))?;
    let at = sheet.header.offset;
    let vars = sheet
        .grid
        .columns
        .iter()
        .map(|column| model.find_var(&column.name).at(at));
    let vars = vars.collect::<Result<Vec<_>, _>>()?;
    if !listed.is_empty()
        && (listed.len() != vars.len() || listed.iter().any(|var| !vars.contains(var)))
    {
        fault!(at, "the headers are not the table's variables");
    }
    let mut found = Vec::new();
    for (nth, &var) in vars.iter().enumerate() {
        if model.domain(var).is_real() {
            fault!(at, "a table cannot hold a Real variable");
        }
        let (column, content) = (&sheet.grid.columns[nth], &sheet.contents[nth]);
        let placed =
            |(value, cause): Misfit| Fault::new(sheet.grid.place_of(nth, value).offset, cause);
        let values = values_of(model, var, column, content).map_err(placed)?;
        lend_numbers(model, var, content, &values);
        found.push(values);
    }

    let codes: Vec<Vec<_>> = found
        .iter()
        .map(|values| values.iter().map(|v| v.unwrap_or(ANY)).collect())
        .collect();
    let mut table = sheet.table(&codes);
    let mut keep = Vec::new();
    for (row, line) in sheet.grid.lines.iter().enumerate() {
        let gap = sheet
            .grid
            .row(row)
            .iter()
            .zip(&found)
            .position(|(&cell, values)| values[cell as usize].is_none());
        if let Some(column) = gap {
            let role = format!("it has no number for {}", model.name(vars[column]));
            sheet
                .notices
                .skip(line.place.line, sheet.grid.texts(row), &role);
        }
        keep.push(gap.is_none());
    }
    let mut marks = keep
        .iter()
        .flat_map(|&kept| std::iter::repeat_n(kept, vars.len()));
    table.cells.retain(|_| marks.next() == Some(true));
    let notices = sheet.notices.into_sentences().into_iter();
    model
        .notices
        .extend(notices.map(|notice| format!("{}: {notice}", source.name)));
    Ok(Expr::Table(vars, Arc::new(table)))
}

/// The variable's value for each of the column's, and `None` for a missing number that it has no value for.
fn values_of(
    model: &Model,
    var: VarId,
    column: &Column,
    content: &Content,
) -> Result<Vec<Option<i64>>, Misfit> {
    let domain = model.domain(var);
    let named = |text: &str| {
        model
            .read_value(var, text)
            .filter(|&value| domain.contains(value))
    };
    let literal = |(at, text): (usize, &String)| match named(text) {
        None if text == "*" => Ok(Some(ANY)),
        None => model
            .find_value(var, text)
            .map(Some)
            .map_err(|cause| (at, cause)),
        value => Ok(value),
    };
    let literally = || {
        column
            .values
            .iter()
            .enumerate()
            .map(literal)
            .collect::<Result<Vec<_>, _>>()
    };
    let numbers = match content {
        Content::Numbers(numbers) => numbers,
        Content::Unclear(cause) if domain.kind != ValueType::Symbol => {
            return literally().map_err(|(at, _)| {
                (
                    at,
                    format!("{} cannot be used as a number: {cause}", column.name),
                )
            });
        }
        _ => return literally(),
    };
    let spelled = if domain.kind == ValueType::Symbol {
        model.spelled_numbers(var).unwrap_or_default()
    } else {
        Vec::new()
    };
    let by_size: FxHashMap<_, _> = spelled
        .iter()
        .zip(domain.listed())
        .filter_map(|(number, &code)| Some((number.as_ref()?.rank(), code)))
        .collect();
    let of_number = |text: &str, number: &Number| match domain.kind {
        ValueType::Number { decimals } => number
            .size
            .exactly_at(decimals)
            .filter(|&value| domain.contains(value)),
        _ => named(text)
            .or_else(|| named(number.respelled.as_deref()?))
            .or_else(|| by_size.get(&number.size.rank()).copied()),
    };
    let value = |(at, (text, number)): (usize, (&String, &Option<Number>))| match number {
        None if text == "*" => literal((at, text)),
        None => Ok(named(text)),
        Some(number) => of_number(text, number).map(Some).ok_or_else(|| {
            let meant = if domain.kind == ValueType::Symbol {
                text.clone()
            } else {
                number.size.to_string()
            };
            (at, model.find_value(var, &meant).err().unwrap_or_default())
        }),
    };
    // The declared domain outweighs a guess at the file's conventions.
    let values = column
        .values
        .iter()
        .zip(numbers)
        .enumerate()
        .map(value)
        .collect::<Result<Vec<_>, _>>();
    values.or_else(|misfit| literally().map_err(|_| misfit))
}

/// Words such as "8 GB" become comparable, if the column gives a number for each word of the variable.
fn lend_numbers(model: &mut Model, var: VarId, content: &Content, values: &[Option<i64>]) {
    let (Content::Numbers(numbers), Reading::Spelled) = (content, &model.variables[var].reading)
    else {
        return;
    };
    let domain = model.domain(var);
    if domain.kind != ValueType::Symbol || model.spelled_numbers(var).is_ok() {
        return;
    }
    let mut amounts: Vec<Option<Decimal>> = vec![None; domain.listed().len()];
    for (value, number) in values.iter().zip(numbers) {
        if let Some(at) = value.and_then(|value| domain.position(value)) {
            amounts[at] = number.as_ref().map(|number| number.size);
        }
    }
    if amounts.iter().all(Option::is_some) {
        model.variables[var].reading = Reading::Amounts(amounts.into());
    }
}
