//! The rules of a puzzle for bit-set search, which rivals the setter's learning solver.

use std::sync::{Arc, OnceLock};

use crate::base::{CancelToken, Stopped};
use crate::engine::bitset::{Layout, Network, Rule};
use crate::model::{Expr, Model, Op};

/// The rules in force. Copies of a setter share their network, which is made when first needed.
pub struct Rival {
    rules: Vec<Expr>,
    pub network: OnceLock<Arc<Network>>,
}

impl Rival {
    /// `None` if the rules are all all-differents, or about one cell each.
    pub fn of(rules: Vec<Expr>) -> Option<Arc<Rival>> {
        let is_plain = |rule: &Expr| {
            matches!(rule, Expr::Call(Op::AllDifferent, _)) || rule.only_var().is_some()
        };
        let network = OnceLock::new();
        (!rules.iter().all(is_plain)).then(|| Arc::new(Rival { rules, network }))
    }

    pub fn network(
        &self,
        model: &Arc<Model>,
        cancel: &CancelToken,
    ) -> Result<&Arc<Network>, Stopped> {
        if let Some(network) = self.network.get() {
            return Ok(network);
        }
        let layout = Arc::new(Layout::new(model));
        let plain = Network::new(&layout, self.rules.iter().map(Rule::from), cancel)?;
        Ok(self
            .network
            .get_or_init(|| Arc::new(plain.strengthened(&layout.declared))))
    }
}
