//! The proposal as Kconfig's lines: a whole `.config`, a `defconfig`, or a fragment. The forms are
//! those of `scripts/kconfig/confdata.c` in Linux. A tree's own are left to `dotconfig`.

use std::sync::Arc;

use super::dotconfig::Configured;
use super::exporter::Exporter;
use super::literal::{Dialect, string};
use super::symbols::Symbols;
use crate::base::text::{is_unprintable, printable};
use crate::configurator::Start;
use crate::document::refusal::Refusal;
use crate::document::reply::Notice;
use crate::model::kconfig::Tristate;
use crate::model::{PerVar, Solution, ValueType, VarId};

pub fn config(exporter: &mut Exporter) -> Result<String, Refusal> {
    if let Some(configured) = Configured::of(exporter)? {
        return Ok(configured.config());
    }

    let snapshot = exporter.snapshot;
    let title = printable(&snapshot.title);
    let lines = lines(exporter, snapshot.model().vars().collect())?;
    Ok(format!(
        "#\n# Configuration of {title}, written by viable\n#\n{lines}"
    ))
}

pub fn defconfig(exporter: &mut Exporter) -> Result<String, Refusal> {
    if let Some(configured) = Configured::of(exporter)? {
        return Ok(configured.defconfig());
    }

    let vars = departures(exporter, None)?;
    lines(exporter, vars)
}

pub fn fragment(exporter: &mut Exporter) -> Result<String, Refusal> {
    if let Some(configured) = Configured::of(exporter)? {
        return Ok(configured.fragment(exporter.snapshot.aim.start.as_deref()));
    }

    let start = exporter.snapshot.aim.start.clone();
    let vars = departures(exporter, start)?;
    lines(exporter, vars)
}

/// The variables whose lines, added to `start`, make a start that gives the proposal. A build does
/// not infer, so a line that another implies is among them.
fn departures(exporter: &mut Exporter, start: Option<Arc<Start>>) -> Result<Vec<VarId>, Refusal> {
    let proposal = exporter.proposal()?;
    let model = exporter.snapshot.model();
    let stated: PerVar<Option<i64>> = match &start {
        Some(start) => start.values.clone(),
        None => model.vars().map(|_| None).collect(),
    };

    let mut values = stated.clone();
    let mut reached = nearest(exporter, start)?;
    for var in model.vars() {
        if stated[var].unwrap_or(reached[var]) != proposal[var] {
            values[var] = Some(proposal[var]);
        }
    }

    // What neither states may come out otherwise, now that the other lines have changed.
    loop {
        let amended = Start {
            source: String::new(),
            values: values.clone(),
        };
        reached = nearest(exporter, Some(Arc::new(amended)))?;

        let is_astray = |&var: &VarId| values[var].is_none() && reached[var] != proposal[var];
        let astray: Vec<_> = model.vars().filter(is_astray).collect();
        if astray.is_empty() {
            break;
        }
        for var in astray {
            values[var] = Some(proposal[var]);
        }
    }
    Ok(model
        .vars()
        .filter(|&var| values[var] != stated[var])
        .collect())
}

/// What a start gives under no decision.
fn nearest(exporter: &mut Exporter, start: Option<Arc<Start>>) -> Result<Arc<Solution>, Refusal> {
    let advisor = exporter.reasoner.advisor();
    match advisor.baseline(&start, exporter.cancel.into())? {
        Some(solution) => Ok(solution),
        None => exporter.proposal(),
    }
}

fn lines(exporter: &mut Exporter, vars: Vec<VarId>) -> Result<String, Refusal> {
    let proposal = exporter.proposal()?;
    let model = exporter.snapshot.model();
    let symbols = Symbols::new(model);

    let mut lines = Vec::new();
    let mut escaped = Vec::new();
    for &var in &vars {
        let symbol = &symbols.of[var];
        let value = model.show_exactly(var, proposal[var]);
        lines.push(match Tristate::of(model, var, proposal[var]) {
            Some(Tristate::No) => format!("# {symbol} is not set"),
            Some(state) => format!("{symbol}={}", state.letter()),
            None if model.domain(var).kind == ValueType::Symbol => {
                format!("{symbol}={}", string(&value, Dialect::Kconfig))
            }
            None => format!("{symbol}={value}"),
        });
        if value.contains(is_unprintable) {
            escaped.push(var);
        }
    }

    exporter.remark_on_symbols(&symbols, &vars);
    if !escaped.is_empty() {
        exporter.notices.push(Notice::EscapedForKconfig(escaped));
    }
    Ok(lines.join("\n"))
}
