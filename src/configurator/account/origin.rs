//! Why a symbol has the value that it has in one configuration.

use rustc_hash::FxHashSet;

use crate::configurator::proposal::Start;
use crate::model::kconfig::{
    ChoiceId, Condition, EntryId, Evaluation, Flaw, Kconfig, Kind, Link, Location, Need, SymbolId,
    Tristate, Value,
};
use crate::model::{Model, Solution};

/// One of the parts that `&&` joins in a `depends on`, an `if` or a prompt's condition.
#[derive(Clone, Debug, PartialEq)]
pub struct Dependency {
    pub condition: Condition,
    pub location: Location,
    /// The `if`, menu or choice that the line belongs to, if it is inherited.
    pub block: Option<EntryId>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// A decision sets it.
    Chosen,
    /// Its prompt has to be answered otherwise than the start and the defaults would.
    Prompt,
    /// Likewise, but under no decision: the start has these faults without it.
    Mending(Vec<Overreach>),
    Start,
    Selected(Vec<Link>),
    /// These selected it before a step, and no longer do.
    Deselected(Vec<Link>),
    Implied(Vec<Link>),
    Default(Location),
    /// This default applied before a step, and none does after it.
    Lapsed(Location),
    Unmet(Dependency),
    /// The dependency is only `m`.
    Limited(Dependency),
    /// Its prompt needs this, and nothing else turns it on.
    Unprompted(Dependency),
    /// It would be `m` if modules were on.
    NoModules,
    /// The range that it has been moved into.
    Clamped(Location),
    /// This other member of its choice is on.
    Rival(SymbolId),
    ChoiceOff(ChoiceId),
    /// It is a switch with no prompt, and nothing selects it.
    Unselected,
    /// No line, `select` or default gives it a value.
    Nothing,
}

impl Dependency {
    /// Those of an entry's own lines, and then those that it inherits, each condition once.
    pub fn all_of(kconfig: &Kconfig, entry: EntryId) -> Vec<Dependency> {
        let mut all: Vec<Dependency> = Vec::new();
        for need in kconfig.needs(entry) {
            let Need::Stated {
                entry: owner,
                requirement,
                ..
            } = need
            else {
                continue;
            };
            let block = (owner != entry).then_some(owner);
            for part in Dependency::parts(&requirement.condition, requirement.location) {
                if all.iter().all(|own| own.condition != part.condition) {
                    all.push(Dependency { block, ..part });
                }
            }
        }
        all
    }

    /// What an entry's prompt needs beyond those.
    pub fn of_prompt(kconfig: &Kconfig, entry: EntryId) -> Vec<Dependency> {
        let mut all = Vec::new();
        let Some(prompt) = &kconfig.entry(entry).prompt else {
            return all;
        };

        if let Some(condition) = &prompt.condition {
            all.extend(Dependency::parts(condition, prompt.location));
        }
        for block in kconfig.blocks(entry) {
            for own in &kconfig.entry(block).visible_if {
                all.extend(Dependency::parts(&own.condition, own.location));
            }
        }
        all
    }

    pub fn parts(condition: &Condition, location: Location) -> impl Iterator<Item = Dependency> {
        let conjuncts = condition.conjuncts().into_iter().cloned();
        conjuncts.map(move |condition| Dependency {
            condition,
            location,
            block: None,
        })
    }
}

impl Origin {
    /// What the tree alone has to say of a value. `None` if it leaves that to a visible prompt.
    pub fn imposed(evaluation: &Evaluation, symbol: SymbolId) -> Option<Origin> {
        let kconfig = &*evaluation.kconfig;
        let selected = evaluation.selected(symbol);
        if selected.is_on() && selected >= evaluation.value(symbol).tristate() {
            return Some(Origin::Selected(selectors(evaluation, symbol)));
        }
        if evaluation.visibility(symbol).is_on() {
            return None;
        }

        let is_met = |&entry: &EntryId| evaluation.dependencies(entry).is_on();
        if !kconfig.definitions(symbol).iter().any(is_met) {
            return Some(Origin::unmet(evaluation, kconfig.home(symbol)));
        }

        let unstated = Origin::unstated(evaluation, symbol);
        let needs = Dependency::of_prompt(kconfig, kconfig.home(symbol));
        Some(match first_at(evaluation, needs, Tristate::No) {
            Some(need) if unstated == Origin::Nothing => Origin::Unprompted(need),
            None if unstated == Origin::Nothing && !kconfig.selected_by(symbol).is_empty() => {
                Origin::Unselected
            }
            _ => unstated,
        })
    }

    /// The entry's dependencies must be unmet. Those of a modal choice around it count as its own.
    fn unmet(evaluation: &Evaluation, entry: EntryId) -> Origin {
        let kconfig = &*evaluation.kconfig;
        let needs = Dependency::all_of(kconfig, entry);
        if let Some(need) = first_at(evaluation, needs, Tristate::No) {
            return Origin::Unmet(need);
        }

        match kconfig.blocks(entry).find_map(|own| kconfig.choice_at(own)) {
            Some(choice)
                if evaluation
                    .dependencies(kconfig.choices[choice].entry)
                    .is_on() =>
            {
                Origin::ChoiceOff(choice)
            }
            Some(choice) => Origin::unmet(evaluation, kconfig.choices[choice].entry),
            None => Origin::Nothing,
        }
    }

