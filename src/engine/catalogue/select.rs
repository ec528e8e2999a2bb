//! Tells whether a model is a catalogue, and turns its rules into a [`Selection`].

use std::cmp::Reverse;
use std::sync::Arc;

use super::cache::{Identity, Recipe};
use super::filter::Filter;
use super::join::{Definition, Join, Stars};
use super::part::Part;
use super::rows::Rows;
use super::selection::Selection;
use super::tuning::{
    CROSSING_SHARE, GROWTH_PER_ROW, LEAST_ROWS, MOST_COLUMNS, MOST_JOINED_CELLS, MOST_LINKS,
};
use crate::base::limits::LISTED_VALUES;
use crate::base::{CancelToken, Stopped};
use crate::engine::problem::Problem;
use crate::model::{Constraint, Expr, Model, PerVar, Table, VarId};

type Rule = Arc<Constraint>;

/// What some rules come to.
pub enum Selected<T = Selection> {
    Solutions(T),
    Nothing,
    /// A join is too large, or a rule is not exact, so the question takes a search.
    Declined,
}

impl<T> Selected<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Selected<U> {
        match self {
            Selected::Solutions(solutions) => Selected::Solutions(change(solutions)),
            Selected::Nothing => Selected::Nothing,
            Selected::Declined => Selected::Declined,
        }
    }
}

/// The variables that a selection must hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Coverage {
    Whole,
    /// A ranged variable that no rule mentions is left out, so the selection may only be projected.
    Partial,
}

/// A model's rules, of which tables with no variable in common are the bulk.
#[derive(Clone)]
pub struct Catalogue {
    pub(super) problem: Problem,
    /// The rules whose rows are kept.
    pub(super) tables: Vec<Rule>,
    pub(super) others: Vec<Rule>,
    /// Of any one join.
    pub(super) most_cells: usize,
}

/// The rule's table, if that lists what it allows, on distinct variables.
fn allowed_rows(rule: &Constraint) -> Option<&Table> {
    match &rule.expr {
        Expr::Table(vars, table) if table.supports && vars.len() == rule.scope.len() => {
            (vars.len() <= MOST_COLUMNS).then_some(table)
        }
        _ => None,
    }
}

fn table_cells(rules: &[Rule]) -> usize {
    let cells = |rule: &Rule| match &rule.expr {
        Expr::Table(_, table) => table.cells.len(),
        _ => 0,
    };
    rules.iter().map(cells).sum()
}

fn longest_rows(rules: &[Rule]) -> usize {
    let tables = rules.iter().filter_map(|rule| allowed_rows(rule));
    tables.map(|table| table.rows().len()).max().unwrap_or(0)
}

/// The most values of any one variable, if they are more than a number would list. Otherwise 0.
fn most_names(model: &Model) -> usize {
    if model.symbols().len() <= LISTED_VALUES {
        return 0;
    }
    let counts = model.vars().map(|var| model.value_ids(var).len());
    counts
        .filter(|&count| count > LISTED_VALUES)
        .max()
        .unwrap_or(0)
}

impl Catalogue {
    /// `None` unless the rules look like a catalogue. That is told without reading any table.
    pub fn of(problem: &Problem, rules: &[Rule]) -> Option<Catalogue> {
        // A long column stays a catalogue while its table is switched off.
        let model = &problem.model;
        let names = most_names(model);
        if names.max(longest_rows(rules)) < LEAST_ROWS || model.has_reals() {
            return None;
        }

        let mut catalogue = Catalogue::of_any(problem, rules);
        let rows = names.max(longest_rows(&catalogue.tables));
        let cells = names.max(table_cells(&catalogue.tables));
        catalogue.most_cells = MOST_JOINED_CELLS.min(GROWTH_PER_ROW * rows * cells);

        let links = catalogue.links();
        let is_mostly_tables = links.len() <= MOST_LINKS
            && table_cells(&links) as f64 <= CROSSING_SHARE * cells as f64;
        (is_mostly_tables && rows >= LEAST_ROWS).then_some(catalogue)
    }

