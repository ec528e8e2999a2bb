//! An explanation's rules as lines of the tree, in order from the question to the decisions.
//!
//! Each step is a fact about the tree, true by itself. So a chain may be cut anywhere.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::applying::{Fallback, suppliers};
use super::constants::settled_value;
use super::origin::Dependency;
use crate::configurator::decision::Decision;
use crate::model::kconfig::{
    ChoiceId, Condition, EntryId, Evaluation, Kconfig, Link, Operand, Range, Statement, SymbolId,
    Tristate,
};
use crate::model::{Constraint, Model, VarId};

/// The end of a `select` or a dependency from which a chain comes to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The symbol whose definition has the line.
    Source,
    Target,
}

#[derive(Clone, Debug)]
pub enum Fact {
    /// With only those parts of the line that matter here.
    Depends {
        symbol: SymbolId,
        on: Dependency,
        from: Side,
    },
    /// For each of the symbol's definitions that depends on anything, the parts that matter.
    DependsOnAny {
        symbol: SymbolId,
        options: Vec<Dependency>,
    },
    /// The same bounds only how far it may be selected.
    SelectedWithin {
        symbol: SymbolId,
        options: Vec<Dependency>,
    },
    InChoice {
        symbol: SymbolId,
        choice: ChoiceId,
    },
    Selects {
        link: Link,
        from: Side,
    },
    NeedsCause(SymbolId),
    Defaulted(SymbolId),
    /// The same, with only the line that would apply.
    FallsBack(Fallback),
    NeedsModules(SymbolId),
    InRange(SymbolId),
    /// The same, with only the line that would apply, and what its ends come to.
    Bounded {
        symbol: SymbolId,
        range: Range,
        ends: [String; 2],
    },
    /// With the members that matter here.
    AtMostOne(ChoiceId, Vec<SymbolId>),
    AtLeastOne(ChoiceId),
}

#[derive(Clone, Debug)]
pub struct ChainStep {
    pub fact: Fact,
    /// The place of the step that leads to it, which is earlier.
    pub parent: Option<usize>,
    /// The places, among the explanation's decisions, of those that pick values of its symbols.
    pub decisions: Vec<usize>,
}

/// Depth first: each step is followed by all that it leads to.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    pub steps: Vec<ChainStep>,
}

impl Chain {
    /// It is empty unless the model is a tree's.
    pub fn of(
        model: &Model,
        rules: &[Arc<Constraint>],
        decisions: &[Decision],
        supposed: &[Arc<Constraint>],
    ) -> Chain {
        let Some(kconfig) = model.kconfig().filter(|_| !rules.is_empty()) else {
            return Chain::default();
        };

        let given = supposed
            .iter()
            .chain(decisions.iter().rev().map(|own| &own.rule));
        let roots = Vec::from_iter(given.flat_map(|rule| rule.scope.iter().copied()));
        let mut graph = Graph::new(kconfig, stated(model, kconfig, rules), &roots);
        graph.spread();
        graph.chain(decisions)
    }

    /// Whether it has the defaults or the ranges of this symbol.
    pub fn has_lines_of(&self, symbol: SymbolId) -> bool {
        let mut facts = self.steps.iter().map(|step| &step.fact);
        facts
            .any(|fact| matches!(*fact, Fact::Defaulted(own) | Fact::InRange(own) if own == symbol))
    }

    /// Puts the lines that apply in place of all the defaults and ranges of a number or a text,
    /// and of those that it takes them from. `evaluation` has all that is given but its value.
    pub fn narrow_to(&mut self, evaluation: &Evaluation, number: SymbolId) {
        let suppliers = suppliers(evaluation, number);
        for step in &mut self.steps {
            match step.fact {
                Fact::Defaulted(own) if suppliers.contains(&own) => {
                    if let Some(fallback) = Fallback::of(evaluation, own) {
                        step.fact = Fact::FallsBack(fallback);
                    }
                }
                Fact::InRange(symbol) if symbol == number => {
                    if let Some(range) = evaluation.range(symbol) {
                        let ends = [&range.low, &range.high];
                        step.fact = Fact::Bounded {
                            symbol,
                            range: range.clone(),
                            ends: ends.map(|end| evaluation.term(end).text.into()),
                        };
                    }
                }
                _ => {}
            }
        }
    }

