//! An order in which each symbol comes after all that decides its value. Kconfig allows no cycle.

use super::structure::{ChoiceId, Kconfig, Link, Need, Order, Unit, UnitId};
use super::tree::{Condition, EntryId, Kind, Operand, Select, SymbolId, Tree};
use crate::base::text::join;
use crate::base::{IdVec, InputError};

/// Something that a unit's value is worked out from.
pub(super) enum Input<'a> {
    Operand(&'a Operand),
    Symbol(SymbolId),
    Mode(ChoiceId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    Open,
    Placed(UnitId),
}

impl Kconfig {
    /// It is refused if a symbol depends on itself.
    pub fn new(tree: Tree) -> Result<Kconfig, InputError> {
        let mut kconfig = Kconfig::unordered(tree);
        kconfig.order = Sorting::new(&kconfig).finish()?;
        Ok(kconfig)
    }

    /// With repeats.
    pub(super) fn inputs(&self, unit: Unit) -> Vec<Input<'_>> {
        let mut inputs = Inputs {
            kconfig: self,
            found: Vec::new(),
        };
        match unit {
            Unit::Symbol(symbol) => inputs.add_symbol(symbol),
            Unit::Choice(choice) => inputs.add_choice(choice),
        }
        inputs.found
    }
}

struct Inputs<'a> {
    kconfig: &'a Kconfig,
    found: Vec<Input<'a>>,
}

impl<'a> Inputs<'a> {
    fn add_choice(&mut self, id: ChoiceId) {
        let choice = &self.kconfig.choices[id];
        self.add_prompt(choice.entry);
        for default in &self.kconfig.entry(choice.entry).defaults {
            self.add_conditions(&default.condition);
        }
        if choice.kind == Kind::Tristate {
            self.add_modules();
        }

        for &member in &choice.members {
            self.add_symbol(member);
        }
        self.found
            .retain(|own| !matches!(own, Input::Mode(mode) if *mode == id));
    }

    fn add_symbol(&mut self, symbol: SymbolId) {
        let kconfig = self.kconfig;
        if kconfig.kind(symbol) == Some(Kind::Tristate) && kconfig.tree.modules != Some(symbol) {
            self.add_modules();
        }

        for &entry in kconfig.definitions(symbol) {
            self.add_prompt(entry);
            for default in &kconfig.entry(entry).defaults {
                self.add_conditions([&default.value]);
                self.add_conditions(&default.condition);
            }
            for range in &kconfig.entry(entry).ranges {
                self.found
                    .extend([&range.low, &range.high].map(Input::Operand));
                self.add_conditions(&range.condition);
            }
        }

        for &link in kconfig.selected_by(symbol) {
            self.add_link(link, kconfig.select(link));
        }
        for &link in kconfig.implied_by(symbol) {
            self.add_link(link, kconfig.imply(link));
        }
    }

    fn add_link(&mut self, link: Link, select: &'a Select) {
        self.found.push(Input::Symbol(link.source));
        self.add_needs(link.entry);
        self.add_conditions(&select.condition);
    }

    fn add_prompt(&mut self, entry: EntryId) {
        self.add_needs(entry);
        if self.kconfig.entry(entry).prompt.is_some() {
            self.add_conditions(self.kconfig.prompt_conditions(entry));
        }
    }

    fn add_needs(&mut self, entry: EntryId) {
        for need in self.kconfig.needs(entry) {
            match need {
                Need::Stated { requirement, .. } => self.add_conditions([&requirement.condition]),
                Need::Mode(choice) | Need::WholeMode(choice) => {
                    self.found.push(Input::Mode(choice));
                }
            }
        }
    }

    fn add_conditions(&mut self, conditions: impl IntoIterator<Item = &'a Condition>) {
        for condition in conditions {
            condition.visit_operands(&mut |operand| match operand {
                Operand::Constant(text) if &**text == "m" => self.add_modules(),
                _ => self.found.push(Input::Operand(operand)),
            });
        }
    }

    fn add_modules(&mut self) {
        self.found
            .extend(self.kconfig.tree.modules.map(Input::Symbol));
    }
}

/// A depth-first search with a stack of its own, since a chain of dependencies may be long. Nodes
/// are the symbols, and then the choices.
struct Sorting<'a> {
    kconfig: &'a Kconfig,
    marks: Vec<Mark>,
    order: Order,
}

