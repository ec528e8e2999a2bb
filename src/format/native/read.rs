//! Reads a native model.

use std::sync::Arc;

use super::parse_ron;
use super::schema::{
    AutomatonEntry, DomainEntry, File, Raw, ReadingEntry, RuleEntry, TableEntry, VariableEntry,
};
use crate::base::error::{fault, offset_in};
use crate::base::{Fault, InputError};
use crate::format::{Placed, Source, catalogue, expression, skip_comments, summary};
use crate::model::{
    ANY, Automaton, Constraint, Decimal, Domain, Expr, Grid, Model, Reading, Table, ValueType,
    VarId, Variable,
};

struct Reader<'a> {
    source: &'a Source,
    model: Model,
}

/// A constraint, with its table if that is in a file.
struct Entry<'a> {
    at: usize,
    fields: RuleEntry<'a>,
    from_file: Option<Expr>,
}

pub fn read(source: &Source) -> Result<Model, Fault> {
    Reader {
        source,
        model: Model::default(),
    }
    .read()
}

fn spelling(raw: Raw<'_>) -> &str {
    skip_comments(raw.get_ron()).trim_end()
}

impl<'a> Reader<'a> {
    fn at(&self, raw: Raw) -> usize {
        offset_in(&self.source.text, spelling(raw))
    }

    /// A string's content, or a number or a truth as it is spelled.
    fn word(&self, raw: Raw) -> Result<String, Fault> {
        let text = spelling(raw);
        if text.starts_with(['"', 'r']) {
            return parse_ron(text).map_err(|fault| fault.shifted(self.at(raw)));
        }
        let word = text
            .split([' ', '\n', '/'])
            .next()
            .unwrap_or(text)
            .replace('_', "");
        if word.parse::<f64>().is_err() && word != "true" && word != "false" {
            fault!(self.at(raw), "expected a number, or text in double quotes");
        }
        Ok(word)
    }

    fn number(&self, raw: Raw) -> Result<Decimal, Fault> {
        Decimal::parse(&self.word(raw)?)
            .ok_or_else(|| Fault::new(self.at(raw), "expected a number of at most 18 digits"))
    }

    fn var(&self, raw: Raw) -> Result<VarId, Fault> {
        self.model.find_var(&self.word(raw)?).at(self.at(raw))
    }

    fn value(&self, var: VarId, raw: Raw) -> Result<i64, Fault> {
        self.model
            .find_value(var, &self.word(raw)?)
            .at(self.at(raw))
    }

    /// Parses the expression in a string, and places a fault where the file spells it.
    fn expression<T>(
        &self,
        raw: Raw,
        parse: impl Fn(&Model, &str) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let spelled = spelling(raw);
        parse(&self.model, &self.word(raw)?).map_err(|fault| {
            let mut at = spelled.find('"').map_or(0, |quote| quote + 1);
            for _ in 0..fault.at {
                at += if spelled.starts_with('"') && spelled.as_bytes().get(at) == Some(&b'\\') {
                    2
                } else {
                    1
                };
            }
            Fault {
                at: self.at(raw) + at,
                ..fault
            }
        })
    }

    fn read(mut self) -> Result<Model, Fault> {
        let file: File = parse_ron(&self.source.text)?;
        self.model.title = file.title;
        self.model.about = file.about;
        self.model.levels = file.levels;
        file.variables
            .into_iter()
            .try_for_each(|entry| self.add_variable(entry))?;
        self.model.is_feature_model = self
            .model
            .variables
            .iter()
            .any(|variable| variable.parent.is_some());
        // Files are read first, since they may tell which numbers a variable's words stand for.
        let rules = file
            .constraints
            .into_iter()
            .map(|raw| self.entry(raw))
            .collect::<Result<Vec<_>, _>>()?;
        rules.into_iter().try_for_each(|rule| self.add_rule(rule))?;
        for (raw, maximize) in [(file.minimize, false), (file.maximize, true)] {
            let Some(raw) = raw else { continue };
            let objective = self.expression(raw, |model, text| {
                expression::objective(model, text, maximize)
            })?;
            if self.model.objective.replace(objective).is_some() {
                fault!(
                    self.at(raw),
                    "a model has either minimize or maximize, not both"
                );
            }
        }
        let columns = file.grid.iter().map(Vec::len).max().unwrap_or(0);
        self.model.room_for(columns * file.grid.len()).at(0)?;
        let cell = |raw: Option<&Raw>| {
            raw.filter(|raw| spelling(raw) != "\"\"")
                .map(|raw| self.var(raw))
                .transpose()
        };
        let cells = file
            .grid
            .iter()
            .flat_map(|row| (0..columns).map(|at| cell(row.get(at))))
            .collect::<Result<_, _>>()?;
        self.model.grid = (columns > 0).then_some(Grid::Cells { columns, cells });
        Ok(self.model)
    }

