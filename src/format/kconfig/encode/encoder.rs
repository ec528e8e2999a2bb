//! What the parts of the encoding share: the tree, and the model that they add rules to.

use super::logic::TRUE;
use crate::model::kconfig::{ChoiceId, Kconfig, Location, Statement};
use crate::model::{Constraint, Expr, Model, PerRule};

pub struct Encoder<'a> {
    pub kconfig: &'a Kconfig,
    pub model: &'a mut Model,
    pub statements: PerRule<Statement>,
    /// The modal choice whose members are being encoded. For them, its mode is the most that its
    /// prompt allows: the mode itself follows from their values.
    pub within: Option<ChoiceId>,
}

/// A rule, before it is known whether it says anything.
pub struct Rule {
    pub statement: Statement,
    pub location: Location,
    pub expr: Expr,
}

impl<'a> Encoder<'a> {
    pub fn new(kconfig: &'a Kconfig, model: &'a mut Model) -> Self {
        Encoder {
            kconfig,
            model,
            statements: PerRule::new(),
            within: None,
        }
    }

    /// A rule that always holds is left out.
    pub fn add(&mut self, rule: Rule, name: impl FnOnce() -> String) -> Result<(), String> {
        if rule.expr == TRUE {
            return Ok(());
        }

        let Location { file, line } = rule.location;
        self.model.add_constraint(Constraint {
            text: self.kconfig.show_location(rule.location),
            ..Constraint::new(name(), rule.expr)
        })?;
        self.model.stated_in(file.index(), line as usize - 1);
        self.statements.push(rule.statement);
        Ok(())
    }
}
