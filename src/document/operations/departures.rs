//! Traces each difference from the start to the decisions behind it.

use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::configurator::{Advisor, Aim, Decision, Favour};
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Departure, Ground};
use crate::document::snapshot::{Difference, Snapshot, Standing};
use crate::document::state::Document;
use crate::model::{Expr, Solution, VarId};

/// The most starting values whose removal is explained. Each takes a few searches.
const MOST_CORES: usize = 300;
/// The most decisions, newest first, that the proposal is worked out without.
const MOST_OMITTED: usize = 32;

impl Document {
    pub(in crate::document) fn diff(
        &mut self,
        cancel: &CancelToken,
    ) -> Result<Vec<Departure>, Refusal> {
        if self.puzzle_state.is_some() {
            return Err(Cause::PuzzleHasNoStart.into());
        }
        self.departures(|_| true, cancel)
    }

    /// The differences of the variables that are `wanted`, in declared order.
    pub(in crate::document) fn departures(
        &mut self,
        wanted: impl Fn(VarId) -> bool,
        cancel: &CancelToken,
    ) -> Result<Vec<Departure>, Refusal> {
        self.proposal(cancel)?;
        let snapshot = self.snapshot();
        let mut tracer = Tracer {
            snapshot: &snapshot,
            advisor: self.reasoner.advisor(),
            cancel,
            cores_left: MOST_CORES,
            nearest: None,
            omissions: None,
        };

        let mut departures = Vec::new();
        for difference in snapshot.differences() {
            let Difference { var, from, to, .. } = difference;
            if wanted(var) {
                let ground = tracer.ground(difference)?;
                departures.push(Departure {
                    var,
                    from,
                    to,
                    ground,
                });
            }
        }
        Ok(departures)
    }
}

/// What would be proposed without one decision.
struct Omission {
    decision: Decision,
    proposal: Arc<Solution>,
}

/// What several differences share is worked out when the first needs it.
struct Tracer<'a> {
    snapshot: &'a Snapshot,
    advisor: &'a mut Advisor,
    cancel: &'a CancelToken,
    cores_left: usize,
    nearest: Option<Arc<Solution>>,
    omissions: Option<Vec<Omission>>,
}

impl Tracer<'_> {
    fn ground(&mut self, difference: Difference) -> Result<Ground, Stopped> {
        let Difference { var, from, to, .. } = difference;
        let snapshot = self.snapshot;
        if difference.standing == Standing::Chosen {
            return Ok(Ground::Yours);
        }
        if snapshot.baseline.as_ref().is_some_and(|own| own[var] == to) {
            return Ok(Ground::Rules);
        }

        let start = snapshot.model().value_id(var, from);
        let is_removed = start.is_some_and(|start| !snapshot.domains.present.contains(start));
        if !is_removed && self.follows_favour(var, to)? {
            return Ok(Ground::Favour);
        }
        if let [only] = &snapshot.decisions[..] {
            return Ok(Ground::Decisions(vec![only.clone()]));
        }

        if is_removed && self.cores_left > 0 {
            self.cores_left -= 1;
            return self.ruling_out(var, from);
        }
        self.tipping(var, to)
    }

    /// Whether the nearest proposal would have another value.
    fn follows_favour(&mut self, var: VarId, to: i64) -> Result<bool, Stopped> {
        let Snapshot { aim, decisions, .. } = self.snapshot;
        if aim.favour == Favour::Nearest {
            return Ok(false);
        }
        if self.nearest.is_none() {
            let nearest = Aim {
                favour: Favour::Nearest,
                ..aim.clone()
            };
            self.nearest = self.advisor.propose(&nearest, decisions, self.cancel)?;
        }
        Ok(self.nearest.as_ref().is_some_and(|own| own[var] != to))
    }

    /// A minimal set of decisions that rules the value out.
    fn ruling_out(&mut self, var: VarId, value: i64) -> Result<Ground, Stopped> {
        let decisions = &self.snapshot.decisions;
        let supposed = Expr::Var(var).between(value, value);
        Ok(
            match self.advisor.culprits(decisions, supposed, self.cancel)? {
                None => Ground::Untraced,
                Some(ids) if ids.is_empty() => Ground::Rules,
                Some(ids) => {
                    let culprits = decisions.iter().filter(|own| ids.contains(&own.id));
                    Ground::Decisions(culprits.cloned().collect())
                }
            },
        )
    }

    /// The decisions without each of which the proposal would have another value.
    fn tipping(&mut self, var: VarId, to: i64) -> Result<Ground, Stopped> {
        if self.omissions.is_none() {
            self.omissions = Some(self.omit_each()?);
        }

        let omissions = self.omissions.iter().flatten();
        let tipping = omissions.filter(|omission| omission.proposal[var] != to);
        let decisions = Vec::from_iter(tipping.map(|omission| omission.decision.clone()));
        Ok(if decisions.is_empty() {
            Ground::Untraced
        } else {
            Ground::Decisions(decisions)
        })
    }

    fn omit_each(&mut self) -> Result<Vec<Omission>, Stopped> {
        let Snapshot { aim, decisions, .. } = self.snapshot;
        let mut omissions = Vec::new();
        for place in decisions.len().saturating_sub(MOST_OMITTED)..decisions.len() {
            let mut others = decisions.clone();
            let decision = others.remove(place);
            if let Some(proposal) = self.advisor.propose(aim, &others, self.cancel)? {
                omissions.push(Omission { decision, proposal });
            }
        }
        Ok(omissions)
    }
}
