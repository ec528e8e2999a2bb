//! Which numbers and texts share their samples, and the constants that the tree names for them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::kconfig::{Condition, Entry, Kconfig, Kind, Operand, Samples, SymbolId};

/// Numbers: where two are compared with each other, each between the least and the greatest constant
/// is a sample, if there are no more than this. The comparison has a case for each.
const MOST_COMPARED: i128 = 256;

/// What the tree ties each number or text to.
#[derive(Default)]
struct Ties {
    relatives: Vec<SymbolId>,
    constants: Vec<Arc<str>>,
    is_compared_with_relative: bool,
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
                    self.note_comparison(left, right);
                }
            });
        }
    }

    fn note_comparison(&mut self, left: &Operand, right: &Operand) {
        if let (Operand::Symbol(left), Operand::Symbol(right)) = (left, right)
            && self.ties.contains_key(right)
            && let Some(ties) = self.ties.get_mut(left)
        {
            ties.is_compared_with_relative = true;
        }
    }

    fn tie(&mut self, one: &Operand, other: &Operand) {
        for (one, other) in [(one, other), (other, one)] {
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
        let (mut symbols, mut constants) = (Vec::new(), Vec::new());
        let mut are_compared = false;
        let mut pending = vec![first];
        while let Some(symbol) = pending.pop() {
            if let Some(ties) = self.ties.remove(&symbol) {
                symbols.push(symbol);
                constants.extend(ties.constants);
                pending.extend(ties.relatives);
                are_compared |= ties.is_compared_with_relative;
            }
        }

        let kconfig = self.kconfig;
        let mut kinds = symbols.iter().filter_map(|&own| kconfig.kind(own));
        let numeric = kinds.find(|&kind| kind != Kind::String);
        let with_prompts = symbols.iter().filter(|&&own| kconfig.has_prompt(own));
        let typed: Vec<_> = with_prompts.filter_map(|&own| kconfig.kind(own)).collect();

        let are_compared = are_compared && typed.len() > 1;
        if let Some(kind) = numeric.filter(|_| are_compared) {
            constants.extend(numbers_among(kind, &constants));
        }
        let mut seen = FxHashSet::default();
        constants.retain(|text| seen.insert(text.clone()));
        Samples {
            are_compared,
            ..Samples::new(symbols, numeric, &constants, &typed)
        }
    }
}

/// The numbers that lie between the constants, if they are few.
fn numbers_among(kind: Kind, constants: &[Arc<str>]) -> Vec<Arc<str>> {
    let named: Vec<_> = constants
        .iter()
        .filter_map(|own| kind.number(own))
        .collect();
    match named.iter().min().zip(named.iter().max()) {
        Some((&least, &greatest)) if greatest - least <= MOST_COMPARED => {
            let others = (least..greatest).filter(|number| !named.contains(number));
            others.map(|number| kind.spell(number).into()).collect()
        }
        _ => Vec::new(),
    }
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