    /// If the `causes` themselves hide the number's prompt, the step that says so is the reason,
    /// and the others only rule out defaults that do not apply.
    pub fn cut_to_hiding(&mut self, number: SymbolId, causes: &[SymbolId]) {
        let says_it_all = |step: &&ChainStep| match &step.fact {
            Fact::FallsBack(Fallback {
                symbol,
                hidden_by: Some(need),
                ..
            }) => *symbol == number && causes.iter().all(|&own| need.condition.mentions(own)),
            _ => false,
        };
        if let Some(step) = self.steps.iter().find(says_it_all) {
            self.steps = vec![ChainStep {
                parent: None,
                ..step.clone()
            }];
        }
    }
}

/// A rule of the explanation.
struct Node<'a> {
    statement: Statement,
    scope: &'a [VarId],
    is_reached: bool,
    /// The variable by which it was reached.
    through: Option<VarId>,
    children: Vec<usize>,
}

/// Finds the rules by their addresses, in one light pass.
fn stated<'a>(model: &'a Model, kconfig: &Kconfig, rules: &[Arc<Constraint>]) -> Vec<Node<'a>> {
    let mut addresses = Vec::from_iter(rules.iter().map(Arc::as_ptr));
    addresses.sort_unstable();

    let mut nodes = Vec::new();
    for (rule, &statement) in model.constraints.iter().zip(&kconfig.statements) {
        if addresses.binary_search(&Arc::as_ptr(rule)).is_ok() {
            nodes.push(Node {
                statement,
                scope: &rule.scope,
                is_reached: false,
                through: None,
                children: Vec::new(),
            });
        }
    }
    nodes
}

/// Rules, linked by the variables that they share.
struct Graph<'a> {
    kconfig: &'a Kconfig,
    nodes: Vec<Node<'a>>,
    on_var: FxHashMap<VarId, Vec<usize>>,
    /// The variables of the question, and then those of the decisions.
    roots: &'a [VarId],
    tops: Vec<usize>,
}

impl<'a> Graph<'a> {
    fn new(kconfig: &'a Kconfig, nodes: Vec<Node<'a>>, roots: &'a [VarId]) -> Self {
        let mut on_var: FxHashMap<VarId, Vec<usize>> = FxHashMap::default();
        for (place, node) in nodes.iter().enumerate() {
            for &var in node.scope {
                on_var.entry(var).or_default().push(place);
            }
        }
        Graph {
            kconfig,
            nodes,
            on_var,
            roots,
            tops: Vec::new(),
        }
    }

    /// Gives each rule its parent, breadth first. A chain ends at a decision, so that the other
    /// rules on a decided symbol are reached from their own side.
    fn spread(&mut self) {
        for &root in self.roots {
            let reached = self.reach(root);
            self.tops.extend(&reached);

            let mut pending = VecDeque::from(reached);
            while let Some(place) = pending.pop_front() {
                for &var in self.nodes[place].scope {
                    if !self.roots.contains(&var) {
                        let children = self.reach(var);
                        pending.extend(&children);
                        self.nodes[place].children.extend(children);
                    }
                }
            }
        }

        let unreached = (0..self.nodes.len()).filter(|&place| !self.nodes[place].is_reached);
        self.tops.extend(unreached);
    }

    fn reach(&mut self, var: VarId) -> Vec<usize> {
        let mut places = self.on_var.get(&var).cloned().unwrap_or_default();
        places.retain(|&place| !self.nodes[place].is_reached);
        // Of a number, the range is the first thing to know.
        places.sort_by_key(|&place| !matches!(self.nodes[place].statement, Statement::InRange(_)));
        for &place in &places {
            self.nodes[place].is_reached = true;
            self.nodes[place].through = Some(var);
        }
        places
    }

