//! Which numbers and texts share their samples, and the constants that the tree names for them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::kconfig::{Condition, Entry, Kconfig, Kind, Operand, Samples, SymbolId};

/// What the tree ties each number or text to.
#[derive(Default)]
struct Ties {
    relatives: Vec<SymbolId>,
    constants: Vec<Arc<str>>,
    /// Whether another copies it, is bounded by it or is compared with it.
    is_read: bool,
    is_compared: bool,
}

struct Survey<'a> {
    kconfig: &'a Kconfig,
    ties: FxHashMap<SymbolId, Ties>,
}

pub fn samples(kconfig: &Kconfig) -> FxHashMap<SymbolId, Arc<Samples>> {
    let mut survey = Survey {
        kconfig,
        ties: FxHashMap::default(),
    };
    for &symbol in &kconfig.symbols {
        if let Some(kind) = kconfig.kind(symbol).filter(|kind| !kind.is_switch()) {
            let unset = kind.unset_text(kconfig.tree.dialect.unset);
            let ties = survey.ties.entry(symbol).or_default();
            ties.constants.push(unset.into());
        }
    }
    for (symbol, text) in &kconfig.named {
        let ties = survey.ties.entry(*symbol).or_default();
        ties.constants.push(text.clone());
    }
    for entry in &kconfig.tree.entries {
        survey.read(entry);
    }

    let mut samples = FxHashMap::default();
    for symbol in &kconfig.symbols {
        if survey.ties.contains_key(symbol) {
            let shared = Arc::new(survey.take_family(*symbol));
            samples.extend(shared.symbols.iter().map(|&own| (own, shared.clone())));
        }
    }
    samples
}

impl Survey<'_> {
    fn read(&mut self, entry: &Entry) {
        if let Some(symbol) = entry.symbol() {
            let own = Operand::Symbol(symbol);
            for default in &entry.defaults {
                if let Condition::Is(value) = &default.value {
                    self.tie(&own, value);
                }
            }
            for range in &entry.ranges {
                self.tie(&own, &range.low);
                self.tie(&own, &range.high);
            }
        }

        for condition in conditions(entry) {
            condition.visit_atoms(&mut |atom| {
                if let Condition::Compare(left, _, right) = atom {
                    self.tie(left, right);
                    self.tie(right, left);
                    if let Some(ties) = self.read_by_relative(left, right) {
                        ties.is_compared = true;
                    }
                }
            });
        }
    }

    /// The ties of `read`, if both are numbers or texts.
    fn read_by_relative(&mut self, reader: &Operand, read: &Operand) -> Option<&mut Ties> {
        match (reader, read) {
            (Operand::Symbol(reader), Operand::Symbol(read)) if self.ties.contains_key(reader) => {
                self.ties.get_mut(read)
            }
            _ => None,
        }
    }

    fn tie(&mut self, reader: &Operand, read: &Operand) {
        if let Some(ties) = self.read_by_relative(reader, read) {
            ties.is_read = true;
        }

        for (one, other) in [(reader, read), (read, reader)] {
            let Operand::Symbol(symbol) = one else {
                continue;
            };
            let Some(ties) = self.ties.get_mut(symbol) else {
                continue;
            };

            match (self.kconfig.constant(other), other) {
                (Some(text), _) => ties.constants.push(text.into()),
                (None, Operand::Symbol(relative)) if !self.kconfig.is_switch(*relative) => {
                    ties.relatives.push(*relative);
                }
                (None, _) => ties.constants.extend(["n", "m", "y"].map(Arc::from)),
            }
        }
    }

    /// Takes out the symbol and all that it is tied to, directly or not.
    fn take_family(&mut self, first: SymbolId) -> Samples {
        let kconfig = self.kconfig;
        let (mut symbols, mut constants) = (Vec::new(), Vec::new());
        let (mut are_entangled, mut are_compared) = (false, false);
        let mut pending = vec![first];
        while let Some(symbol) = pending.pop() {
            if let Some(ties) = self.ties.remove(&symbol) {
                symbols.push(symbol);
                constants.extend(ties.constants);
                pending.extend(ties.relatives);
                are_entangled |= ties.is_read && kconfig.has_prompt(symbol);
                are_compared |= ties.is_compared;
            }
        }

        let mut kinds = symbols.iter().filter_map(|&own| kconfig.kind(own));
        let numeric = kinds.find(|&kind| kind != Kind::String);
        let with_prompts = symbols.iter().filter(|&&own| kconfig.has_prompt(own));
        let typed: Vec<_> = with_prompts.filter_map(|&own| kconfig.kind(own)).collect();
        if are_compared && typed.len() > 1 {
            constants.extend(neighbours(numeric, &constants, typed.len()));
        }

        let mut seen = FxHashSet::default();
        constants.retain(|text| seen.insert(text.clone()));
        Samples {
            are_entangled,
            ..Samples::new(symbols, numeric, &constants, &typed)
        }
    }
}

/// Symbols that are compared with each other must be able to differ, so each gap needs a sample for
/// each of the `count`. These are all but the one that a gap has anyway.
fn neighbours(numeric: Option<Kind>, constants: &[Arc<str>], count: usize) -> Vec<Arc<str>> {
    let Some(kind) = numeric else {
        return (1..count).map(|own| format!("text {own}").into()).collect();
    };

    let named: Vec<_> = constants
        .iter()
        .filter_map(|own| kind.number(own))
        .collect();
    let mut neighbours = Vec::new();
    for distance in 1..count as i128 {
        let above = named.iter().map(|number| number + distance);
        let below = named.iter().min().map(|least| least - distance);
        for number in above.chain(below).filter(|own| !named.contains(own)) {
            let text = kind.spell(number);
            if kind.number(&text) == Some(number) {
                neighbours.push(text.into());
            }
        }
    }
    neighbours
}

/// Every expression that the entry has.
fn conditions(entry: &Entry) -> Vec<&Condition> {
    let requirements = entry.depends.iter().chain(&entry.visible_if);
    let links = entry.selects.iter().chain(&entry.implies);

    let mut conditions: Vec<_> = requirements.map(|own| &own.condition).collect();
    conditions.extend(entry.prompt.iter().flat_map(|own| &own.condition));
    conditions.extend(entry.defaults.iter().map(|own| &own.value));
    conditions.extend(entry.defaults.iter().flat_map(|own| &own.condition));
    conditions.extend(links.flat_map(|own| &own.condition));
    conditions.extend(entry.ranges.iter().flat_map(|own| &own.condition));
    conditions
}
