//! The proposal as a C header, in the form of Linux's `autoconf.h`: what is off is not defined.

use super::dotconfig::Configured;
use super::exporter::Exporter;
use super::literal::{Dialect, in_comment, string};
use super::symbols::Symbols;
use crate::document::refusal::Refusal;
use crate::model::ValueType;
use crate::model::kconfig::Tristate;

pub fn write(exporter: &mut Exporter) -> Result<String, Refusal> {
    if let Some(configured) = Configured::of(exporter)? {
        return Ok(configured.header());
    }

    let proposal = exporter.proposal()?;
    let snapshot = exporter.snapshot;
    let model = snapshot.model();
    let symbols = Symbols::new(model);

    let title = in_comment(&snapshot.title);
    let mut text = format!("/*\n * Configuration of {title}, written by viable\n */");
    let mut defined = Vec::new();
    for var in model.shown() {
        let mut symbol = &symbols.of[var];
        let shown = model.show_exactly(var, proposal[var]);
        let value = match Tristate::of(model, var, proposal[var]) {
            Some(Tristate::No) => continue,
            Some(Tristate::Yes) => "1".into(),
            Some(Tristate::Module) => {
                symbol = symbols.module_of[var].as_ref().unwrap_or(symbol);
                "1".into()
            }
            None if model.domain(var).kind == ValueType::Symbol => string(&shown, Dialect::C),
            None => shown.into(),
        };
        text += &format!("\n#define {symbol} {value}");
        defined.push(var);
    }

    exporter.remark_on_symbols(&symbols, &defined);
    Ok(text)
}
