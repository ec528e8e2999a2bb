//! The values that variables have left, as the texts that scripts and exports get.
//!
//! The solver knows a number of a Kconfig tree only by its samples. Here each stands for its whole
//! span again: a narrow number lists its values, and a wide one has bounds.

use rustc_hash::FxHashSet;

use crate::base::IdRange;
use crate::level::Domains;
use crate::model::kconfig::{Kconfig, Kind, Sample, Span};
use crate::model::{Model, ValueSet, VarId};

/// A level that is weaker than `gic` may leave a sample that no range allows. If that stands for more
/// numbers than this, it is listed by itself.
const WIDEST_SPAN: i128 = 1024;

/// Some values of one variable.
pub struct Texts {
    pub var: VarId,
    pub texts: Vec<String>,
}

/// The least and the greatest value of a ranged number of a tree.
#[derive(Clone, Copy)]
pub struct NumberBounds {
    pub low: i128,
    pub high: i128,
    kind: Kind,
}

impl NumberBounds {
    /// In the base of their symbol.
    pub fn spelled(self) -> (String, String) {
        (spelled(self.kind, self.low), spelled(self.kind, self.high))
    }
}

fn spelled(kind: Kind, number: i128) -> String {
    match kind {
        Kind::Hex => format!("{number:#x}"),
        _ => number.to_string(),
    }
}

/// The numbers of a tree that have bounds in place of a list.
pub fn ranged_numbers(model: &Model) -> &[VarId] {
    model.kconfig().map_or(&[], |kconfig| &kconfig.ranged)
}

pub fn is_ranged(model: &Model, var: VarId) -> bool {
    model.domain(var).is_ranged() || ranged_numbers(model).binary_search(&var).is_ok()
}

/// `None` unless the variable is a ranged number of a tree, and has a number left.
pub fn number_bounds(model: &Model, domains: &Domains, var: VarId) -> Option<NumberBounds> {
    let kconfig = model.kconfig().filter(|_| is_ranged(model, var))?;
    let kind = kconfig.kind(kconfig.symbols[var])?;
    if let Some(value) = exact_value(model, kconfig, domains, var) {
        let low = kind.number(&model.show(var, value))?;
        return Some(NumberBounds {
            low,
            high: low,
            kind,
        });
    }

    let mut spans = samples_left(model, kconfig, domains, var).filter_map(|own| match own.span {
        Span::Numbers { low, high } => Some((low, high)),
        Span::Itself | Span::OtherTexts => None,
    });
    let (low, first_high) = spans.next()?;
    let high = spans.last().map_or(first_high, |(_, high)| high);
    Some(NumberBounds { low, high, kind })
}

/// Empty for a ranged variable.
pub fn values(model: &Model, domains: &Domains, var: VarId) -> Vec<String> {
    let Some(kconfig) = model.kconfig().filter(|_| model.domain(var).is_open()) else {
        let left = domains.values(model, var);
        return left.map(|value| model.show_value(value).into()).collect();
    };
    if is_ranged(model, var) {
        return Vec::new();
    }
    if let Some(value) = exact_value(model, kconfig, domains, var) {
        return vec![model.show(var, value).into()];
    }

    let kind = kconfig.kind(kconfig.symbols[var]).unwrap_or(Kind::String);
    let mut texts = Vec::new();
    for sample in samples_left(model, kconfig, domains, var) {
        match sample.span {
            Span::Numbers { low, high }
                if kind != Kind::String && (1..WIDEST_SPAN).contains(&(high - low)) =>
            {
                texts.extend((low..=high).map(|number| spelled(kind, number)));
            }
            _ => texts.push(sample.text.to_string()),
        }
    }
    texts
}

fn samples_left<'a>(
    model: &'a Model,
    kconfig: &'a Kconfig,
    domains: &'a Domains,
    var: VarId,
) -> impl Iterator<Item = &'a Sample> {
    let (samples, ids) = (
        &kconfig.samples[&kconfig.symbols[var]].list,
        model.value_ids(var),
    );
    let left = domains.values(model, var);
    left.map(move |value| &samples[ids.position_of(value)])
}

/// The value that a decision gives to it, or to a symbol that it can only have copied.
fn exact_value(model: &Model, kconfig: &Kconfig, domains: &Domains, var: VarId) -> Option<i64> {
    let symbol = kconfig.symbols[var];
    if domains.typed.is_empty() || kconfig.has_prompt(symbol) {
        return domains.typed_value(var);
    }

    let only = domains.only_value(model, var)?;
    let relatives = kconfig.samples[&symbol].symbols.iter();
    let mut typed = relatives.filter_map(|&own| domains.typed_value(kconfig.var(own)?));
    typed.find(|&value| model.value_id(var, value) == model.value_id(var, only))
}

fn open_variables(model: &Model) -> impl Iterator<Item = VarId> {
    let vars = model.kconfig().into_iter().flat_map(|_| model.vars());
    vars.filter(|&var| model.domain(var).is_open())
}

/// The values that some domains have and others lack. The two parts make up the whole.
pub struct Surplus {
    /// Of the variables whose values are each their own.
    pub listed: ValueSet,
    /// Of the numbers and texts of a tree.
    pub open: Vec<Texts>,
}

impl Surplus {
    pub fn all(model: &Model, domains: &Domains) -> Surplus {
        let none = Domains {
            present: ValueSet::empty(model.value_count()),
            ..Domains::default()
        };
        Surplus::of(model, domains, &none)
    }

    pub fn of(model: &Model, domains: &Domains, other: &Domains) -> Surplus {
        let mut listed = domains.present.clone();
        listed.subtract(&other.present);
        for hidden in IdRange::of_indices(model.shown_values().len()..model.value_count()) {
            listed.remove(hidden);
        }

        let mut open = Vec::new();
        for var in open_variables(model) {
            let samples = model.value_ids(var);
            let has_more_samples = listed.count_within(samples.clone()) > 0;
            if has_more_samples {
                for sample in samples {
                    listed.remove(sample);
                }
            }

            let exact = |own| exact_value(model, model.kconfig()?, own, var);
            if has_more_samples || exact(domains) != exact(other) {
                let kept: FxHashSet<String> = values(model, other, var).into_iter().collect();
                let mut texts = values(model, domains, var);
                texts.retain(|text| !kept.contains(text));
                open.extend((!texts.is_empty()).then_some(Texts { var, texts }));
            }
        }
        Surplus { listed, open }
    }

    /// For each variable that has any, in order.
    pub fn into_texts(self, model: &Model) -> Vec<Texts> {
        let listed: Vec<_> = self.listed.iter().collect();
        let mut all = self.open;
        for own in listed.chunk_by(|&one, &other| model.owner(one) == model.owner(other)) {
            all.push(Texts {
                var: model.owner(own[0]),
                texts: own
                    .iter()
                    .map(|&value| model.show_value(value).into())
                    .collect(),
            });
        }
        all.sort_by_key(|own| own.var);
        all
    }
}