    fn domain(&mut self, entry: DomainEntry, at: usize) -> Result<Domain, Fault> {
        match entry {
            DomainEntry::Bool => Ok(Domain::boolean()),
            DomainEntry::Of(words) => {
                let words = words
                    .iter()
                    .map(|raw| self.word(raw))
                    .collect::<Result<Vec<_>, _>>()?;
                self.model.symbol_domain(&words)
            }
            DomainEntry::Int(low, high) => Domain::numbers([(low, high)], 0),
            DomainEntry::Ints(values) => {
                Domain::numbers(values.into_iter().map(|value| (value, value)), 0)
            }
            DomainEntry::Ranges(ranges) => Domain::numbers(ranges, 0),
            DomainEntry::Decimal(_, _, 10..) => Err("a Decimal has at most 9 places".into()),
            DomainEntry::Decimal(low, high, places) => {
                let ends = self
                    .number(low)?
                    .exactly_at(places)
                    .zip(self.number(high)?.exactly_at(places));
                ends.ok_or(format!("the ends do not fit {places} decimal places"))
                    .and_then(|ends| Domain::numbers([ends], places))
            }
            DomainEntry::Real(low, high) => {
                Domain::reals(self.number(low)?.to_float(), self.number(high)?.to_float())
            }
        }
        .at(at)
    }

    fn add_variable(&mut self, entry: VariableEntry) -> Result<(), Fault> {
        let at = self.at(entry.name);
        let domain = self.domain(entry.domain, self.at(entry.name))?;
        let variable = Variable {
            group: entry.group,
            help: entry.help,
            parent: entry.parent.map(|raw| self.var(raw)).transpose()?,
            ..Variable::new(self.word(entry.name)?, domain.clone())
        };
        let var = self.model.add_variable(variable).at(at)?;
        self.model.variables[var].default =
            entry.default.map(|raw| self.value(var, raw)).transpose()?;
        for (name, entries) in entry.numbers {
            if domain.is_ranged() {
                fault!(
                    at,
                    "only a variable whose values are listed can carry numbers"
                );
            }
            let mut numbers = vec![Decimal::whole(0); domain.listed().len()];
            for (value, number) in entries {
                numbers[domain.position(self.value(var, value)?).unwrap_or(0)] =
                    self.number(number)?;
            }
            self.model.variables[var].numbers.insert(name, numbers);
        }
        if domain.kind != ValueType::Symbol
            && (entry.reading.is_some() || !entry.aliases.is_empty())
        {
            fault!(
                at,
                "only a variable of words, declared with Of, can have a reading or aliases"
            );
        }
        self.model.variables[var].reading = self.reading(var, entry.reading)?;
        for (alias, raw) in entry.aliases {
            let value = self.value(var, raw)?;
            self.model.variables[var].aliases.insert(alias, value);
        }
        Ok(())
    }

    fn reading(&self, var: VarId, entry: Option<ReadingEntry>) -> Result<Reading, Fault> {
        Ok(match entry {
            None => Reading::Spelled,
            Some(ReadingEntry::Labels) => Reading::Labels,
            Some(ReadingEntry::Unclear(cause)) => Reading::Unclear(cause),
            Some(ReadingEntry::Amounts(entries)) => {
                let domain = self.model.domain(var);
                let mut amounts = vec![None; domain.listed().len()];
                for (value, number) in entries {
                    amounts[domain.position(self.value(var, value)?).unwrap_or(0)] =
                        Some(self.number(number)?);
                }
                Reading::Amounts(amounts.into())
            }
        })
    }

