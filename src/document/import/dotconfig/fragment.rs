//! Fragments for a tree, merged as `merge_config.sh` merges them: the later line wins.

use rustc_hash::FxHashMap;

use super::lines::{Assignment, Lines};
use crate::base::error::offset_in;
use crate::base::{Fault, InputError};
use crate::document::reply::{Notice, TreeNotice, WantedLine};
use crate::format::Source;
use crate::model::kconfig::{ChoiceId, Kconfig, Tristate, Value};
use crate::model::{Model, VarId};

/// A line that counts.
pub struct Wish {
    pub var: VarId,
    pub value: Value,
    pub line: WantedLine,
}

#[derive(Default)]
pub struct Fragments {
    /// In the order of their lines, with a gap for each that a later one has overridden.
    wishes: Vec<Option<Wish>>,
    place_of: FxHashMap<VarId, usize>,
    /// The place of the last line that turns a member on.
    pick_of: FxHashMap<ChoiceId, usize>,
    pub notices: Vec<Notice>,
}

impl Fragments {
    /// `None` unless the model is a tree's, and each source is a fragment.
    pub fn read(sources: &[Source], model: &Model) -> Result<Option<Fragments>, InputError> {
        let Some(kconfig) = model.kconfig() else {
            return Ok(None);
        };

        let mut fragments = Fragments::default();
        for source in sources {
            let is_remark = |line: &str| line.is_empty() || line == "#" || line.starts_with("# ");
            match Lines::of_fragment(source, &kconfig.tree.dialect) {
                Some(lines) => fragments.add_file(source, &lines, model, kconfig)?,
                None if source.text.lines().map(str::trim).all(is_remark) => {
                    fragments
                        .notices
                        .push(Notice::NothingToImport(source.name.clone().into()));
                }
                None => return Ok(None),
            }
        }
        Ok(Some(fragments))
    }

    pub fn wishes(&self) -> impl Iterator<Item = &Wish> {
        self.wishes.iter().flatten()
    }

    fn add_file(
        &mut self,
        source: &Source,
        lines: &Lines,
        model: &Model,
        kconfig: &Kconfig,
    ) -> Result<(), InputError> {
        if let Some(&at) = lines.unread.first() {
            let prefix = kconfig.tree.dialect.prefix();
            let message = format!("expected {prefix}NAME=VALUE or \"# {prefix}NAME is not set\"");
            return Err(source.locate(Fault::new(at, message)));
        }

        let assignments = lines.assignments(model, kconfig, &mut self.notices);
        let offsets: Vec<_> = assignments
            .iter()
            .map(|own| offset_in(&source.text, own.line))
            .collect();
        let mut overridden = Vec::new();
        for (Assignment { var, value, line }, number) in
            assignments.into_iter().zip(source.line_numbers(&offsets))
        {
            let line = WantedLine {
                file: source.name.clone().into(),
                number: Some(number),
                text: line.into(),
            };
            overridden.extend(self.add(Wish { var, value, line }, kconfig));
        }

        if !overridden.is_empty() {
            overridden.sort_unstable();
            overridden.dedup();
            let (file, vars) = (source.name.clone().into(), overridden);
            self.notices
                .push(TreeNotice::Overriding { file, vars }.into());
        }
        Ok(())
    }

    /// Gives the variables whose earlier lines it contradicts.
    fn add(&mut self, wish: Wish, kconfig: &Kconfig) -> Vec<VarId> {
        let place = self.wishes.len();
        let mut earlier = Vec::from_iter(self.place_of.insert(wish.var, place));
        if let Some(choice) = kconfig.choice_of(kconfig.symbols[wish.var])
            && wish.value.tristate() == Tristate::Yes
        {
            earlier.extend(self.pick_of.insert(choice, place));
        }

        let mut overridden = Vec::new();
        for place in earlier {
            if let Some(old) = self.wishes[place].take()
                && (old.var != wish.var || old.value != wish.value)
            {
                overridden.push(old.var);
            }
        }
        self.wishes.push(Some(wish));
        overridden
    }
}
