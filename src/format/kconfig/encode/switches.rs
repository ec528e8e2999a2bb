//! The rules of a bool or a tristate. A bool is on wherever a tristate would be at least `m`.
//!
//! Most symbols have one definition. Their dependencies then bound their value, and so need not be
//! repeated in their prompt, their defaults and what they select.

use super::conditions::AtLeast;
use super::encoder::{Encoder, Rule};
use super::logic::{Case, FALSE, TRUE, all, any, first_of, implies, not};
use crate::model::Expr;
use crate::model::kconfig::{Condition, EntryId, Kind, Link, Need, Select, Statement, SymbolId};

impl<'a> Encoder<'a> {
    pub fn add_switch(&mut self, symbol: SymbolId) -> Result<(), String> {
        let kconfig = self.kconfig;
        let choice = kconfig.choice_of(symbol);
        self.within = choice.filter(|_| kconfig.has_modal_choices());

        match *kconfig.definitions(symbol) {
            [only] => self.add_needs(symbol, only)?,
            _ => self.add_needs_of_several(symbol)?,
        }
        self.add_cause_and_default(symbol)?;
        self.add_need_of_modules(symbol)?;
        self.within = None;

        for &link in kconfig.selected_by(symbol) {
            self.add_select(symbol, link)?;
        }
        Ok(())
    }

