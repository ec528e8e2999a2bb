//! An open document as the screen has it: the cursor, the rows, and what is marked.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::analysis::{Facts, Questions};
use super::keymap::Scope;
use super::rows::{Row, rows};
use super::studio::Easel;
use super::worker::Glance;
use crate::base::Bits;
use crate::document::{PuzzleState, Snapshot};
use crate::level::Domains;
use crate::model::{Grid, Model, ValueId, VarId};

pub struct Bench {
    pub snapshot: Arc<Snapshot>,
    /// The level is not established yet, so nothing is proved.
    pub opening: bool,
    pub chosen: Bits,
    pub settled: usize,
    /// The values before the last step.
    pub before: Bits,
    pub facts: Facts,
    pub asked: Questions,
    pub glance: Option<(Glance, Option<Option<Domains>>)>,
    pub rows: Vec<Row>,
    pub row: usize,
    pub scroll: usize,
    pub folded: BTreeSet<VarId>,
    /// The cursor in a grid of cells.
    pub cell: usize,
    /// The value under the cursor, if it is one of its variable's. On a range, the upper bound if it is set.
    pub(super) value: Option<ValueId>,
    pub upper: bool,
    /// The cursor in the decisions pane, while that has the focus.
    pub decision: Option<usize>,
    pub in_grid: bool,
    pub reveal: bool,
    pub hide_settled: bool,
    pub shares: bool,
    pub doomed: bool,
    pub easel: Easel,
    /// The variables that were last drawn.
    pub visible: Vec<VarId>,
}

impl Bench {
    pub fn new(snapshot: Snapshot, opening: bool) -> Bench {
        let mut bench = Bench {
            in_grid: snapshot.model().grid.is_some(),
            easel: Easel::new(&snapshot),
            before: snapshot.domains.present.clone(),
            snapshot: Arc::new(snapshot),
            opening,
            chosen: Bits::default(),
            settled: 0,
            facts: Facts::default(),
            asked: Questions::default(),
            glance: None,
            rows: Vec::new(),
            row: 0,
            scroll: 0,
            folded: BTreeSet::new(),
            cell: 0,
            value: None,
            upper: false,
            decision: None,
            reveal: false,
            hide_settled: false,
            shares: false,
            doomed: false,
            visible: Vec::new(),
        };
        bench.refresh();
        bench.row = bench
            .rows
            .iter()
            .position(|row| matches!(row, Row::Variable(..)))
            .unwrap_or(0);
        bench
    }

    /// The bench for the document that is open once opening has ended. If that is the one on show, the
    /// cursor stays where the user has moved it meanwhile.
    pub fn opened(mut self, snapshot: Snapshot) -> Bench {
        if !Arc::ptr_eq(self.model(), snapshot.model()) {
            return Bench::new(snapshot, false);
        }
        self.update(snapshot);
        self.opening = false;
        self.before.clone_from(&self.snapshot.domains.present);
        self
    }

    pub fn update(&mut self, snapshot: Snapshot) {
        self.before = if self.snapshot.clash.is_some() {
            &snapshot
        } else {
            &*self.snapshot
        }
        .domains
        .present
        .clone();
        self.snapshot = Arc::new(snapshot);
        self.facts = Facts::default();
        self.asked = Questions::default();
        self.glance = None;
        self.decision = self
            .decision
            .zip(self.snapshot.decisions.len().checked_sub(1))
            .map(|(at, last)| at.min(last));
        self.easel.forget_advice();
        self.refresh();
    }

    /// Lists the rows again, and keeps the cursor on its variable or the next one shown.
    pub fn refresh(&mut self) {
        let model = self.model().clone();
        let old = self.rows.get(self.row).copied();
        let settled = Bits::of(
            model.variables.len(),
            model
                .vars()
                .filter(|&var| self.snapshot.domains.only_value(&model, var).is_some()),
        );
        self.chosen = Bits::of(
            model.variables.len(),
            PuzzleState::clues(&self.snapshot.decisions)
                .into_iter()
                .map(|(cell, _)| cell),
        );
        self.settled = settled.count();
        self.rows = rows(&model, &self.folded, |var| {
            !self.hide_settled || !settled.contains(var)
        });
        let is_at_or_past = |row: &Row| {
            old.is_none_or(|old| {
                *row == old || row.var() >= old.var() && matches!(row, Row::Variable(..))
            })
        };
        self.row = self
            .rows
            .iter()
            .position(is_at_or_past)
            .unwrap_or(self.rows.len().saturating_sub(1));
    }

