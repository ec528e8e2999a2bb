//! A configuration file as the start of a tree, and what becomes of its values.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lines::{Assignment, Lines};
use crate::base::InputError;
use crate::document::import::start;
use crate::document::named_aim::NamedStart;
use crate::document::reply::{Altered, Notice, TreeNotice};
use crate::format::Source;
use crate::model::kconfig::{ChoiceId, Evaluation, Family, Kconfig, Tristate, Value};
use crate::model::{Model, PerVar, VarId};

type Stated = PerVar<Option<Value>>;

/// The start, and what was skipped in it or does not stay. Any format of a start is read.
pub fn read(source: &Source, model: &Model) -> Result<(NamedStart, Vec<Notice>), InputError> {
    let not_a_tree = || InputError::new(&source.name, "the model is no Kconfig tree");
    let kconfig = model.kconfig().ok_or_else(not_a_tree)?;
    let file = PathBuf::from(&source.name);

    let (mut stated, mut notices) = match Lines::of(source, &kconfig.tree.dialect) {
        Some(lines) => {
            let mut notices = Vec::new();
            let assignments = lines.assignments(model, kconfig, &mut notices);
            if !lines.unread.is_empty() {
                let (file, lines) = (file.clone(), source.line_numbers(&lines.unread));
                notices.push(Notice::LinesUnread { file, lines });
            }
            (last_of(&assignments, kconfig), notices)
        }
        None => {
            let (start, notices) = start::read(source, model)?;
            let value_of = |var| Some(model.kconfig_value(var, start.values[var]?));
            (model.vars().map(value_of).collect(), notices)
        }
    };

    let evaluation = evaluate(&stated, kconfig);
    notices.extend(remarks(&stated, &evaluation, &file));
    if kconfig.tree.dialect.family == Family::BusyBox {
        forget_fillers(&mut stated, &evaluation);
    }

    let named = stated.iter_enumerated().filter_map(|(var, value)| {
        Some((
            model.name(var).to_string(),
            value.as_ref()?.text().to_string(),
        ))
    });
    let start = NamedStart {
        source: source.name.clone(),
        values: named.collect(),
    };
    Ok((start, notices))
}

fn evaluate(stated: &Stated, kconfig: &Arc<Kconfig>) -> Evaluation {
    let lines = kconfig.symbols.iter().zip(stated);
    Evaluation::new(
        kconfig,
        lines.filter_map(|(&symbol, value)| Some((symbol, value.clone()?))),
    )
}

/// The last line for each symbol. A start has no order, so only the member that wins stays `y`.
fn last_of(assignments: &[Assignment], kconfig: &Arc<Kconfig>) -> Stated {
    let mut stated: Stated = kconfig.symbols.iter().map(|_| None).collect();
    let mut picks: FxHashMap<ChoiceId, Vec<VarId>> = FxHashMap::default();
    for Assignment { var, value, .. } in assignments {
        stated[*var] = Some(value.clone());
        if let Some(choice) = kconfig.choice_of(kconfig.symbols[*var]) {
            let members = picks.entry(choice).or_default();
            members.retain(|member| member != var);
            members.extend((value.tristate() == Tristate::Yes).then_some(*var));
        }
    }

    picks.retain(|_, members| members.len() > 1);
    if picks.is_empty() {
        return stated;
    }
    let evaluation = evaluate(&stated, kconfig);
    let can_win = |&&member: &&VarId| {
        kconfig.has_modal_choices() || evaluation.visibility(kconfig.symbols[member]).is_on()
    };
    for members in picks.values() {
        let winner = members.iter().rfind(can_win);
        for member in members.iter().filter(|&member| Some(member) != winner) {
            stated[*member] = Some(Value::OFF);
        }
    }
    stated
}

/// BusyBox writes a line for every symbol. On reading it forgets those of the hidden ones, so that
/// each has its default when it comes into view.
fn forget_fillers(stated: &mut Stated, evaluation: &Evaluation) {
    let kconfig = &evaluation.kconfig;
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        if !evaluation.visibility(symbol).is_on() && kconfig.choice_of(symbol).is_none() {
            stated[var] = None;
        }
    }
}

fn remarks(stated: &Stated, evaluation: &Evaluation, file: &Path) -> Vec<Notice> {
    let kconfig = &evaluation.kconfig;
    let (mut altered, mut following) = (Vec::new(), Vec::new());
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        let instead = evaluation.value(symbol);
        let Some(value) = stated[var].as_ref().filter(|&value| value != instead) else {
            continue;
        };
        let is_filler = matches!(value.text(), "" | "0") && !evaluation.is_written(symbol);
        if is_filler {
            continue;
        }
        if kconfig.has_prompt(symbol) {
            let (stated, instead) = (value.clone(), instead.clone());
            altered.push(Altered {
                var,
                stated,
                instead,
            });
        } else {
            following.push(var);
        }
    }

    let mut notices = Vec::new();
    if !altered.is_empty() {
        let (file, values) = (file.into(), altered);
        notices.push(TreeNotice::Altered { file, values }.into());
    }
    if !following.is_empty() {
        let (file, vars) = (file.into(), following);
        notices.push(TreeNotice::Following { file, vars }.into());
    }
    notices
}
