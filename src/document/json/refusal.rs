//! The object of a refusal.

use std::borrow::Cow;

use serde::Serialize;

use super::shopping::{self, OverBudgetFields};
use super::variants::{self, ClashFields};
use crate::configurator::DecisionId;
use crate::document::named::is_default;
use crate::document::reply::{Cause, Code, Conflict};
use crate::document::wording;

#[derive(Serialize)]
struct Refused<'a> {
    ok: bool,
    error: String,
    code: &'static str,
    #[serde(flatten)]
    conflict: Option<ConflictFields<'a>>,
    #[serde(skip_serializing_if = "is_default")]
    stopped: bool,
}

#[derive(Serialize)]
struct ConflictFields<'a> {
    conflict: Vec<DecisionId>,
    constraints: Vec<String>,
    /// It is there only to say that they are not.
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    repairs: Option<&'a [Vec<DecisionId>]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    over_budget: Option<OverBudgetFields>,
    #[serde(flatten)]
    variants: Option<ClashFields>,
    /// Below and above.
    #[serde(skip_serializing_if = "Option::is_none")]
    nearest: Option<[Option<Cow<'a, str>>; 2]>,
}

pub fn refusal(cause: &Cause) -> impl Serialize {
    Refused {
        ok: false,
        error: wording::refusal(cause),
        code: Code::of(cause).word(),
        conflict: match cause {
            Cause::Conflict(conflict) => Some(conflict_fields(conflict)),
            _ => None,
        },
        stopped: matches!(cause, Cause::Stopped),
    }
}

fn conflict_fields(conflict: &Conflict) -> ConflictFields<'_> {
    let nearest = conflict.nearest.map(|nearest| {
        let shown = |value| conflict.model.show_exactly(nearest.var, value);
        [nearest.below.map(shown), nearest.above.map(shown)]
    });

    ConflictFields {
        conflict: conflict.explanation.ids(),
        constraints: conflict.explanation.rule_names(),
        minimal: conflict.explanation.has_spare_rules.then_some(false),
        repairs: conflict.offer.as_ref().map(|own| &own.repairs.lists[..]),
        over_budget: shopping::over_budget(conflict.explanation.over_budget.as_ref()),
        variants: conflict.variants.as_deref().map(variants::clash),
        nearest,
    }
}