    fn levels(&self, symbol: SymbolId) -> &'static [AtLeast] {
        match self.kconfig.kind(symbol) {
            Some(Kind::Tristate) => &[AtLeast::Module, AtLeast::Yes],
            _ => &[AtLeast::Module],
        }
    }

    /// That one three-valued thing is at most another, as far as this symbol tells levels apart.
    fn at_most(
        &self,
        symbol: SymbolId,
        lesser: impl Fn(AtLeast) -> Expr,
        greater: impl Fn(AtLeast) -> Expr,
    ) -> Expr {
        let sides = |&level: &AtLeast| (lesser(level), greater(level));
        let mut pairs: Vec<_> = self.levels(symbol).iter().map(sides).collect();

        // Where one side is never `m`, one level says it all.
        if let [(lesser_m, greater_m), (lesser_y, greater_y)] = &pairs[..] {
            if greater_m == greater_y {
                pairs.pop();
            } else if lesser_m == lesser_y {
                pairs.remove(0);
            }
        }
        all(pairs
            .into_iter()
            .map(|(premise, conclusion)| implies(premise, conclusion)))
    }

    fn bounded_by(&self, symbol: SymbolId, bound: impl Fn(AtLeast) -> Expr) -> Expr {
        self.at_most(symbol, |level| self.symbol(symbol, level), bound)
    }

    /// A rule that stands where the symbol is defined.
    pub fn rule_of(&self, symbol: SymbolId, statement: Statement, expr: Expr) -> Rule {
        Rule {
            statement,
            location: self.kconfig.entry(self.kconfig.home(symbol)).location,
            expr,
        }
    }

    fn add_needs(&mut self, symbol: SymbolId, definition: EntryId) -> Result<(), String> {
        let kconfig = self.kconfig;
        let name = kconfig.name(symbol);
        for need in kconfig.needs(definition) {
            let expr = self.bounded_by(symbol, |level| self.need(need, level));
            match need {
                Need::Stated {
                    entry,
                    index,
                    requirement,
                } => {
                    let rule = Rule {
                        statement: Statement::Depends {
                            symbol,
                            entry,
                            index,
                        },
                        location: requirement.location,
                        expr,
                    };
                    let condition = &requirement.condition;
                    self.add(rule, || {
                        format!("{name} depends on {}", kconfig.show(condition))
                    })?;
                }
                Need::Mode(id) | Need::WholeMode(id) => {
                    let choice = kconfig.choices[id].entry;
                    let rule = Rule {
                        statement: Statement::DependsOnChoice { symbol, choice },
                        location: kconfig.entry(choice).location,
                        expr,
                    };
                    self.add(rule, || format!("{name} is in {}", kconfig.show_choice(id)))?;
                }
            }
        }
        Ok(())
    }

    fn add_needs_of_several(&mut self, symbol: SymbolId) -> Result<(), String> {
        let kconfig = self.kconfig;
        let name = kconfig.name(symbol);
        let count = kconfig.definitions(symbol).len();

        if kconfig.dependent_definitions(symbol).count() == count {
            let expr = self.bounded_by(symbol, |level| self.allowed(symbol, level));
            let rule = self.rule_of(symbol, Statement::DependsOnAny(symbol), expr);
            return self.add(rule, || {
                format!("{name} depends on what one of its {count} definitions does")
            });
        }

        let expr = self.at_most(
            symbol,
            |level| self.selected(symbol, level),
            |level| self.allowed(symbol, level),
        );
        let rule = self.rule_of(symbol, Statement::SelectedWithin(symbol), expr);
        self.add(rule, || {
            format!("{name} may be selected only as far as its dependencies are met")
        })
    }

    /// The most that may be selected or implied.
    fn allowed(&self, symbol: SymbolId, level: AtLeast) -> Expr {
        let mut definitions = self.kconfig.dependent_definitions(symbol).peekable();
        match definitions.peek() {
            Some(_) => any(definitions.map(|entry| self.dependencies(entry, level))),
            None => TRUE,
        }
    }

    fn add_select(&mut self, target: SymbolId, link: Link) -> Result<(), String> {
        let kconfig = self.kconfig;
        let select = kconfig.select(link);
        let rule = Rule {
            statement: Statement::Selects {
                entry: link.entry,
                index: link.index,
            },
            location: select.location,
            expr: self.at_most(
                target,
                |level| self.asked_by(link, select, level),
                |level| self.symbol(target, level),
            ),
        };

        self.add(rule, || {
            let (source, target) = (kconfig.name(link.source), kconfig.name(target));
            match &select.condition {
                Some(own) => format!("{source} selects {target} if {}", kconfig.show(own)),
                None => format!("{source} selects {target}"),
            }
        })
    }

    /// A bool that is on may depend on something that is only `m`, and then asks for only `m`.
    fn asked_by(&self, link: Link, select: &'a Select, level: AtLeast) -> Expr {
        let kconfig = self.kconfig;
        let mut parts = vec![
            self.symbol(link.source, level),
            self.proviso(&select.condition, level),
        ];

        if kconfig.definitions(link.source).len() > 1 {
            parts.push(self.dependencies(link.entry, level));
        } else if level == AtLeast::Yes && kconfig.kind(link.source) == Some(Kind::Bool) {
            for need in kconfig.needs(link.entry) {
                let whole = self.need(need, AtLeast::Yes);
                if whole != self.need(need, AtLeast::Module) {
                    parts.push(whole);
                }
            }
        }
        all(parts)
    }

    fn selected(&self, symbol: SymbolId, level: AtLeast) -> Expr {
        let links = self.kconfig.selected_by(symbol).iter();
        any(links.map(|&link| self.asked_by(link, self.kconfig.select(link), level)))
    }

    fn implied(&self, symbol: SymbolId, level: AtLeast) -> Expr {
        let links = self.kconfig.implied_by(symbol).iter();
        any(links.map(|&link| self.asked_by(link, self.kconfig.imply(link), level)))
    }

    fn add_cause_and_default(&mut self, symbol: SymbolId) -> Result<(), String> {
        let only = match *self.kconfig.definitions(symbol) {
            [only] => Some(only),
            _ => None,
        };
        let visible = |level| match only {
            Some(entry) => self.prompt(entry, level),
            None => self.visibility(symbol, level),
        };
        if visible(AtLeast::Yes) == TRUE {
            return Ok(());
        }

        let hidden = not(visible(AtLeast::Module));
        let by_default = |level| all([hidden.clone(), self.default(symbol, level)]);
        let cause = self.bounded_by(symbol, |level| {
            any([
                visible(level),
                self.selected(symbol, level),
                by_default(level),
            ])
        });
        let due = |level| match (by_default(level), only) {
            (FALSE, _) => FALSE,
            (default, Some(entry)) => all([default, self.dependencies(entry, level)]),
            (default, None) => default,
        };
        let defaulted = self.at_most(symbol, due, |level| self.symbol(symbol, level));

        let name = self.kconfig.name(symbol);
        let rule = self.rule_of(symbol, Statement::NeedsCause(symbol), cause);
        self.add(rule, || {
            format!("{name} is on only by its prompt, a select or a default")
        })?;
        let rule = self.rule_of(symbol, Statement::Defaulted(symbol), defaulted);
        self.add(rule, || {
            format!("{name} has its default while it is hidden")
        })
    }

    /// What it is while it is hidden and not selected. That leaves out the dependencies of a symbol
    /// with one definition.
    fn default(&self, symbol: SymbolId, level: AtLeast) -> Expr {
        let kconfig = self.kconfig;
        if kconfig.choice_of(symbol).is_some() && !kconfig.has_modal_choices() {
            return FALSE;
        }

        let is_shared = kconfig.definitions(symbol).len() > 1;
        let mut cases = Vec::new();
        for &entry in kconfig.definitions(symbol) {
            let context = |level| match is_shared {
                true => self.dependencies(entry, level),
                false => TRUE,
            };
            for default in &kconfig.entry(entry).defaults {
                let applies =
                    |level| all([self.proviso(&default.condition, level), context(level)]);
                let when = applies(AtLeast::Module);
                let extent = Some(applies(level)).filter(|extent| *extent != when);
                let then = all([
                    self.default_value(&default.value, level),
                    extent.unwrap_or(TRUE),
                ]);
                cases.push(Case { when, then });
            }
        }

        let stated = first_of(&cases, FALSE);
        let implied = self.implied(symbol, level);
        let cap = match is_shared {
            true => implies(
                self.implied(symbol, AtLeast::Module),
                self.allowed(symbol, level),
            ),
            false => TRUE,
        };
        all([any([stated, implied]), cap])
    }

    /// While modules are off, only the constant `m` can give `m`, and that counts as `y`.
    fn default_value(&self, value: &'a Condition, level: AtLeast) -> Expr {
        let mut names_m = false;
        value.visit_operands(&mut |own| names_m |= self.kconfig.constant(own) == Some("m"));
        if level == AtLeast::Module || !names_m {
            return self.value(value, level);
        }

        let promoted = all([not(self.has_modules()), self.value(value, AtLeast::Module)]);
        any([self.value(value, level), promoted])
    }

    fn add_need_of_modules(&mut self, symbol: SymbolId) -> Result<(), String> {
        let name = self.kconfig.name(symbol);
        let expr = implies(self.is_module(symbol), self.has_modules());
        let rule = self.rule_of(symbol, Statement::NeedsModules(symbol), expr);
        self.add(rule, || format!("{name} is m only while modules are on"))
    }
}
