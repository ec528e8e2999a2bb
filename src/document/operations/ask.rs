//! What a key asks of an option of a Kconfig tree. It is judged here, on the work as it stands when
//! its turn comes, so that keys may be typed ahead.

use crate::base::CancelToken;
use crate::configurator::Decision;
use crate::configurator::account::Shift;
use crate::document::refusal::Refusal;
use crate::document::reply::{Cause, Reply};
use crate::document::request::Wish;
use crate::document::state::Document;
use crate::model::kconfig::{Evaluation, Kind, SymbolId, Tristate, Value};
use crate::model::{Model, Solution, VarId};

/// A key turns off or lowers at most so many other options that have prompts, without showing them.
const MOST_LOWERED: usize = 3;

impl Document {
    /// Takes a value that menuconfig would allow, and that needs no other prompt to change and
    /// turns little off. For any other it offers the ways, or if there is none, the repairs.
    pub(in crate::document) fn ask(
        &mut self,
        var: VarId,
        wish: Wish,
        cancel: &CancelToken,
    ) -> Result<Reply, Refusal> {
        let model = self.model().clone();
        let current = self.proposal(cancel)?;
        let evaluation = model.evaluation(|var| Some(current[var]));
        let evaluation = evaluation.ok_or(Cause::OnlyForTrees("this"))?;
        let symbol = evaluation.kconfig.symbols[var];

        let value = match wish {
            Wish::Value(value) => value,
            Wish::Next => self.next_value(var, &evaluation).unwrap_or(current[var]),
        };
        let is_change = value != current[var];
        if wish == Wish::Next
            && is_change
            && let Some(reply) = self.retract_to_have(var, value, &current, cancel)?
        {
            return Ok(reply);
        }

        let wanted = Decision::set(self.next_id, var, value);
        let mut decisions = self.kept_with(var, value);
        decisions.push(wanted.clone());
        let advisor = self.reasoner.advisor();
        let Some(after) = advisor.propose(&self.aim, &decisions, cancel)? else {
            let standing = self.reasoner.decisions().iter();
            let yielding = standing.filter(|own| own.yields_to(&model, var, value));
            let replaced = Vec::from_iter(yielding.map(|own| own.id));
            let offer = self.offer_repairs_replacing(wanted, &replaced, cancel)?;
            return Ok(Reply::Repairs(offer));
        };

        let is_allowed =
            !is_change || allows(&evaluation, symbol, &model.kconfig_value(var, value));
        let shifts = || self.shifts_between([&current, &after], Some(var));
        if is_allowed
            && !lowers_many(&model, [&current, &after], var)
            && !shifts().iter().any(Shift::is_prompt)
        {
            self.take(var, value, cancel)
        } else {
            self.offer_ways(var, value, cancel)
        }
    }

    /// Round `n`, `m` and `y`, among the values that menuconfig allows. If that leaves no other, it
    /// is off for a switch that is on, and else the least that it can be when on.
    fn next_value(&self, var: VarId, evaluation: &Evaluation) -> Option<i64> {
        let model = self.model();
        let kconfig = &evaluation.kconfig;
        let symbol = kconfig.symbols[var];
        let Value::Switch(present) = *evaluation.value(symbol) else {
            return None;
        };
        let code = |state| model.kconfig_code(var, &Value::Switch(state));

        let onward = (1..3).map(|step| Tristate::ALL[(present as usize + step) % 3]);
        let mut allowed = onward.filter(|&own| allows(evaluation, symbol, &Value::Switch(own)));
        if let Some(next) = allowed.next() {
            return code(next);
        }
        if present.is_on() {
            return code(Tristate::No).filter(|_| kconfig.choice_of(symbol).is_none());
        }

        let domains = self.reasoner.domains();
        let module = code(Tristate::Module).and_then(|own| model.value_id(var, own));
        if can_be_module(evaluation, symbol)
            && module.is_some_and(|id| domains.present.contains(id))
        {
            code(Tristate::Module)
        } else {
            code(Tristate::Yes)
        }
    }

    /// `None` unless taking back the decisions on the variable gives it the value, and turns
    /// little off.
    fn retract_to_have(
        &mut self,
        var: VarId,
        value: i64,
        current: &Solution,
        cancel: &CancelToken,
    ) -> Result<Option<Reply>, Refusal> {
        let mut others = self.reasoner.decisions().to_vec();
        let own = others.extract_if(.., |decision| decision.is_on(var));
        let own = Vec::from_iter(own.map(|decision| decision.id));
        if own.is_empty() {
            return Ok(None);
        }

        let model = self.model().clone();
        let advisor = self.reasoner.advisor();
        match advisor.propose(&self.aim, &others, cancel)? {
            Some(without)
                if without[var] == value && !lowers_many(&model, [current, &without], var) =>
            {
                self.retract(&own, cancel).map(Some)
            }
            _ => Ok(None),
        }
    }
}

/// The codes of a switch rise from `n` to `y`.
fn lowers_many(model: &Model, [before, after]: [&Solution; 2], subject: VarId) -> bool {
    let Some(kconfig) = model.kconfig() else {
        return false;
    };
    let lowered = kconfig.symbols.iter_enumerated().filter(|&(var, &symbol)| {
        after[var] < before[var]
            && var != subject
            && kconfig.is_switch(symbol)
            && kconfig.has_prompt(symbol)
    });
    lowered.count() > MOST_LOWERED
}

fn can_be_module(evaluation: &Evaluation, symbol: SymbolId) -> bool {
    let kconfig = &evaluation.kconfig;
    let choice = kconfig.choice_of(symbol);
    kconfig.kind(symbol) == Some(Kind::Tristate)
        && evaluation.has_modules()
        && choice.is_none_or(|own| kconfig.choices[own].kind == Kind::Tristate)
}

/// Whether menuconfig lets a user give the symbol this value.
fn allows(evaluation: &Evaluation, symbol: SymbolId, value: &Value) -> bool {
    let kconfig = &evaluation.kconfig;
    let visibility = evaluation.visibility(symbol);
    let Value::Switch(state) = *value else {
        return visibility.is_on();
    };
    if !visibility.is_on() || state == Tristate::Module && !can_be_module(evaluation, symbol) {
        return false;
    }

    // The pick of a choice goes only by another's coming, unless the choice may be left empty.
    let must_be_filled = kconfig
        .choice_of(symbol)
        .is_some_and(|own| !kconfig.choices[own].is_optional && !can_be_module(evaluation, symbol));
    let least = if must_be_filled {
        Tristate::Yes
    } else {
        evaluation.selected(symbol)
    };
    (least..=visibility).contains(&state)
}
