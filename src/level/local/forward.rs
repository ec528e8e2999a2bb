//! Forward checking (Haralick and Elliott, 1980): one constraint, revised only once its variables
//! are decided. A variable that merely has one value left is not decided.

use std::sync::Arc;

use super::check::Check;
use super::context::Context;
use super::supports::{PostedBlame, SupportCheck};
use crate::level::hypergraph::Hyperedge;
use crate::level::reason::Halt;
use crate::model::VarId;

#[derive(Clone, Copy)]
pub enum Trigger {
    /// It can only refuse.
    AllDecided,
    /// It also prunes the last variable.
    AllButOneDecided,
}

impl Trigger {
    /// What holds at every level, even `none`: no fully decided rule is broken, and a posted bound
    /// takes effect as a choice among listed values does.
    pub fn at_every_level(rule: &Hyperedge) -> Trigger {
        let is_posted_bound = rule.tag.is_some() && rule.scope().len() == 1;
        if is_posted_bound {
            Trigger::AllButOneDecided
        } else {
            Trigger::AllDecided
        }
    }

    pub fn is_met(self, vars: &[VarId], context: &Context) -> bool {
        let most_undecided = match self {
            Trigger::AllDecided => 0,
            Trigger::AllButOneDecided => 1,
        };
        let mut undecided = vars.iter().filter(|&&var| !context.is_decided(var));
        undecided.nth(most_undecided).is_none()
    }
}

pub struct ForwardCheck {
    supports: SupportCheck,
    trigger: Trigger,
}

impl ForwardCheck {
    pub fn new(rule: &Arc<Hyperedge>, trigger: Trigger) -> Self {
        let supports = SupportCheck::of_rule(rule, PostedBlame::All);
        ForwardCheck { supports, trigger }
    }
}

impl Check for ForwardCheck {
    fn variables(&self) -> &[VarId] {
        self.supports.variables()
    }

    fn rules(&self) -> &[Arc<Hyperedge>] {
        self.supports.rules()
    }

    fn is_cheap(&self) -> bool {
        true
    }

    fn is_idle(&self, context: &Context) -> bool {
        !self.trigger.is_met(self.variables(), context)
    }

    /// Its removals also rest on the decisions that triggered it, so those are blamed as posted
    /// rules are.
    fn revise(&mut self, context: &mut Context) -> Result<(), Halt> {
        let posted = context.posted.clone();
        for var in self.variables() {
            if let Some(decisions) = context.decided.get(var) {
                context.posted.unite(decisions);
            }
        }
        let outcome = self.supports.revise(context);
        context.posted = posted;
        outcome
    }
}
