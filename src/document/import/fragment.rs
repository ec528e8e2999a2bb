//! Takes each line of a Kconfig fragment, or each macro of a header, as a decision.

use super::imported::Imported;
use super::names::Names;
use super::values::Values;
use super::{header, kconfig};
use crate::base::{CancelToken, Fault};
use crate::configurator::{Decision, DecisionId, Reasoner};
use crate::document::refusal::Refusal;
use crate::document::reply::Notice;
use crate::format::Source;

pub fn read(
    source: &Source,
    reasoner: &mut Reasoner,
    _: &CancelToken,
) -> Result<Option<Imported>, Refusal> {
    let text = &source.text;
    let listing = if header::is_header(text) {
        header::parse(text)
    } else if kconfig::opens_with_statement(text) || kconfig::has_statement(text) {
        kconfig::parse(text)
    } else {
        return Ok(None);
    };
    if let Some(&at) = listing.unread.first() {
        let message = "expected CONFIG_NAME=VALUE, with any text in double quotes, \
                       or \"# CONFIG_NAME is not set\"";
        return Err(source.locate(Fault::new(at, message)).into());
    }

    let model = reasoner.model();
    let values = Values::of(&listing, &Names::new(model), model, source);
    let mut wanted = Vec::new();
    for var in model.vars() {
        wanted.extend(values.given[var].map(|given| (var, given)));
    }
    wanted.sort_by_key(|(_, given)| given.at);

    let mut imported = Imported {
        notices: values.notices,
        ..Imported::default()
    };
    for (var, given) in wanted {
        let decision = Decision::set(DecisionId::UNNUMBERED, var, given.value);
        imported.decisions.push(decision);
        imported.places.extend(given.at.map(|at| (var, at)));
    }
    if !values.overridden.is_empty() {
        imported.notices.push(Notice::Overridden {
            file: source.name.clone().into(),
            vars: values.overridden,
        });
    }
    Ok(Some(imported))
}
