//! What every file of a tree is written from, and the line that it has for a symbol.

use std::sync::Arc;

use crate::base::text::{join, printable};
use crate::configurator::Start;
use crate::document::export::exporter::Exporter;
use crate::document::refusal::Refusal;
use crate::document::reply::TreeNotice;
use crate::format::kconfig::Makefile;
use crate::model::kconfig::{Evaluation, Family, Kconfig, Kind, Span, SymbolId, Tristate, Value};
use crate::model::{Model, Solution, VarId};

/// A tree under the proposal.
pub struct Configured {
    model: Arc<Model>,
    proposal: Arc<Solution>,
    pub(super) evaluation: Evaluation,
}

impl Configured {
    /// `None` unless the model is a tree's.
    pub fn of(exporter: &Exporter) -> Result<Option<Configured>, Refusal> {
        let model = exporter.snapshot.model();
        if model.kconfig().is_none() {
            return Ok(None);
        }

        let proposal = exporter.proposal()?;
        let evaluation = model.evaluation(|var| Some(proposal[var]));
        Ok(evaluation.map(|evaluation| Configured {
            model: model.clone(),
            proposal,
            evaluation,
        }))
    }

    pub(super) fn kconfig(&self) -> &Kconfig {
        &self.evaluation.kconfig
    }

    pub(super) fn family(&self) -> Family {
        self.kconfig().tree.dialect.family
    }

    /// The lines that `savedefconfig` writes, and any more that it takes to get the proposal back.
    pub fn defconfig(&self) -> String {
        let kconfig = self.kconfig();
        let is_kept = |var: VarId| self.evaluation.departs_from_default(kconfig.symbols[var]);
        let stated = |var| is_kept(var).then(|| self.proposal[var]);

        let mut vars = self.model.lines_between(stated, &self.proposal);
        vars.extend(self.model.vars().filter(|&var| is_kept(var)));
        self.lines(vars)
    }

    pub fn fragment(&self, start: Option<&Start>) -> String {
        let stated = |var| start?.values[var];
        self.lines(self.model.lines_between(stated, &self.proposal))
    }

    /// Each stands where its symbol is first defined.
    fn lines(&self, vars: Vec<VarId>) -> String {
        let kconfig = self.kconfig();
        let mut symbols: Vec<_> = vars.into_iter().map(|var| kconfig.symbols[var]).collect();
        symbols.sort_by_key(|&symbol| kconfig.definitions(symbol)[0]);
        symbols.dedup();
        join(symbols.into_iter().map(|symbol| self.line(symbol)), "\n")
    }

    pub(super) fn line(&self, symbol: SymbolId) -> String {
        let name = self.prefixed(symbol);
        match self.evaluation.value(symbol) {
            Value::Switch(Tristate::No) => format!("# {name} is not set"),
            _ => format!("{name}={}", self.spelled(symbol)),
        }
    }

    pub(super) fn prefixed(&self, symbol: SymbolId) -> String {
        let kconfig = self.kconfig();
        format!("{}{}", kconfig.tree.dialect.prefix(), kconfig.name(symbol))
    }

    /// In a text, only `"` and `\` are escaped.
    pub(super) fn spelled(&self, symbol: SymbolId) -> String {
        let text = self.evaluation.value(symbol).text();
        match self.kconfig().kind(symbol) {
            Some(Kind::String) => {
                format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
            }
            Some(Kind::Int) if text.is_empty() && self.family() == Family::BusyBox => "0".into(),
            _ => text.into(),
        }
    }

    /// The two lines that open a file, of the kind that BusyBox calls `make` or `C`.
    pub(super) fn heading(&self, kind: &str) -> [String; 2] {
        let tree = &self.kconfig().tree;
        if self.family() == Family::BusyBox {
            let version = Makefile::read(&tree.root.join("Makefile")).kernel_version();
            return [
                format!("Automatically generated {kind} config: don't edit"),
                format!(
                    "Busybox version: {}",
                    printable(&version.unwrap_or_default())
                ),
            ];
        }

        let title = match tree.title.as_str() {
            "" => "Main menu".into(),
            title => printable(title).into(),
        };
        ["Automatically generated file; DO NOT EDIT.".into(), title]
    }
}

/// Says where the proposal has the sample that stands for any other text, and nobody typed it.
pub fn remark_on_placeholders(exporter: &mut Exporter) {
    let snapshot = exporter.snapshot;
    let model = snapshot.model();
    let (Some(kconfig), Some(proposal)) = (model.kconfig(), &snapshot.proposal) else {
        return;
    };

    let mut vars = Vec::new();
    for (var, &symbol) in kconfig.symbols.iter_enumerated() {
        let Some(samples) = kconfig.samples.get(&symbol) else {
            continue;
        };
        let mut codes = samples.list.iter().zip(model.domain(var).listed());
        let is_placeholder =
            codes.any(|(own, &code)| own.span == Span::OtherTexts && code == proposal[var]);
        let stated = snapshot.aim.start.as_ref().and_then(|own| own.values[var]);
        if is_placeholder
            && kconfig.has_prompt(symbol)
            && stated != Some(proposal[var])
            && !snapshot.decisions.iter().any(|own| own.sets(var))
        {
            vars.push(var);
        }
    }
    if !vars.is_empty() {
        exporter.notices.push(TreeNotice::Placeholders(vars).into());
    }
}
