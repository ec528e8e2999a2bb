//! Of the many defaults that a number or a text may have, the one that applies.

use super::origin::Dependency;
use crate::model::kconfig::{Condition, DefaultValue, Evaluation, Operand, SymbolId};

/// What a number or a text is while it has no visible prompt.
#[derive(Clone, Debug)]
pub struct Fallback {
    pub symbol: SymbolId,
    /// What its prompt lacks, if it has one.
    pub hidden_by: Option<Dependency>,
    pub value: String,
    /// The default that the value comes from, through any that only pass it on.
    pub line: DefaultValue,
    /// The symbol that has that line.
    pub owner: SymbolId,
    /// Whether a range has moved the value from what the line gives.
    pub is_clamped: bool,
}

impl Fallback {
    /// `None` for a switch, if its prompt is visible, and if no default applies.
    pub fn of(evaluation: &Evaluation, symbol: SymbolId) -> Option<Fallback> {
        let kconfig = &*evaluation.kconfig;
        let mut line = hidden_default(evaluation, symbol)?;
        let mut owner = symbol;
        while let Condition::Is(Operand::Symbol(next)) = line.value
            && let Some(further) = hidden_default(evaluation, next)
        {
            (owner, line) = (next, further);
        }
        let Condition::Is(operand) = &line.value else {
            return None;
        };

        let home = kconfig.home(symbol);
        let mut needs = Dependency::of_prompt(kconfig, home);
        if kconfig.has_prompt(symbol) {
            needs.extend(Dependency::all_of(kconfig, home));
        }
        let is_unmet = |need: &Dependency| !evaluation.judge(&need.condition).is_on();

        let value = evaluation.value(symbol).text();
        let has_range = [symbol, owner]
            .iter()
            .any(|&own| evaluation.range(own).is_some());
        Some(Fallback {
            symbol,
            hidden_by: needs.into_iter().find(is_unmet),
            value: value.into(),
            line: line.clone(),
            owner,
            is_clamped: has_range && evaluation.term(operand).text != value,
        })
    }
}

fn hidden_default(evaluation: &Evaluation, symbol: SymbolId) -> Option<&DefaultValue> {
    if evaluation.kconfig.is_switch(symbol) || evaluation.visibility(symbol).is_on() {
        return None;
    }
    evaluation.default(symbol).map(|(line, _)| line)
}

/// The symbol, and all that its default and its range are taken from.
pub fn suppliers(evaluation: &Evaluation, symbol: SymbolId) -> Vec<SymbolId> {
    let (mut found, mut pending) = (Vec::new(), vec![symbol]);
    while let Some(own) = pending.pop() {
        if found.contains(&own) {
            continue;
        }
        found.push(own);

        let mut note = |operand: &Operand| {
            if let Operand::Symbol(next) = *operand {
                pending.push(next);
            }
        };
        if let Some((line, _)) = evaluation.default(own) {
            line.value.visit_operands(&mut note);
        }
        if let Some(range) = evaluation.range(own) {
            note(&range.low);
            note(&range.high);
        }
    }
    found
}