    /// Of a symbol that no line gives its value.
    fn unstated(evaluation: &Evaluation, symbol: SymbolId) -> Origin {
        let kconfig = &*evaluation.kconfig;
        let is_on = evaluation.value(symbol).tristate().is_on();
        if let Some(choice) = kconfig.choice_of(symbol).filter(|_| is_on) {
            return Origin::Default(kconfig.entry(kconfig.choices[choice].entry).location);
        }

        let mut implying = kconfig.implied_by(symbol).to_vec();
        implying.retain(|&link| evaluation.asked_by(link, kconfig.imply(link)).is_on());
        match evaluation.default(symbol) {
            _ if is_on && !implying.is_empty() => Origin::Implied(implying),
            Some((default, _)) => Origin::Default(default.location),
            None => Origin::Nothing,
        }
    }
}

/// A symbol that is selected beyond what it depends on.
#[derive(Clone, Debug, PartialEq)]
pub struct Overreach {
    pub symbol: SymbolId,
    pub selectors: Vec<Link>,
    /// The dependency that is furthest from being met.
    pub need: Option<Dependency>,
}

impl Overreach {
    pub fn all_in(evaluation: &Evaluation) -> Vec<Overreach> {
        let kconfig = &*evaluation.kconfig;
        let mut all = Vec::new();
        for &symbol in &kconfig.symbols {
            if evaluation.flaw(symbol) != Some(Flaw::UnmetDependency) {
                continue;
            }

            let definitions = kconfig.dependent_definitions(symbol);
            let needs = definitions.flat_map(|entry| Dependency::all_of(kconfig, entry));
            all.push(Overreach {
                symbol,
                selectors: selectors(evaluation, symbol),
                need: needs.min_by_key(|need| evaluation.judge(&need.condition)),
            });
        }
        all
    }
}

/// The `select`s that ask anything of the symbol.
pub fn selectors(evaluation: &Evaluation, symbol: SymbolId) -> Vec<Link> {
    let kconfig = &*evaluation.kconfig;
    let mut links = kconfig.selected_by(symbol).to_vec();
    links.retain(|&link| evaluation.asked_by(link, kconfig.select(link)).is_on());
    links
}

fn first_at(evaluation: &Evaluation, needs: Vec<Dependency>, at: Tristate) -> Option<Dependency> {
    let mut needs = needs.into_iter();
    needs.find(|need| evaluation.judge(&need.condition) == at)
}

/// A solution, read as a start with the fewest lines added to it.
pub struct Reading<'a> {
    model: &'a Model,
    start: Option<&'a Start>,
    pub evaluation: Evaluation,
    added: FxHashSet<SymbolId>,
}

impl<'a> Reading<'a> {
    /// It takes two passes over the symbols. `None` unless the model is a tree's.
    pub fn of(model: &'a Model, start: Option<&'a Start>, solution: &Solution) -> Option<Self> {
        let mut evaluation = model.evaluation(|var| start?.values[var])?;
        model.steer(&mut evaluation, solution);
        Some(Reading {
            model,
            start,
            added: evaluation.added_lines().map(|(own, _)| own).collect(),
            evaluation,
        })
    }

    pub fn origin(&self, symbol: SymbolId) -> Origin {
        let evaluation = &self.evaluation;
        if let Some(imposed) = Origin::imposed(evaluation, symbol) {
            return imposed;
        }
        if let Some(rival) = self.rival(symbol) {
            return Origin::Rival(rival);
        }
        if self.added.contains(&symbol) {
            return Origin::Prompt;
        }

        match self.stated(symbol) {
            Some(stated) if stated == *evaluation.value(symbol) => Origin::Start,
            Some(stated) => self.correction(symbol, &stated),
            None => Origin::unstated(evaluation, symbol),
        }
    }

    fn stated(&self, symbol: SymbolId) -> Option<Value> {
        let var = self.evaluation.kconfig.var(symbol)?;
        Some(self.model.kconfig_value(var, self.start?.values[var]?))
    }

    fn rival(&self, symbol: SymbolId) -> Option<SymbolId> {
        let kconfig = &*self.evaluation.kconfig;
        let mut members = kconfig.choices[kconfig.choice_of(symbol)?].members.iter();
        let is_picked = |&&own: &&SymbolId| self.evaluation.value(own).tristate() == Tristate::Yes;
        members
            .find(is_picked)
            .copied()
            .filter(|&own| own != symbol)
    }

    /// Why a visible symbol is not as the start states it.
    fn correction(&self, symbol: SymbolId, stated: &Value) -> Origin {
        let evaluation = &self.evaluation;
        let kconfig = &*evaluation.kconfig;
        if let Some(range) = evaluation.range(symbol) {
            return Origin::Clamped(range.location);
        }

        let is_tristate = kconfig.kind(symbol) == Some(Kind::Tristate);
        if is_tristate && stated.tristate() == Tristate::Module && !evaluation.has_modules() {
            return Origin::NoModules;
        }

        let home = kconfig.home(symbol);
        let mut needs = Dependency::all_of(kconfig, home);
        needs.extend(Dependency::of_prompt(kconfig, home));
        match first_at(evaluation, needs, Tristate::Module) {
            Some(need) if is_tristate => Origin::Limited(need),
            _ => Origin::unstated(evaluation, symbol),
        }
    }
}
