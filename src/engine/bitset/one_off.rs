//! A search for one question, on rules that no other question shares.

use std::sync::Arc;

use super::layout::Layout;
use super::network::{Network, Rule};
use super::search::Search;
use crate::base::{CancelToken, Stopped};
use crate::model::{Expr, Model};

#[derive(Clone, Copy, PartialEq)]
pub enum Hardness {
    Unlikely,
    /// It pays to derive implied sums, and to choose each branch with care.
    Expected,
}

impl Search {
    /// A walk over the solutions of these rules, which has begun. `None` if some rule would be left
    /// out.
    pub fn over<'a>(
        model: &Arc<Model>,
        rules: impl IntoIterator<Item = &'a Expr>,
        hardness: Hardness,
        cancel: &CancelToken,
    ) -> Result<Option<Search>, Stopped> {
        let layout = Arc::new(Layout::new(model));
        let mut network = Network::new(&layout, rules.into_iter().map(Rule::from), cancel)?;
        if !network.is_exact() {
            return Ok(None);
        }
        if hardness == Hardness::Expected {
            network = network.strengthened(&layout.declared);
        }

        let mut search = Search::new(&Arc::new(network), 0);
        if hardness == Hardness::Expected {
            search.expect_hardness();
        }
        search.begin(&layout.declared);
        Ok(Some(search))
    }
}
