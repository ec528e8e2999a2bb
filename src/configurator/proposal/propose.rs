//! Finds the proposal.

use std::sync::Arc;

use super::aim::Aim;
use crate::base::{CancelToken, Stopped};
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::Decision;
use crate::model::Solution;

impl Advisor {
    /// `None` if there is no solution.
    pub fn propose(
        &mut self,
        _aim: &Aim,
        decisions: &[Decision],
        cancel: &CancelToken,
    ) -> Result<Option<Arc<Solution>>, Stopped> {
        let found = self.complete(decisions, None, cancel)?;
        Ok(found.map(|found| Arc::new(found.solution)))
    }
}
