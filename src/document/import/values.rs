//! From what a file says by name to the values of a model's variables.

use super::listing::{Listing, Stated, Statement, Unlisted};
use super::names::{Named, Names};
use crate::base::text::{as_word, printable};
use crate::document::export::symbols::{is_switch, is_yes_or_no};
use crate::document::reply::Notice;
use crate::format::Source;
use crate::model::kconfig::Tristate;
use crate::model::{Model, PerVar, ValueType, VarId};

/// A value, and the byte offset where the file gives it.
#[derive(Clone, Copy)]
pub struct Given {
    pub value: i64,
    pub at: Option<usize>,
}

pub struct Values {
    /// Only what the file says outright.
    pub given: PerVar<Option<Given>>,
    /// The variables that it gives two values, of which the later counts.
    pub overridden: Vec<VarId>,
    /// What was skipped or guessed.
    pub notices: Vec<Notice>,
    unlisted: Unlisted,
}

impl Values {
    pub fn of(listing: &Listing, names: &Names, model: &Model, source: &Source) -> Values {
        let file = || source.name.clone().into();
        let mut values = Values {
            given: model.vars().map(|_| None).collect(),
            overridden: Vec::new(),
            notices: Vec::new(),
            unlisted: listing.unlisted,
        };

        let statements = &listing.statements;
        let mut found = names.find_all(statements, listing.naming);
        if found.iter().all(Option::is_none)
            && let Some((prefix, by_prefix)) = names.find_all_by_prefix(statements)
        {
            found = by_prefix;
            let file = file();
            values.notices.push(Notice::PrefixIgnored { file, prefix });
        }

        let (mut stale, mut lacking) = (Vec::new(), Vec::new());
        for (statement, named) in statements.iter().zip(found) {
            match named {
                Some(named) => lacking.extend(values.take(model, named, statement).err()),
                None => stale.push(statement.name.clone()),
            }
        }

        if !stale.is_empty() {
            let (file, names) = (file(), stale);
            values.notices.push(Notice::NotImported { file, names });
        }
        if !lacking.is_empty() {
            let (file, pairs) = (file(), lacking);
            values.notices.push(Notice::ValuesLacking { file, pairs });
        }
        values
    }

    /// The error is the name with the value that its variable lacks.
    fn take(&mut self, model: &Model, named: Named, statement: &Statement) -> Result<(), String> {
        const OFF: Stated = Stated::Switch(Tristate::No);
        let (var, stated) = match named {
            Named::ModuleOf(_) if statement.value == OFF => return Ok(()),
            Named::ModuleOf(var) => (var, &Stated::Switch(Tristate::Module)),
            // Kconfig says so of a number or a text that has no value.
            Named::Variable(var) if statement.value == OFF && !is_switch(model, var) => {
                return Ok(());
            }
            Named::Variable(var) => (var, &statement.value),
        };

        let (value, spelled) = match stated {
            Stated::Switch(state) => (state.value(model, var), state.letter()),
            Stated::Text(text) => (read_value(model, var, text), text.as_str()),
        };
        let value = value.ok_or_else(|| format!("{} = {}", statement.name, as_word(spelled)))?;

        let at = statement.at;
        let earlier = self.given[var].replace(Given { value, at });
        if earlier.is_some_and(|earlier| earlier.value != value) {
            self.overridden.push(var);
        }
        Ok(())
    }

    /// With what the format means by leaving a variable out.
    pub fn with_implied(&self, model: &Model) -> PerVar<Option<i64>> {
        let implied = |var| match self.unlisted {
            Unlisted::Unknown => None,
            Unlisted::YesOrNoIsOff if !is_yes_or_no(model, var) => None,
            Unlisted::YesOrNoIsOff | Unlisted::SwitchIsOff => Tristate::No.value(model, var),
        };
        let value = |var: VarId| match self.given[var] {
            Some(given) => Some(given.value),
            None => implied(var),
        };
        model.vars().map(value).collect()
    }
}

/// The value that the text spells, or else the only one that it may mean.
fn read_value(model: &Model, var: VarId, text: &str) -> Option<i64> {
    let domain = model.domain(var);
    let exactly = |text: &str| {
        let value = model.read_value(var, text)?;
        domain.contains(value).then_some(value)
    };
    if let Some(value) = exactly(text) {
        return Some(value);
    }

    let loose = text.trim().to_lowercase();
    if is_switch(model, var) {
        let state = match loose.as_str() {
            "y" | "yes" | "true" | "on" | "1" => Tristate::Yes,
            "n" | "no" | "false" | "off" | "0" => Tristate::No,
            "m" => Tristate::Module,
            _ => return None,
        };
        return state.value(model, var);
    }
    if domain.kind != ValueType::Symbol {
        let number = i64::from_str_radix(loose.strip_prefix("0x")?, 16).ok()?;
        return exactly(&number.to_string());
    }

    let looks_so = |&code: &i64| printable(model.symbol(code)).trim().to_lowercase() == loose;
    let mut alike = domain.listed().iter().copied().filter(looks_so);
    alike.next().filter(|_| alike.next().is_none())
}
