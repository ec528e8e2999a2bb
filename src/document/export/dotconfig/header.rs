//! The `autoconf.h` that a tree's build includes. Its macros are in the order of the menus.

use super::config::Item;
use super::configured::Configured;
use crate::document::export::literal::in_comment;
use crate::model::kconfig::{Family, Kind, SymbolId, Tristate, Value};

impl Configured {
    pub fn header(&self) -> String {
        let [warning, title] = self.heading("C").map(|line| in_comment(&line));
        let mut lines = vec![match self.family() {
            Family::Buildroot => format!("/*\n *\n * {warning}\n * {title}\n *\n */"),
            _ => format!("/*\n * {warning}\n * {title}\n */"),
        }];

        let is_busybox = self.family() == Family::BusyBox;
        if is_busybox {
            lines.push("#define AUTOCONF_TIMESTAMP \"\"\n".into());
        }
        for item in self.items() {
            match item {
                Item::Title(title) if is_busybox => {
                    lines.push(format!("\n/*\n * {}\n */", in_comment(title)));
                }
                Item::Symbol(symbol) if is_busybox => lines.extend(self.busybox_macros(symbol)),
                Item::Symbol(symbol) => lines.extend(self.definition(symbol)),
                Item::Title(_) | Item::EndOfMenu(_) => {}
            }
        }
        lines.join("\n")
    }

    /// `None` for a switch that is off.
    fn definition(&self, symbol: SymbolId) -> Option<String> {
        let name = self.prefixed(symbol);
        Some(match self.evaluation.value(symbol) {
            Value::Switch(Tristate::No) => return None,
            Value::Switch(Tristate::Module) => format!("#define {name}_MODULE 1"),
            Value::Switch(Tristate::Yes) => format!("#define {name} 1"),
            Value::Text(text) => {
                let is_hex = self.kconfig().kind(symbol) == Some(Kind::Hex);
                let has_base = text.starts_with("0x") || text.starts_with("0X");
                let base = if is_hex && !has_base { "0x" } else { "" };
                format!("#define {name} {base}{}", self.spelled(symbol))
            }
        })
    }

    /// BusyBox's code tests an option by `ENABLE_X`, `IF_X(...)` and `IF_NOT_X(...)`.
    fn busybox_macros(&self, symbol: SymbolId) -> Vec<String> {
        let (name, prefixed) = (self.kconfig().name(symbol), self.prefixed(symbol));
        let Some(definition) = self.definition(symbol) else {
            return vec![
                format!("#undef {prefixed}"),
                format!("#define ENABLE_{name} 0"),
                format!("#define IF_{name}(...)"),
                format!("#define IF_NOT_{name}(...) __VA_ARGS__"),
            ];
        };
        if self.evaluation.value(symbol).tristate() == Tristate::Module {
            return vec![definition];
        }

        vec![
            definition,
            format!("#define ENABLE_{name} 1"),
            "#ifdef MAKE_SUID".into(),
            format!("# define IF_{name}(...) __VA_ARGS__ \"{prefixed}\""),
            "#else".into(),
            format!("# define IF_{name}(...) __VA_ARGS__"),
            "#endif".into(),
            format!("#define IF_NOT_{name}(...)"),
        ]
    }
}
