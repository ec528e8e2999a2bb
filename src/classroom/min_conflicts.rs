//! Local search: start from any full assignment, and move one variable at a time to the value that
//! breaks the fewest constraints.
//!
//! Source: Minton, Johnston, Philips and Laird, "Minimizing Conflicts" (1992).

use super::grain::Grain;
use super::listing::{Line, Listing};
use super::network::{DirectedArc, Network};
use super::search::SearchTask;
use super::step::{PanelKind, Step, StepKind};
use super::tracer::Tracer;
use crate::base::Stopped;
use crate::base::random::{Random, pick, seeded};
use crate::base::text::counted;
use crate::model::{Model, PerVar, ValueId, VarId};

/// It gives up after this many moves.
const MOST_MOVES: u64 = 2_000;

const START: Line = Line("  give each variable any value");
const SOLVED: Line = Line("    if nothing is broken: a solution");
const PICK: Line = Line("    pick any x that has a conflict");
const COUNT: Line = Line("    count each value's conflicts");
const MOVE: Line = Line("    move x to one with the fewest");
const GIVE_UP: Line = Line("  give up: this proves nothing");

pub const LISTING: Listing = &[
    Line("min-conflicts:"),
    START,
    Line("  repeat, up to a limit:"),
    SOLVED,
    PICK,
    COUNT,
    MOVE,
    GIVE_UP,
];

/// The values of a solution. `None` does not mean that there is none.
pub fn run(task: SearchTask, tracer: &mut Tracer) -> Result<Option<Vec<ValueId>>, Stopped> {
    let network = Network::new(task.book, task.decisions);
    tracer.domains.present = network.start().clone();
    if network.has_false_rule() || network.emptied(network.start()).is_some() {
        let sentence = "Some variable can take no value at all, so there is no solution.";
        tracer.emit(|| Step::new(StepKind::End, sentence).at(START))?;
        return Ok(None);
    }

    let mut search = LocalSearch::new(&network, task.seed, tracer);
    search.emit(Grain::Solution, |this| {
        let sentence = format!("Start with values at random. {}", this.standing());
        Step::new(StepKind::Plain, sentence).at(START)
    })?;

    while search.broken > 0 && search.tracer.counters.nodes < MOST_MOVES {
        search.make_move()?;
    }

    let assigned = search.assigned();
    let is_solved = search.broken == 0
        && task
            .ranged_conflict(&assigned, &search.tracer.cancel)?
            .is_none();
    search.emit(Grain::Solution, |this| {
        let moves = counted(this.tracer.counters.nodes as usize, "move");
        if is_solved {
            let sentence = format!("Nothing is broken after {moves}: this is a solution.");
            return Step::new(StepKind::End, sentence).at(SOLVED);
        }

        let cause = match this.broken {
            0 => "The ranges of numbers do not fit these values".into(),
            _ => format!("There is no solution in sight after {moves}"),
        };
        let sentence = format!("{cause}. Whether one exists is unknown; another seed may find it.");
        Step::new(StepKind::End, sentence).at(GIVE_UP)
    })?;
    Ok(is_solved.then_some(assigned))
}

struct LocalSearch<'a> {
    network: &'a Network,
    model: &'a Model,
    tracer: &'a mut Tracer,
    random: Random,
    /// `None` for a ranged variable.
    current: PerVar<Option<ValueId>>,
    /// The number of broken links on each variable, and in all.
    conflicts: PerVar<usize>,
    broken: usize,
}

impl<'a> LocalSearch<'a> {
    fn new(network: &'a Network, seed: u64, tracer: &'a mut Tracer) -> Self {
        let model = network.model();
        let mut random = seeded(seed, 2);
        let mut current = PerVar::from(vec![None; model.vars().len()]);
        for var in network.vars() {
            let values: Vec<_> = network.values(var, network.start()).collect();
            current[var] = Some(*pick(&mut random, &values));
        }

        let mut search = LocalSearch {
            network,
            model,
            tracer,
            random,
            current,
            conflicts: PerVar::from(vec![0; model.vars().len()]),
            broken: 0,
        };
        for value in search.assigned() {
            for arc in search.clashes(value) {
                search.conflicts[arc.var] += 1;
                search.broken += usize::from(network.link(arc.link).scope[0] == arc.var);
            }
        }
        search
    }

    fn assigned(&self) -> Vec<ValueId> {
        self.current.iter().flatten().copied().collect()
    }

    fn values_against(&self, arc: DirectedArc) -> Vec<ValueId> {
        let others = self.network.others(arc);
        others.filter_map(|var| self.current[var]).collect()
    }