    pub fn model(&self) -> &Arc<Model> {
        self.snapshot.model()
    }

    pub fn grid(&self) -> Option<&Grid> {
        self.snapshot.model().grid.as_ref().filter(|_| self.in_grid)
    }

    pub fn scopes(&self) -> Vec<Scope> {
        match (
            self.easel.playing,
            self.decision,
            self.grid(),
            &self.snapshot.puzzle_state,
        ) {
            (true, ..) => vec![Scope::Playing],
            (_, Some(_), ..) => vec![Scope::Decisions, Scope::Configuring],
            (_, _, Some(_), Some(_)) => vec![Scope::Setting, Scope::Grid, Scope::Configuring],
            (_, _, Some(_), _) => vec![Scope::Grid, Scope::Configuring],
            _ => vec![Scope::List, Scope::Configuring],
        }
    }

    /// What a set variable could switch to, once the worker has said.
    pub fn alternatives(&self, var: VarId) -> Option<&Bits> {
        match &self.glance {
            Some((Glance::Decided(own), Some(Some(domains)))) if *own == var => {
                Some(&domains.present)
            }
            _ => None,
        }
    }

    /// The values of a variable that are on screen, and that the cursor can reach.
    pub fn shown(&self, var: VarId) -> impl Iterator<Item = ValueId> + Clone + '_ {
        let all = self.reveal || self.opening || matches!(self.grid(), Some(Grid::Board(_)));
        let present = &self.snapshot.domains.present;
        let alternatives = self.alternatives(var);
        let own = self.chosen.contains(var);
        let is_shown = move |&value: &ValueId| {
            all || present.contains(value)
                || self.before.contains(value) && !own
                || alternatives.is_some_and(|other| other.contains(value))
        };
        self.model().value_ids(var).filter(is_shown)
    }

    pub fn wanted_glance(&self) -> Option<Glance> {
        let var = self
            .var()
            .filter(|_| !self.easel.playing && !self.opening && self.snapshot.clash.is_none())?;
        if self.chosen.contains(var) {
            return Some(Glance::Decided(var));
        }
        let is_open = self
            .snapshot
            .domains
            .only_value(self.model(), var)
            .is_none();
        self.value()
            .filter(|&value| is_open && self.snapshot.domains.present.contains(value))
            .map(Glance::Value)
    }

    pub fn questions(&self) -> Questions {
        let model = self.model();
        let domains = &self.snapshot.domains;
        let facts = &self.facts;
        if self.easel.playing || self.opening || self.snapshot.clash.is_some() {
            return Questions {
                marks: self
                    .easel
                    .auto_marks
                    .clone()
                    .filter(|_| facts.marks.is_none() && self.easel.playing),
                ..Questions::default()
            };
        }
        let listed = if self.in_grid {
            Vec::from_iter(self.var())
        } else {
            self.visible.clone()
        };
        let (settled, open): (Vec<_>, Vec<_>) = listed
            .into_iter()
            .partition(|&var| domains.only_value(model, var).is_some());
        let priced = open.into_iter().filter(|_| {
            model.objective.is_some()
                && model
                    .variables
                    .iter()
                    .any(|variable| !variable.numbers.is_empty())
        });
        Questions {
            forced: settled
                .into_iter()
                .filter(|&var| !self.chosen.contains(var) && !facts.forced_by.contains_key(&var))
                .collect(),
            priced: priced
                .flat_map(|var| domains.values(model, var).take(64))
                .filter(|value| !facts.best.contains_key(value))
                .collect(),
            viable: self.doomed && facts.viable.is_none(),
            setting: self.snapshot.puzzle_state.is_some() && facts.finishers.is_none(),
            marks: None,
        }
    }
}