    /// Keeps the rows of the largest tables that share no variable, whatever the rules are.
    pub(super) fn of_any(problem: &Problem, rules: &[Rule]) -> Catalogue {
        let mut by_size = rules.to_vec();
        by_size.sort_by_key(|rule| Reverse(allowed_rows(rule).map(|table| table.cells.len())));

        let mut is_held = PerVar::from(vec![false; problem.model.variables.len()]);
        let (mut tables, mut others) = (Vec::new(), Vec::new());
        for rule in by_size {
            if allowed_rows(&rule).is_none() || rule.scope.iter().any(|&var| is_held[var]) {
                others.push(rule);
                continue;
            }
            for &var in &rule.scope {
                is_held[var] = true;
            }
            tables.push(rule);
        }

        Catalogue {
            problem: problem.clone(),
            tables,
            others,
            most_cells: MOST_JOINED_CELLS,
        }
    }

    /// The same model under other rules, such as some of these.
    pub fn with_rules(&self, rules: &[Rule]) -> Catalogue {
        Catalogue {
            most_cells: self.most_cells,
            ..Catalogue::of_any(&self.problem, rules)
        }
    }

    /// The rules on several variables that do not lie within one table.
    fn links(&self) -> Vec<Rule> {
        let mut holder = PerVar::from(vec![None; self.model().variables.len()]);
        for (place, table) in self.tables.iter().enumerate() {
            for &var in &table.scope {
                holder[var] = Some(place);
            }
        }

        let is_link = |rule: &&Rule| match &rule.scope[..] {
            [] | [_] => false,
            [first, later @ ..] => {
                holder[*first].is_none() || later.iter().any(|&var| holder[var] != holder[*first])
            }
        };
        self.others.iter().filter(is_link).cloned().collect()
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.problem.model
    }

    /// All the rows of one table. `None` if the rule is none, or its stars stand for too much.
    pub fn part_of_table(
        problem: &Problem,
        rule: &Rule,
        cancel: &CancelToken,
    ) -> Result<Option<Part>, Stopped> {
        Ok(rows_of_table(problem, rule, cancel)?.map(Part::new))
    }

    /// The solutions of the model's rules and some `more`.
    pub fn select(&self, more: &[Rule], cancel: &CancelToken) -> Result<Selected, Stopped> {
        self.select_with(more, &[], Coverage::Whole, cancel)
    }

    /// The variables of each rule in `starless` also come to stand in one part, with no star.
    pub(super) fn select_with(
        &self,
        more: &[Rule],
        starless: &[Rule],
        coverage: Coverage,
        cancel: &CancelToken,
    ) -> Result<Selected, Stopped> {
        cancel.check()?;
        self.problem.catalogues.begin_question();
        let model = self.model();
        let mut rules: Vec<_> = self.others.iter().chain(more).collect();
        let is_exact = |rule: &Rule| model.is_exact(&rule.expr);
        if !rules.iter().copied().chain(starless).all(is_exact) {
            return Ok(Selected::Declined);
        }

        let mut layout = Layout::new(self, cancel);
        for rule in &self.tables {
            match rows_of_table(&self.problem, rule, cancel)? {
                Some(rows) => layout.add(rows),
                None => return Ok(Selected::Declined),
            }
        }

        // Definitions go first, so that no other rule has to try every value of a total.
        let is_held = |var: VarId| layout.table_of[var].is_some();
        rules.sort_by_cached_key(|rule| Definition::of(&rule.expr, is_held).is_none());
        let kept = rules.into_iter().map(|rule| (rule, Stars::Keep));
        let split = starless.iter().map(|rule| (rule, Stars::Split));

        let mut filters = Vec::new();
        for (rule, stars) in kept.chain(split) {
            if layout.can_filter(rule) {
                filters.push(rule);
            } else if !layout.join(rule, stars)? {
                return Ok(Selected::Declined);
            }
        }
        layout.filtered(&filters, coverage)
    }
}

fn rows_of_table(
    problem: &Problem,
    rule: &Rule,
    cancel: &CancelToken,
) -> Result<Option<Arc<Rows>>, Stopped> {
    let (Expr::Table(vars, _), Some(table)) = (&rule.expr, allowed_rows(rule)) else {
        return Ok(None);
    };
    let make = || Rows::of_table(&problem.model, vars, table, cancel);
    let recipe = Recipe::Table(Identity::of(rule));
    problem.catalogues.rows(recipe, make)
}

