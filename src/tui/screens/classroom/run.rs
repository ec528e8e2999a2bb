//! One algorithm on screen: the step that it is at, and what its panes remember.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use super::lists::ListRoom;
use super::replay::{Finding, Replay, Wanted};
use crate::classroom::{Algorithm, Demonstration, Grain, Moment, Step, StepKind, Tree};
use crate::tui::widgets::problem::Pictures;
use crate::tui::widgets::search_tree::{TreeAt, TreeState};

/// A step, and a tree that has grown at least as far.
#[derive(Clone)]
pub struct Shown {
    pub step: Arc<Step>,
    tree: Arc<Mutex<Tree>>,
}

impl Shown {
    /// The algorithm cannot grow the tree meanwhile.
    pub fn read_tree<T>(&self, read: impl FnOnce(TreeAt) -> T) -> T {
        let tree = self.tree.lock().unwrap_or_else(PoisonError::into_inner);
        read(TreeAt {
            tree: &tree,
            moment: self.step.moment,
            current: self.step.node,
        })
    }
}

pub struct Run {
    /// As the user has named it, such as `fc:mrv`.
    pub word: String,
    pub title: String,
    pub pictures: Pictures,
    pub tree_state: TreeState,
    pub list_room: ListRoom,
    /// The first line of pseudo-code in view.
    pub code_scroll: Cell<usize>,
    replay: Replay,
    shown: Option<Shown>,
    /// The step that it is on its way to.
    errand: Option<Wanted>,
    /// For how many of the other run's steps it has stood still at each moment.
    waits: BTreeMap<Moment, usize>,
    /// No step follows this moment.
    last_moment: Option<Moment>,
}

impl Run {
    pub fn start(word: &str, demonstration: Demonstration, pictures: Pictures) -> Run {
        Run {
            word: word.into(),
            title: demonstration.title(),
            pictures,
            tree_state: TreeState::default(),
            list_room: ListRoom::default(),
            code_scroll: Cell::new(0),
            replay: Replay::new(demonstration),
            shown: None,
            errand: Some(Wanted::From(Moment::default())),
            waits: BTreeMap::new(),
            last_moment: None,
        }
    }

    pub fn demonstration(&self) -> &Demonstration {
        self.replay.demonstration()
    }

    pub fn algorithm(&self) -> Algorithm {
        self.demonstration().algorithm
    }

    /// `None` until the first step has come.
    pub fn shown(&self) -> Option<&Shown> {
        self.shown.as_ref()
    }

    pub fn step(&self) -> Option<&Step> {
        Some(&self.shown.as_ref()?.step)
    }

    fn moment(&self) -> Moment {
        self.step().map(|step| step.moment).unwrap_or_default()
    }

    pub fn has_ended(&self) -> bool {
        self.last_moment == Some(self.moment())
    }

    pub fn is_at_solution(&self) -> bool {
        let is_solution = |step: &Step| step.kind == StepKind::Solution;
        self.algorithm().has_tree() && self.step().is_some_and(is_solution)
    }

    /// Whether the other run has gone on without it.
    pub fn is_waiting(&self) -> bool {
        self.waits.contains_key(&self.moment())
    }

    pub fn is_on_its_way(&self) -> bool {
        self.errand.is_some()
    }

    pub fn wait(&mut self) {
        *self.waits.entry(self.moment()).or_default() += 1;
    }

    pub fn go_forward(&mut self) {
        self.errand = Some(Wanted::From(self.moment().next()));
    }

    /// Undoes a wait, or else a step.
    pub fn go_back(&mut self) {
        let moment = self.moment();
        match self.waits.get_mut(&moment) {
            Some(waits @ 2..) => *waits -= 1,
            Some(_) => drop(self.waits.remove(&moment)),
            None => self.errand = Some(Wanted::Before(moment)),
        }
    }

    pub fn go_to(&mut self, moment: Moment) {
        self.errand = Some(Wanted::From(moment));
    }

    pub fn forget_waits(&mut self) {
        self.waits.clear();
    }

    /// Stays at the step on show, if there is one.
    pub fn halt(&mut self) {
        if self.shown.is_some() {
            self.errand = None;
        }
    }

    /// The step on show stays, even if it is finer than the new grain.
    pub fn set_grain(&mut self, grain: Grain) {
        if grain == self.demonstration().grain {
            return;
        }
        self.replay.restart(grain, self.moment());
        self.list_room = ListRoom::default();

        // Its number is another at this grain.
        let is_seen = self.step().is_some_and(|step| step.grain >= grain);
        if is_seen && self.errand.is_none() {
            self.go_to(self.moment());
        } else if let Some(shown) = &self.shown {
            self.list_room
                .make_room(&shown.step, self.replay.demonstration().algorithm);
        }
    }

    /// Whether it has arrived by the deadline.
    pub fn pursue(&mut self, deadline: Instant) -> bool {
        let Some(wanted) = self.errand else {
            return true;
        };
        match (self.replay.find(wanted, deadline), wanted) {
            (Finding::NotYet, _) => return false,
            (Finding::Step(step), _) => self.show(step),
            (Finding::Nothing, Wanted::From(_)) => self.last_moment = Some(self.moment()),
            (Finding::Nothing, Wanted::Before(_)) => {}
        }
        self.errand = None;
        true
    }

    fn show(&mut self, step: Arc<Step>) {
        if step.kind == StepKind::End {
            self.last_moment = Some(step.moment);
        }
        self.list_room.make_room(&step, self.algorithm());

        let tree = self.replay.tree().clone();
        let shown = self.shown.insert(Shown { step, tree });
        shown.read_tree(|at| self.tree_state.reveal_current(at));
    }
}