struct Visit {
    unit: Unit,
    inputs: Vec<Unit>,
    next: usize,
}

impl<'a> Sorting<'a> {
    fn new(kconfig: &'a Kconfig) -> Self {
        Sorting {
            kconfig,
            marks: vec![Mark::Unseen; kconfig.tree.symbols.len() + kconfig.choices.len()],
            order: Order::default(),
        }
    }

    fn finish(mut self) -> Result<Order, InputError> {
        let kconfig = self.kconfig;
        for &symbol in &kconfig.symbols {
            self.place(self.unit_of(symbol))?;
        }
        for choice in kconfig.choices.keys() {
            self.place(Unit::Choice(choice))?;
        }

        let place_of = |symbol| match self.marks[self.node(self.unit_of(symbol))] {
            Mark::Placed(place) => Some(place),
            Mark::Unseen | Mark::Open => None,
        };
        let of_symbol: IdVec<_, _> = kconfig.tree.symbols.keys().map(place_of).collect();
        Ok(Order {
            of_symbol,
            ..self.order
        })
    }

    fn unit_of(&self, symbol: SymbolId) -> Unit {
        match self.kconfig.choice_of(symbol) {
            Some(choice) => Unit::Choice(choice),
            None => Unit::Symbol(symbol),
        }
    }

    fn node(&self, unit: Unit) -> usize {
        match unit {
            Unit::Symbol(symbol) => symbol.index(),
            Unit::Choice(choice) => self.kconfig.tree.symbols.len() + choice.index(),
        }
    }

    fn open(&mut self, unit: Unit) -> Visit {
        let node = self.node(unit);
        self.marks[node] = Mark::Open;

        let mut inputs = Vec::new();
        for input in self.kconfig.inputs(unit) {
            match input {
                Input::Symbol(symbol) | Input::Operand(&Operand::Symbol(symbol)) => {
                    inputs.extend(self.kconfig.kind(symbol).map(|_| self.unit_of(symbol)));
                }
                Input::Mode(choice) => inputs.push(Unit::Choice(choice)),
                Input::Operand(_) => {}
            }
        }
        inputs.sort_unstable_by_key(|&input| self.node(input));
        inputs.dedup();
        Visit {
            unit,
            inputs,
            next: 0,
        }
    }

    fn place(&mut self, unit: Unit) -> Result<(), InputError> {
        if self.marks[self.node(unit)] != Mark::Unseen {
            return Ok(());
        }

        let mut path = vec![self.open(unit)];
        while let Some(mut visit) = path.pop() {
            let Some(&input) = visit.inputs.get(visit.next) else {
                self.close(&visit);
                continue;
            };
            visit.next += 1;
            path.push(visit);

            match self.marks[self.node(input)] {
                Mark::Unseen => path.push(self.open(input)),
                Mark::Open => return Err(self.cycle(input, &path)),
                Mark::Placed(_) => {}
            }
        }
        Ok(())
    }

    fn close(&mut self, visit: &Visit) {
        let place = self.order.units.push_and_get_key(visit.unit);
        self.order.readers.push(Vec::new());
        for &input in &visit.inputs {
            if let Mark::Placed(earlier) = self.marks[self.node(input)] {
                self.order.readers[earlier].push(place);
            }
        }

        let node = self.node(visit.unit);
        self.marks[node] = Mark::Placed(place);
    }

    fn cycle(&self, first: Unit, path: &[Visit]) -> InputError {
        let kconfig = self.kconfig;
        let describe = |unit: Unit| {
            let (name, entry) = match unit {
                Unit::Symbol(symbol) => (kconfig.name(symbol).into(), kconfig.home(symbol)),
                Unit::Choice(choice) => {
                    (kconfig.show_choice(choice), kconfig.choices[choice].entry)
                }
            };
            (name, kconfig.show_location(kconfig.entry(entry).location))
        };

        let (name, location) = describe(first);
        let units = path.iter().map(|visit| visit.unit);
        let others = units.skip_while(|&unit| unit != first).skip(1);
        let mut steps: Vec<_> = others
            .map(describe)
            .map(|(name, location)| format!("{name} ({location})"))
            .collect();
        steps.push(name.clone());

        let chain = join(steps, ", which rests on ");
        let message = format!("recursive dependency: the value of {name} rests on {chain}");
        InputError::new(location, message)
    }
}