/// Which table holds each variable, while rules join them.
struct Layout<'a> {
    catalogue: &'a Catalogue,
    cancel: &'a CancelToken,
    /// `None` once it has gone into a join.
    tables: Vec<Option<Arc<Rows>>>,
    table_of: PerVar<Option<usize>>,
}

impl<'a> Layout<'a> {
    fn new(catalogue: &'a Catalogue, cancel: &'a CancelToken) -> Self {
        Layout {
            catalogue,
            cancel,
            tables: Vec::new(),
            table_of: vec![None; catalogue.model().variables.len()].into(),
        }
    }

    fn add(&mut self, rows: Arc<Rows>) {
        for column in &rows.columns {
            self.table_of[column.var] = Some(self.tables.len());
        }
        self.tables.push(Some(rows));
    }

    fn holder(&self, var: VarId) -> Option<&Rows> {
        self.tables[self.table_of[var]?].as_deref()
    }

    /// Whether the rule only drops rows, or narrows what one column's stars stand for. No later join
    /// changes that.
    fn can_filter(&self, rule: &Constraint) -> bool {
        let [first, _, ..] = rule.scope[..] else {
            return true;
        };
        let Some(rows) = self.holder(first) else {
            return false;
        };
        let is_plain = |&var: &VarId| rows.column(var).is_some_and(|own| !own.has_stars);
        rule.scope.iter().all(is_plain)
    }

    /// Returns false if the join is too large.
    fn join(&mut self, rule: &Rule, stars: Stars) -> Result<bool, Stopped> {
        let mut tables = Vec::new();
        for &var in &rule.scope {
            if let Some(place) = self.table_of[var] {
                tables.extend(self.tables[place].take());
            }
        }

        let most_cells = self.catalogue.most_cells;
        let join = Join {
            model: self.catalogue.model(),
            rule,
            stars,
            most_cells,
            cancel: self.cancel,
        };
        let recipe = Recipe::Join {
            tables: tables.iter().map(Identity::of).collect(),
            rule: Identity::of(rule),
            most_cells,
        };
        let cache = &self.catalogue.problem.catalogues;
        let Some(joined) = cache.rows(recipe, || join.of(&tables))? else {
            return Ok(false);
        };
        self.add(joined);
        Ok(true)
    }

    /// Gives each variable that is still free a table, and applies the rules that only filter.
    fn filtered(mut self, rules: &[&Rule], coverage: Coverage) -> Result<Selected, Stopped> {
        let model = self.catalogue.model();
        let cache = &self.catalogue.problem.catalogues;
        let mentioned = rules.iter().flat_map(|rule| &rule.scope).copied();
        let is_wanted =
            |&var: &VarId| coverage == Coverage::Whole || !model.domain(var).is_ranged();
        for var in model.vars().filter(is_wanted).chain(mentioned) {
            if self.table_of[var].is_none() {
                match cache.rows(Recipe::Free(var), || Ok(Rows::free(model, var)))? {
                    Some(rows) => self.add(rows),
                    None => return Ok(Selected::Declined),
                }
            }
        }

        let mut parts: Vec<_> = self.tables.into_iter().flatten().map(Part::new).collect();
        let mut part_of = PerVar::from(vec![0; model.variables.len()]);
        for (place, part) in parts.iter().enumerate() {
            for column in &part.rows.columns {
                part_of[column.var] = place;
            }
        }

        for rule in rules {
            let Some(&var) = rule.scope.first() else {
                if model.holds(&rule.expr, &|_| 0) {
                    continue;
                }
                return Ok(Selected::Nothing);
            };
            let part = &mut parts[part_of[var]];
            let recipe = Recipe::Filter {
                table: Identity::of(&part.rows),
                rule: Identity::of(rule),
            };
            let make = || Filter::of_rule(model, &part.rows, rule, self.cancel);
            let filter = cache.filter(recipe, make)?;
            part.apply(&filter);
        }

        if !parts.iter().all(Part::has_solution) {
            return Ok(Selected::Nothing);
        }
        Ok(Selected::Solutions(Selection {
            model: model.clone(),
            parts,
            part_of,
        }))
    }
}