    /// The arcs on which the value breaks a link, given the other variables' values.
    fn clashes(&mut self, value: ValueId) -> Vec<DirectedArc> {
        let mut clashes = Vec::new();
        for arc in self.network.arcs_from(self.model.owner(value)) {
            self.tracer.counters.checks += 1;
            if !self
                .network
                .allows(arc.link, value, &self.values_against(arc))
            {
                clashes.push(arc);
            }
        }
        clashes
    }

    fn make_move(&mut self) -> Result<(), Stopped> {
        let in_conflict = self.network.vars().filter(|&var| self.conflicts[var] > 0);
        let in_conflict: Vec<_> = in_conflict.collect();
        let var = *pick(&mut self.random, &in_conflict);
        let Some(old) = self.current[var] else {
            return Ok(());
        };

        let old_clashes = self.clashes(old);
        self.emit(Grain::Node, |this| {
            let sentence = format!(
                "Pick {}, at random among those in conflict. It has {}.",
                this.model.show_pair(old),
                counted(old_clashes.len(), "conflict")
            );
            this.about(sentence, old, &old_clashes).at(PICK)
        })?;

        let options = self.weigh_values(var)?;
        let fewest = options.iter().map(|option| option.clashes.len()).min();
        let best = options
            .iter()
            .filter(|own| Some(own.clashes.len()) == fewest);
        let best: Vec<_> = best.collect();
        let chosen = *pick(&mut self.random, &best);

        self.tracer.counters.nodes += 1;
        self.current[var] = Some(chosen.value);
        self.recount(&old_clashes, &chosen.clashes);
        self.emit(Grain::Node, |this| {
            let name = this.model.name(var);
            let value = this.model.show_value(chosen.value);
            let conflicts = counted(chosen.clashes.len(), "conflict");
            let what = if chosen.value == old {
                format!("{name} stays at {value}: no value has fewer than its {conflicts}.")
            } else {
                format!("Move {name} to {value}, which has {conflicts}.")
            };
            let sentence = format!("{what} {}", this.standing());
            let step = this.about(sentence, chosen.value, &chosen.clashes);
            this.with_counts(step, &options).at(MOVE)
        })
    }

    fn weigh_values(&mut self, var: VarId) -> Result<Vec<Weighed>, Stopped> {
        let mut options = Vec::new();
        for value in self.network.values(var, self.network.start()) {
            let clashes = self.clashes(value);
            options.push(Weighed {
                value,
                clashes: clashes.clone(),
            });

            self.emit(Grain::Check, |this| {
                let pair = this.model.show_pair(value);
                let sentence = format!("{pair} would have {}.", counted(clashes.len(), "conflict"));
                this.with_counts(this.about(sentence, value, &clashes), &options)
                    .at(COUNT)
            })?;
        }
        Ok(options)
    }

    fn recount(&mut self, mended: &[DirectedArc], newly_broken: &[DirectedArc]) {
        for arc in newly_broken {
            for &var in &self.network.link(arc.link).scope {
                self.conflicts[var] += 1;
            }
        }
        for arc in mended {
            for &var in &self.network.link(arc.link).scope {
                self.conflicts[var] -= 1;
            }
        }
        self.broken = self.broken + newly_broken.len() - mended.len();
    }

    fn standing(&self) -> String {
        match self.broken {
            0 => "No conflict is left.".into(),
            count => format!("That leaves {} in all.", counted(count, "conflict")),
        }
    }

    fn about(&self, sentence: String, value: ValueId, clashes: &[DirectedArc]) -> Step {
        let mut step = Step::new(StepKind::Plain, sentence).about(self.model, value);
        for &arc in clashes {
            step.culprits.extend(self.values_against(arc));
        }
        step
    }

    fn with_counts(&self, step: Step, options: &[Weighed]) -> Step {
        let lines = options.iter().map(|option| {
            let pair = self.model.show_pair(option.value);
            format!("{pair}: {}", option.clashes.len())
        });
        step.showing(PanelKind::Conflicts, lines)
    }

    fn emit(&self, grain: Grain, step: impl FnOnce(&Self) -> Step) -> Result<(), Stopped> {
        self.tracer.emit_at(grain, || {
            let mut step = step(self);
            if step.panels.is_empty() {
                let in_conflict = self.assigned().into_iter().filter_map(|value| {
                    let count = self.conflicts[self.model.owner(value)];
                    (count > 0).then(|| format!("{}: {count}", self.model.show_pair(value)))
                });
                step = step.showing(PanelKind::Conflicts, in_conflict);
            }
            Step {
                assigned: self.assigned(),
                ..step
            }
        })
    }
}

/// A value that a variable could move to, with the arcs on which it would clash.
struct Weighed {
    value: ValueId,
    clashes: Vec<DirectedArc>,
}
