//! The rules among the members of a choice. Each member's own rules keep it off while it is hidden.

use super::conditions::AtLeast;
use super::encoder::{Encoder, Rule};
use super::logic::{TRUE, all, any, implies, not};
use crate::model::Expr;
use crate::model::kconfig::{Choice, ChoiceId, Kind, Statement, SymbolId};

impl Encoder<'_> {
    pub fn add_choice(&mut self, id: ChoiceId) -> Result<(), String> {
        let kconfig = self.kconfig;
        let choice = &kconfig.choices[id];
        self.within = Some(id).filter(|_| kconfig.has_modal_choices());
        let (at_most_one, at_least_one) = (self.at_most_one(choice), self.at_least_one(choice));
        self.within = None;

        let name = kconfig.show_choice(id);
        let rule = |statement, expr| Rule {
            statement,
            location: kconfig.entry(choice.entry).location,
            expr,
        };
        self.add(
            rule(Statement::AtMostOne(choice.entry), at_most_one),
            || format!("{name} takes only one"),
        )?;
        self.add(
            rule(Statement::AtLeastOne(choice.entry), at_least_one),
            || format!("{name} needs one"),
        )
    }

    /// That the member is on, and not because it is hidden and has a default.
    fn counts(&self, member: SymbolId, is_on: Expr) -> Expr {
        let mut definitions = self.kconfig.definitions(member).iter();
        let has_default = definitions.any(|&own| !self.kconfig.entry(own).defaults.is_empty());
        if has_default && self.within.is_some() {
            all([is_on, self.visibility(member, AtLeast::Module)])
        } else {
            is_on
        }
    }

    fn picked(&self, choice: &Choice) -> Vec<Expr> {
        let is_picked = |&member| self.counts(member, self.symbol(member, AtLeast::Yes));
        choice.members.iter().map(is_picked).collect()
    }

    fn at_most_one(&self, choice: &Choice) -> Expr {
        let picked = self.picked(choice);
        let members = choice.members.iter();
        let has_module = any(members.map(|&own| self.counts(own, self.is_module(own))));
        let is_whole = match choice.kind {
            Kind::Tristate => any(picked.clone()),
            _ => TRUE,
        };

        let one_at_most = match picked.len() {
            0 | 1 => TRUE,
            _ => Expr::sum(picked).at_most(1),
        };
        all([one_at_most, implies(is_whole, not(has_module))])
    }

    /// A tristate choice may stay at `m` with no member on.
    fn at_least_one(&self, choice: &Choice) -> Expr {
        if choice.is_optional && self.within.is_some() {
            return TRUE;
        }

        let can_be_picked = any(choice.members.iter().map(|&member| {
            match (self.kconfig.kind(member), self.within) {
                (Some(Kind::Tristate), Some(_)) => self.visibility(member, AtLeast::Yes),
                _ => self.visibility(member, AtLeast::Module),
            }
        }));
        let is_whole = match choice.kind {
            Kind::Tristate => not(self.has_modules()),
            _ => TRUE,
        };
        implies(all([can_be_picked, is_whole]), any(self.picked(choice)))
    }
}