    fn entry(&mut self, raw: Raw<'a>) -> Result<Entry<'a>, Fault> {
        let at = self.at(raw);
        let fields: RuleEntry = parse_ron(spelling(raw)).map_err(|fault| fault.shifted(at))?;
        let from_file = match &fields.table {
            Some(TableEntry {
                variables,
                allowed: None,
                forbidden: None,
                file: Some(file),
                sheet,
            }) => {
                Some(self.table_from_file(&self.scope(variables, at)?, file, sheet.as_deref())?)
            }
            _ => None,
        };
        Ok(Entry {
            at,
            fields,
            from_file,
        })
    }

    fn add_rule(
        &mut self,
        Entry {
            at,
            fields: entry,
            from_file,
        }: Entry<'a>,
    ) -> Result<(), Fault> {
        let (expr, text) = match (entry.rule, entry.table, entry.automaton) {
            (Some(rule), None, None) => (
                self.expression(rule, expression::rule)?,
                summary(&self.word(rule)?),
            ),
            (None, Some(table), None) => (
                from_file.map_or_else(|| self.table(table, at), Ok)?,
                String::new(),
            ),
            (None, None, Some(automaton)) => (self.automaton(automaton, at)?, String::new()),
            _ => fault!(
                at,
                "a constraint needs exactly one of rule, table and automaton"
            ),
        };
        let name = [entry.name, text.clone()]
            .into_iter()
            .find(|name| !name.is_empty());
        let name = name.unwrap_or_else(|| format!("table {}", self.model.constraints.len() + 1));
        let text = if entry.help.is_empty() {
            text
        } else {
            entry.help
        };
        self.model
            .add_constraint(Constraint {
                text,
                soft: entry.soft,
                priority: entry.priority,
                ..Constraint::new(name, expr)
            })
            .at(at)
    }

    fn scope(&self, names: &[Raw], at: usize) -> Result<Vec<VarId>, Fault> {
        let vars = names
            .iter()
            .map(|raw| self.var(raw))
            .collect::<Result<Vec<_>, _>>()?;
        if vars.iter().any(|&var| self.model.domain(var).is_real()) {
            fault!(at, "a table cannot hold a Real variable");
        }
        Ok(vars)
    }

    fn table(&self, entry: TableEntry, at: usize) -> Result<Expr, Fault> {
        let vars = self.scope(&entry.variables, at)?;
        let (rows, supports) = match (entry.allowed, entry.forbidden, entry.file) {
            (Some(rows), None, None) if !vars.is_empty() => (rows, true),
            (None, Some(rows), None) if !vars.is_empty() => (rows, false),
            _ => fault!(
                at,
                "a table needs a file, or its variables and one of allowed and forbidden"
            ),
        };
        let mut cells = Vec::new();
        for row in rows {
            if row.len() != vars.len() {
                fault!(
                    row.first().map_or(at, |raw| self.at(raw)),
                    "this row has {} cells for {} variables",
                    row.len(),
                    vars.len()
                );
            }
            for (&var, raw) in vars.iter().zip(row) {
                cells.push(self.value(var, raw).or_else(|fault| {
                    if spelling(raw) == "\"*\"" {
                        Ok(ANY)
                    } else {
                        Err(fault)
                    }
                })?);
            }
        }
        Ok(Expr::Table(
            vars.clone(),
            Arc::new(Table {
                arity: vars.len(),
                cells,
                supports,
            }),
        ))
    }

    fn table_from_file(
        &mut self,
        listed: &[VarId],
        file: Raw,
        sheet: Option<&str>,
    ) -> Result<Expr, Fault> {
        let at = self.at(file);
        let inner = |error: InputError| Fault::new(at, error.headline());
        let source = self
            .source
            .open_sheet_beside(&self.word(file)?, sheet)
            .map_err(inner)?;
        catalogue::read_table(&source, &mut self.model, listed)
            .map_err(|fault| inner(source.locate(fault)))
    }

    fn automaton(&self, entry: AutomatonEntry, at: usize) -> Result<Expr, Fault> {
        let vars = self.scope(&entry.variables, at)?;
        let Some(&first) = vars.first() else {
            fault!(at, "an automaton needs variables")
        };
        let step = |&(from, raw, to): &(usize, Raw, usize)| {
            let word = self.word(raw)?;
            let number = word
                .parse()
                .ok()
                .filter(|_| self.model.domain(first).kind == ValueType::Bool);
            let value = number
                .or(self.model.read_value(first, &word))
                .map_or_else(|| self.value(first, raw), Ok)?;
            Ok((from, value, to))
        };
        let transitions = entry
            .transitions
            .iter()
            .map(step)
            .collect::<Result<_, _>>()?;
        Ok(Expr::Automaton(
            vars,
            Arc::new(Automaton::new(entry.start, entry.accepting, transitions)),
        ))
    }
}
