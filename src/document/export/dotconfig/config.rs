//! A whole `.config`: the symbols in the order of the menus, under the titles that are visible.

use super::configured::Configured;
use crate::base::text::printable;
use crate::model::kconfig::{EntryId, EntryKind, Family, SymbolId};

/// What a file has something to say of.
pub enum Item<'a> {
    /// Of a menu or a comment.
    Title(&'a str),
    Symbol(SymbolId),
    EndOfMenu(&'a str),
}

impl Configured {
    pub fn config(&self) -> String {
        let [warning, title] = self.heading("make");
        let mut text = format!("#\n# {warning}\n# {title}\n#");

        let marks_ends = matches!(self.family(), Family::Linux | Family::Other);
        let mut follows_end = false;
        for item in self.items() {
            match item {
                Item::Title(title) => {
                    text += &format!("\n\n#\n# {}\n#", printable(title));
                    follows_end = false;
                }
                Item::Symbol(symbol) => {
                    text += if follows_end { "\n\n" } else { "\n" };
                    text += &self.line(symbol);
                    follows_end = false;
                }
                Item::EndOfMenu(title) if marks_ends => {
                    text += &format!("\n# end of {}", printable(title));
                    follows_end = true;
                }
                Item::EndOfMenu(_) => {}
            }
        }
        text
    }

    pub(super) fn items(&self) -> Vec<Item<'_>> {
        let kconfig = self.kconfig();
        let title = |entry: EntryId| {
            let prompt = kconfig.entry(entry).prompt.as_ref();
            prompt.map_or("", |own| own.text.as_str())
        };

        let mut items = Vec::new();
        let mut open_menus: Vec<EntryId> = Vec::new();
        for (id, entry) in kconfig.tree.entries.iter_enumerated() {
            while let Some(menu) =
                open_menus.pop_if(|menu| kconfig.blocks(id).all(|own| own != *menu))
            {
                items.push(Item::EndOfMenu(title(menu)));
            }

            match entry.kind {
                EntryKind::Config(symbol) | EntryKind::MenuConfig(symbol)
                    if self.has_line_at(symbol, id) =>
                {
                    items.push(Item::Symbol(symbol));
                }
                EntryKind::Menu | EntryKind::Comment
                    if self.evaluation.prompt_visibility(id).is_on() =>
                {
                    items.push(Item::Title(title(id)));
                    open_menus.extend((entry.kind == EntryKind::Menu).then_some(id));
                }
                _ => {}
            }
        }
        items.extend(
            open_menus
                .into_iter()
                .rev()
                .map(|menu| Item::EndOfMenu(title(menu))),
        );
        items
    }

    /// BusyBox has a line at every definition of every symbol.
    fn has_line_at(&self, symbol: SymbolId, entry: EntryId) -> bool {
        let kconfig = self.kconfig();
        match self.family() {
            Family::BusyBox => kconfig.kind(symbol).is_some(),
            _ => self.evaluation.is_written(symbol) && kconfig.definitions(symbol)[0] == entry,
        }
    }
}
