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
use crate::model::{ANY, Expr, Model, Reading, Table, ValueType, VarId};

/// The variable's value for each of a column's. `None` for a missing number that it has no value
/// for.
type Translation = Vec<Option<i64>>;

/// A value of a column that is not one of its variable's.
struct Mismatch {
    /// Its place among the column's values.
    index: usize,
    cause: String,
}

/// The headers name the variables, which must be `listed` if any are. Notices go to the model.
pub fn read_table(source: &Source, model: &mut Model, listed: &[VarId]) -> Result<Expr, Fault> {
    if !is_catalogue(source) {
        fault!(
            0,
            "this is not a table in a known format: CSV or a workbook"
        );
    }
    let mut sheet = Sheet::read(source, Some(model))?;
    let scope = scope(model, &sheet, listed).at(sheet.header.offset)?;

    let mut translations = Vec::new();
    for (column, &var) in scope.iter().enumerate() {
        if model.domain(var).is_real() {
            fault!(sheet.header.offset, "a table cannot hold a Real variable");
        }

        let content = &sheet.contents[column];
        let translation = match translate(model, var, &sheet.grid.columns[column], content) {
            Ok(translation) => translation,
            Err(Mismatch { index, cause }) => {
                return Err(Fault::new(sheet.grid.place_of(column, index).offset, cause));
            }
        };
        adopt_amounts(model, var, content, &translation);
        translations.push(translation);
    }

    let table = complete_rows(model, &scope, &mut sheet, &translations);
    for notice in &sheet.notices.routine {
        model
            .routine_notices
            .push(format!("{}: {notice}", source.name));
    }
    for notice in sheet.notices.into_sentences() {
        model.notices.push(format!("{}: {notice}", source.name));
    }
    Ok(Expr::Table(scope, Arc::new(table)))
}

fn scope(model: &Model, sheet: &Sheet, listed: &[VarId]) -> Result<Vec<VarId>, String> {
    let mut scope = Vec::new();
    for column in &sheet.grid.columns {
        scope.push(model.find_var(&column.name)?);
    }

    let is_as_listed = listed.len() == scope.len() && listed.iter().all(|var| scope.contains(var));
    if !listed.is_empty() && !is_as_listed {
        return Err("the headers are not the table's variables".into());
    }
    Ok(scope)
}

/// The rows that have a value for each variable. A notice tells of each other row.
fn complete_rows(
    model: &Model,
    scope: &[VarId],
    sheet: &mut Sheet,
    translations: &[Translation],
) -> Table {
    let Sheet { grid, notices, .. } = sheet;
    let mut cells = Vec::with_capacity(grid.cells.len());

    for (row, line) in grid.lines.iter().enumerate() {
        let columns = grid.row(row).iter().zip(translations);
        let values = columns.map(|(&cell, translation)| translation[cell as usize]);

        match values.clone().position(|value| value.is_none()) {
            None => cells.extend(values.flatten()),
            Some(column) => {
                let role = format!("it has no number for {}", model.name(scope[column]));
                notices.skip(line.place.line, grid.texts(row), &role);
            }
        }
    }

    Table {
        arity: scope.len(),
        cells,
        supports: true,
    }
}

fn translate(
    model: &Model,
    var: VarId,
    column: &Column,
    content: &Content,
) -> Result<Translation, Mismatch> {
    let target = Target { model, var };
    match content {
        // The declared domain outweighs a guess at the file's conventions.
        Content::Numbers(numbers) => match target.by_number(column, numbers) {
            Ok(translation) => Ok(translation),
            Err(mismatch) => target.by_spelling(column).or(Err(mismatch)),
        },
        Content::Unclear(cause) if !target.is_symbolic() => {
            target.by_spelling(column).map_err(|mismatch| Mismatch {
                cause: format!("{} cannot be used as a number: {cause}", column.name),
                ..mismatch
            })
        }
        _ => target.by_spelling(column),
    }
}

