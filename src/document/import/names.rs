//! Finds the variable that a configuration file names, with or without a prefix such as `CONFIG_`.

use rustc_hash::FxHashMap;

use super::listing::{Naming, Statement};
use crate::base::text::printable;
use crate::document::export::csv::without_guard;
use crate::document::export::symbols::{PREFIX, Symbols};
use crate::model::{Model, VarId};

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Named {
    Variable(VarId),
    /// The macro that a header defines if this tristate is a module.
    ModuleOf(VarId),
}

pub struct Names<'a> {
    model: &'a Model,
    by_symbol: FxHashMap<String, Named>,
    /// In the order of the model.
    by_look: FxHashMap<String, Vec<VarId>>,
    /// By their symbols in capitals.
    by_capitals: FxHashMap<String, Vec<VarId>>,
}

/// The name as a table shows it.
fn look(name: &str) -> String {
    let shown = printable(name).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    without_guard(shown.trim()).trim().into()
}

fn only(vars: Option<&Vec<VarId>>) -> Option<Named> {
    match vars?[..] {
        [var] => Some(Named::Variable(var)),
        _ => None,
    }
}

impl<'a> Names<'a> {
    pub fn new(model: &'a Model) -> Names<'a> {
        let mut names = Names {
            model,
            by_symbol: FxHashMap::default(),
            by_look: FxHashMap::default(),
            by_capitals: FxHashMap::default(),
        };

        let symbols = Symbols::new(model);
        for var in model.vars() {
            let symbol = symbols.of[var].clone();
            let capitals = symbol.to_ascii_uppercase();
            names.by_capitals.entry(capitals).or_default().push(var);
            names.by_symbol.insert(symbol, Named::Variable(var));
            if let Some(module) = &symbols.module_of[var] {
                names.by_symbol.insert(module.clone(), Named::ModuleOf(var));
            }
            let look = look(model.name(var));
            names.by_look.entry(look).or_default().push(var);
        }
        names
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name, Naming::Exact).is_some()
    }

    /// The format's own spelling comes first, and looser ones count only if they leave no doubt.
    fn find(&self, name: &str, naming: Naming) -> Option<Named> {
        let as_symbol = self.by_symbol.get(name).copied();
        let as_name = self.model.var(name).map(Named::Variable);
        let exactly = match naming {
            Naming::Symbols => as_symbol.or(as_name),
            Naming::Exact | Naming::Printable => as_name.or(as_symbol),
        };
        if exactly.is_some() {
            return exactly;
        }

        let bare = name.strip_prefix(PREFIX).unwrap_or(name);
        let prefixed = format!("{PREFIX}{bare}");
        only(self.by_look.get(&look(name)))
            .or_else(|| only(self.by_look.get(bare)))
            .or_else(|| self.by_symbol.get(&format!("{PREFIX}{name}")).copied())
            .or_else(|| only(self.by_capitals.get(&prefixed.to_ascii_uppercase())))
    }

    /// What each statement names.
    pub fn find_all(&self, statements: &[Statement], naming: Naming) -> Vec<Option<Named>> {
        let names: Vec<&str> = statements.iter().map(|own| own.name.as_str()).collect();
        let mut found: Vec<_> = names.iter().map(|name| self.find(name, naming)).collect();
        if naming == Naming::Printable {
            self.tell_look_alikes_apart(&names, &mut found);
        }
        found
    }

    /// A table has its rows in the order of the model.
    fn tell_look_alikes_apart(&self, names: &[&str], found: &mut [Option<Named>]) {
        let mut rows_by_look: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (row, name) in names.iter().enumerate() {
            rows_by_look.entry(look(name)).or_default().push(row);
        }

        for (look, rows) in rows_by_look {
            if let Some(vars) = self.by_look.get(&look)
                && vars.len() == rows.len()
            {
                for (row, &var) in rows.into_iter().zip(vars) {
                    found[row] = Some(Named::Variable(var));
                }
            }
        }
    }

    /// For a file that names nothing as it is: the prefix that only it or only the model has, as
    /// Buildroot's `BR2_`, and what each statement names then.
    pub fn find_all_by_prefix(
        &self,
        statements: &[Statement],
    ) -> Option<(String, Vec<Option<Named>>)> {
        let names = || statements.iter().map(|own| own.name.as_str());
        let names_most = |found: &[Option<Named>]| 2 * found.iter().flatten().count() > found.len();

        if let Some(prefix) = usual_prefix(names()) {
            let find = |name: &str| self.find(name.strip_prefix(prefix)?, Naming::Exact);
            let found: Vec<_> = names().map(find).collect();
            if names_most(&found) {
                return Some((prefix.into(), found));
            }
        }

        let prefix = usual_prefix(self.model.variable_names())?;
        let find = |name: &str| {
            let bare = name.strip_prefix(PREFIX).unwrap_or(name);
            self.find(&format!("{prefix}{bare}"), Naming::Exact)
        };
        let found: Vec<_> = names().map(find).collect();
        names_most(&found).then(|| (prefix.into(), found))
    }
}

/// What most of the names start with, up to their first `_`.
fn usual_prefix<'a>(names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    let mut count = 0;
    for name in names {
        count += 1;
        if let Some(end) = name.find('_') {
            *uses.entry(&name[..=end]).or_default() += 1;
        }
    }

    let is_usual = |&(_, uses): &(&str, usize)| uses > 1 && 2 * uses > count;
    uses.into_iter().find(is_usual).map(|(prefix, _)| prefix)
}