    fn chain(&self, decisions: &[Decision]) -> Chain {
        let mut steps = Vec::new();
        let mut pending = Vec::from_iter(self.tops.iter().rev().map(|&place| (place, None)));
        while let Some((place, parent)) = pending.pop() {
            let node = &self.nodes[place];
            let Some(fact) = self.fact(node) else {
                continue;
            };

            let children = node.children.iter().rev();
            pending.extend(children.map(|&child| (child, Some(steps.len()))));
            let is_on_it = |&at: &usize| node.scope.iter().any(|&var| decisions[at].is_on(var));
            steps.push(ChainStep {
                fact,
                parent,
                decisions: (0..decisions.len()).filter(is_on_it).collect(),
            });
        }
        Chain { steps }
    }

    fn fact(&self, node: &Node) -> Option<Fact> {
        let kconfig = self.kconfig;
        let side = |source| match node.through {
            Some(var) if kconfig.symbols[var] != source => Side::Target,
            _ => Side::Source,
        };

        Some(match node.statement {
            Statement::Depends {
                symbol,
                entry,
                index,
            } => {
                let line = &kconfig.entry(entry).depends[index];
                let parts = Dependency::parts(&line.condition, line.location);
                let block = kconfig.entry(entry).symbol().is_none().then_some(entry);
                Fact::Depends {
                    symbol,
                    on: Dependency {
                        block,
                        ..self.narrowed(parts.collect())?
                    },
                    from: side(symbol),
                }
            }
            Statement::DependsOnChoice { symbol, choice } => Fact::InChoice {
                symbol,
                choice: kconfig.choice_at(choice)?,
            },
            Statement::DependsOnAny(symbol) => Fact::DependsOnAny {
                symbol,
                options: self.options(symbol),
            },
            Statement::SelectedWithin(symbol) => Fact::SelectedWithin {
                symbol,
                options: self.options(symbol),
            },
            Statement::Selects { entry, index } => {
                let source = kconfig.entry(entry).symbol()?;
                let link = Link {
                    source,
                    entry,
                    index,
                };
                let from = side(source);
                Fact::Selects { link, from }
            }
            Statement::NeedsCause(symbol) => Fact::NeedsCause(symbol),
            Statement::Defaulted(symbol) => Fact::Defaulted(symbol),
            Statement::NeedsModules(symbol) => Fact::NeedsModules(symbol),
            Statement::InRange(symbol) => Fact::InRange(symbol),
            Statement::AtMostOne(entry) => {
                let choice = kconfig.choice_at(entry)?;
                let mut members = kconfig.choices[choice].members.clone();
                members.retain(|&member| self.matters(member));
                Fact::AtMostOne(choice, members)
            }
            Statement::AtLeastOne(entry) => Fact::AtLeastOne(kconfig.choice_at(entry)?),
        })
    }

    fn options(&self, symbol: SymbolId) -> Vec<Dependency> {
        let of_entry = |entry: EntryId| self.narrowed(Dependency::all_of(self.kconfig, entry));
        let definitions = self.kconfig.dependent_definitions(symbol);
        definitions.filter_map(of_entry).collect()
    }

    /// Whether another rule, a decision or the question has it too.
    fn matters(&self, symbol: SymbolId) -> bool {
        self.kconfig.var(symbol).is_some_and(|var| {
            self.roots.contains(&var) || self.on_var.get(&var).is_some_and(|own| own.len() > 1)
        })
    }

    /// A part that never holds, or else those that matter, or else all of them.
    fn narrowed(&self, mut parts: Vec<Dependency>) -> Option<Dependency> {
        let never_holds = |part: &&Dependency| {
            settled_value(self.kconfig, &part.condition, &|_| None) == Some(Tristate::No)
        };
        if let Some(part) = parts.iter().find(never_holds) {
            return Some(part.clone());
        }

        let matters = |part: &Dependency| {
            let mut matters = false;
            part.condition.visit_operands(&mut |operand| {
                matters |= matches!(operand, Operand::Symbol(own) if self.matters(*own));
            });
            matters
        };
        if parts.iter().any(matters) {
            parts.retain(matters);
        }

        if parts.len() < 2 {
            return parts.pop();
        }
        Some(Dependency {
            location: parts[0].location,
            block: parts[0].block,
            condition: Condition::All(parts.into_iter().map(|own| own.condition).collect()),
        })
    }
}
