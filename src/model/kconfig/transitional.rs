//! Symbols that carry a value from an older `.config` to the symbol that has replaced them.

use super::tree::{Condition, DefaultValue, Operand, Tree};

impl Tree {
    /// Such a symbol has no prompt, yet takes its line of the start. So that line is its default.
    pub fn carry_over<'a>(&mut self, stated: impl Fn(&str) -> Option<&'a str>) {
        for &id in &self.transitional {
            let symbol = &self.symbols[id];
            if let Some(text) = stated(&symbol.name)
                && symbol.kind.is_some_and(|kind| kind.read(text).is_some())
            {
                let entry = &mut self.entries[symbol.definitions[0]];
                let default = DefaultValue {
                    value: Condition::Is(Operand::Constant(text.into())),
                    condition: None,
                    location: entry.location,
                };
                entry.defaults.insert(0, default);
            }
        }
    }
}
