//! The networks of bit-set search: the model's rules, with the posted rules that stand.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::engine::bitset::{Layout, Network, Rule, Suitability, Weights};
use crate::level::premise::Premise;
use crate::model::{Constraint, Model, ValueSet};

/// A network, and the premises for which it was made.
struct Built {
    premises: Vec<Premise>,
    network: Arc<Network>,
}

impl Built {
    fn is_for<'a>(&self, premises: impl Iterator<Item = &'a Premise>) -> bool {
        let identity = |premise: &Premise| (premise.tag, Arc::as_ptr(&premise.rule));
        premises
            .map(identity)
            .eq(self.premises.iter().map(identity))
    }
}

/// Each part is made when it is first asked for.
pub struct Networks {
    model: Arc<Model>,
    rules: Arc<[Arc<Constraint>]>,
    suitability: OnceCell<Suitability>,
    layout: OnceCell<Arc<Layout>>,
    /// For the posted rules.
    plain: Option<Built>,
    /// For all the premises, since its implied sums are chosen by what those leave.
    strong: Option<Built>,
    /// Where searches have lately failed, for the next to start from.
    pub weights: Option<Weights>,
}

impl Networks {
    pub fn new(model: &Arc<Model>, rules: &Arc<[Arc<Constraint>]>) -> Networks {
        Networks {
            model: model.clone(),
            rules: rules.clone(),
            suitability: OnceCell::new(),
            layout: OnceCell::new(),
            plain: None,
            strong: None,
            weights: None,
        }
    }

    pub fn suitability(&self) -> Suitability {
        let rules = self.rules.iter().map(|rule| &rule.expr);
        *self
            .suitability
            .get_or_init(|| Suitability::of(&self.model, rules))
    }

    pub fn are_suited(&self) -> bool {
        self.suitability() != Suitability::Unsuited
    }

    /// The rules as they are written. Choices are left to the domains.
    pub fn plain(
        &mut self,
        premises: &[Premise],
        cancel: &CancelToken,
    ) -> Result<Arc<Network>, Stopped> {
        let posted = premises.iter().filter(|premise| premise.forbids.is_none());
        if let Some(built) = self.plain.as_ref().filter(|own| own.is_for(posted.clone())) {
            return Ok(built.network.clone());
        }

        let layout = self
            .layout
            .get_or_init(|| Arc::new(Layout::new(&self.model)));
        let of_model = self.rules.iter().map(|rule| Rule::from(&rule.expr));
        let of_premises = posted.clone().map(|premise| Rule {
            expr: &premise.rule.expr,
            tag: Some(premise.tag),
        });
        let network = Arc::new(Network::new(layout, of_model.chain(of_premises), cancel)?);
        self.plain = Some(Built {
            premises: posted.cloned().collect(),
            network: network.clone(),
        });
        Ok(network)
    }

    /// The same, with what follows from the rules and prunes well among the `allowed` values.
    pub fn strong(
        &mut self,
        premises: &[Premise],
        allowed: &ValueSet,
        cancel: &CancelToken,
    ) -> Result<Arc<Network>, Stopped> {
        if let Some(built) = self
            .strong
            .as_ref()
            .filter(|own| own.is_for(premises.iter()))
        {
            return Ok(built.network.clone());
        }
        let plain = self.plain(premises, cancel)?;
        let network = Arc::new(plain.strengthened(&plain.layout.words_of(allowed)));
        self.strong = Some(Built {
            premises: premises.to_vec(),
            network: network.clone(),
        });
        Ok(network)
    }
}