/// The variable that a column is translated to.
struct Target<'a> {
    model: &'a Model,
    var: VarId,
}

impl Target<'_> {
    fn is_symbolic(&self) -> bool {
        self.model.domain(self.var).kind == ValueType::Symbol
    }

    fn value_named(&self, text: &str) -> Option<i64> {
        let value = self.model.read_value(self.var, text)?;
        self.model.domain(self.var).contains(value).then_some(value)
    }

    /// A star matches every value, unless it is one of them.
    fn value_or_any(&self, text: &str) -> Option<i64> {
        match self.value_named(text) {
            None if text == "*" => Some(ANY),
            value => value,
        }
    }

    fn mismatch(&self, index: usize, text: &str) -> Mismatch {
        let cause = self.model.find_value(self.var, text).err();
        Mismatch {
            index,
            cause: cause.unwrap_or_default(),
        }
    }

    fn by_spelling(&self, column: &Column) -> Result<Translation, Mismatch> {
        let mut translation = Vec::with_capacity(column.values.len());
        for (index, text) in column.values.iter().enumerate() {
            let Some(value) = self.value_or_any(text) else {
                return Err(self.mismatch(index, text));
            };
            translation.push(Some(value));
        }
        Ok(translation)
    }

    fn by_number(
        &self,
        column: &Column,
        numbers: &[Option<Number>],
    ) -> Result<Translation, Mismatch> {
        let words_by_size = self.words_by_size();
        let mut translation = Vec::with_capacity(column.values.len());

        for (index, (text, number)) in column.values.iter().zip(numbers).enumerate() {
            let Some(number) = number else {
                translation.push(self.value_or_any(text));
                continue;
            };
            match self.value_of_number(text, number, &words_by_size) {
                Some(value) => translation.push(Some(value)),
                None if self.is_symbolic() => return Err(self.mismatch(index, text)),
                None => return Err(self.mismatch(index, &number.size.to_string())),
            }
        }
        Ok(translation)
    }

    fn value_of_number(
        &self,
        text: &str,
        number: &Number,
        words_by_size: &FxHashMap<i128, i64>,
    ) -> Option<i64> {
        let domain = self.model.domain(self.var);
        if let ValueType::Number { decimals } = domain.kind {
            let value = number.size.exactly_at(decimals)?;
            return domain.contains(value).then_some(value);
        }

        self.value_named(text)
            .or_else(|| self.value_named(number.respelled.as_deref()?))
            .or_else(|| words_by_size.get(&number.size.rank()).copied())
    }

    /// The words of a symbolic variable that stand for numbers, by the rank of each number.
    fn words_by_size(&self) -> FxHashMap<i128, i64> {
        let mut words = FxHashMap::default();
        if self.is_symbolic()
            && let Ok(numbers) = self.model.spelled_numbers(self.var)
        {
            for (number, &code) in numbers.iter().zip(self.model.domain(self.var).listed()) {
                if let Some(number) = number {
                    words.insert(number.rank(), code);
                }
            }
        }
        words
    }
}

/// Words such as "8 GB" become comparable, if the column gives a number for each word of the
/// variable.
fn adopt_amounts(model: &mut Model, var: VarId, content: &Content, translation: &Translation) {
    let Content::Numbers(numbers) = content else {
        return;
    };
    let domain = model.domain(var);
    let has_plain_words = domain.kind == ValueType::Symbol
        && model.variables[var].reading == Reading::Spelled
        && model.spelled_numbers(var).is_err();
    if !has_plain_words {
        return;
    }

    let mut amounts = vec![None; domain.listed().len()];
    for (value, number) in translation.iter().zip(numbers) {
        if let Some(position) = value.and_then(|value| domain.position(value)) {
            amounts[position] = number.as_ref().map(|number| number.size);
        }
    }
    if amounts.iter().all(Option::is_some) {
        model.variables[var].reading = Reading::Amounts(amounts.into());
    }
}
