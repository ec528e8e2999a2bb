//! The rows of the menus as they are folded and filtered, and which of them is current.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::menus::Menus;
use super::presence::{Presence, Presences};
use crate::base::Bits;
use crate::document::Filter;
use crate::model::kconfig::{Evaluation, Tristate};
use crate::model::{Model, VarId};
use crate::tui::open_document::OpenDocument;
use crate::tui::screens::configure::guides::{Branching, Fold};
use crate::tui::widgets::layout::{moved, scrolled_or_centred};

pub struct Outline {
    pub menus: Menus,
    pub presences: Presences,
    /// For each node.
    folded: Vec<bool>,
    /// A filter starts with all unfolded, and these are the folds to go back to.
    unfiltered_folds: Option<Vec<bool>>,
    filter: Filter,
    shows_hidden: bool,
    /// The options that the user has jumped to or asked about. They keep a row, hidden or not.
    visited: Bits<VarId>,
    /// For each node, whether it has a row for its own sake, and not only for those below it.
    is_listed: Vec<bool>,
    /// For each node, whether any below it is listed, and whether any is after it in its parent.
    holds_rows: Vec<bool>,
    is_followed: Vec<bool>,
    /// The nodes of the options that the user has decided, in rising order.
    yours: Vec<usize>,
    /// The nodes that have a row, in rising order.
    rows: Vec<usize>,
    /// The places among the rows of the cursor, and of the first one in view.
    current: usize,
    first: Cell<usize>,
    /// The menu that has been opened since the last frame, which brings its rows into view.
    just_opened: Cell<Option<usize>>,
}

impl Outline {
    pub fn new(document: &OpenDocument, evaluation: &Evaluation) -> Outline {
        let menus = Menus::new(&evaluation.kconfig);
        let mut outline = Outline {
            presences: Presences::new(&menus, evaluation),
            folded: Vec::from_iter((0..menus.nodes.len()).map(|node| menus.is_menu(node))),
            unfiltered_folds: None,
            filter: Filter::All,
            shows_hidden: false,
            visited: Bits::empty(document.model().variables.len()),
            is_listed: Vec::new(),
            holds_rows: Vec::new(),
            is_followed: Vec::new(),
            yours: Vec::new(),
            rows: Vec::new(),
            current: 0,
            first: Cell::new(0),
            just_opened: Cell::new(None),
            menus,
        };
        outline.select(document);
        outline
    }

    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    pub fn filter(&self) -> Filter {
        self.filter
    }

    pub fn shows_hidden(&self) -> bool {
        self.shows_hidden
    }

    pub fn is_listed(&self, node: usize) -> bool {
        self.is_listed[node]
    }

    pub fn listed_count(&self) -> usize {
        self.is_listed.iter().filter(|&&own| own).count()
    }

    pub fn holds_rows(&self, node: usize) -> bool {
        self.holds_rows[node]
    }

    pub fn yours_below(&self, node: usize) -> usize {
        let below = self.menus.below(node);
        let before = |end: usize| self.yours.partition_point(|&own| own < end);
        before(below.end) - before(below.start)
    }

    pub fn is_open(&self, node: usize) -> bool {
        self.fold(node) == Some(Fold::Open)
    }

    pub fn current(&self) -> usize {
        self.current
    }

    pub fn node(&self) -> Option<usize> {
        self.rows.get(self.current).copied()
    }

    /// The option of the current row, unless that is a heading or a comment.
    pub fn var(&self) -> Option<VarId> {
        self.menus.nodes[self.node()?].var
    }

    /// Follows a step.
    pub fn refresh(&mut self, document: &OpenDocument) {
        if let Some(evaluation) = document.evaluation() {
            self.presences = Presences::new(&self.menus, evaluation);
            self.select(document);
        }
    }

    /// Takes the open menus, the filter and the cursor of the outline of an earlier model, by name.
    pub fn carry_over(&mut self, old: &Outline, old_model: &Model, document: &OpenDocument) {
        let folds = old.unfiltered_folds.as_ref().unwrap_or(&old.folded);
        let open = (0..folds.len()).filter(|&node| old.menus.is_menu(node) && !folds[node]);
        let open =
            FxHashSet::from_iter(open.map(|node| (old.menus.path(node), old.menus.label(node))));
        for node in 0..self.folded.len() {
            if self.folded[node] && open.contains(&(self.menus.path(node), self.menus.label(node)))
            {
                self.folded[node] = false;
            }
        }

        self.shows_hidden = old.shows_hidden;
        self.set_filter(old.filter, document);
        self.first.set(old.first.get());
        self.current = moved(old.current, 0, self.rows.len());
        let name = old.var().map(|var| old_model.name(var));
        if let Some(var) = name.and_then(|name| document.model().var(name)) {
            self.go_to(var, document);
        }
    }

    /// Decides which nodes are listed.
    fn select(&mut self, document: &OpenDocument) {
        let admitted = self.filter.admitted(document.snapshot());
        let is_listed = |node: usize| {
            let var = self.menus.nodes[node].var;
            let passes = var.is_some_and(|var| admitted.contains(var));
            let is_wanted =
                var.is_some_and(|var| document.is_yours(var) || self.visited.contains(var));
            match (self.presences.of(node), self.filter) {
                (Presence::Elsewhere, _) => false,
                (Presence::Visible, Filter::All) => true,
                (Presence::Hidden, Filter::All) => self.shows_hidden || is_wanted,
                (Presence::Promptless, Filter::All) => is_wanted,
                (Presence::Promptless, Filter::Open | Filter::Forced) => false,
                _ => passes,
            }
        };
        self.is_listed = Vec::from_iter((0..self.menus.nodes.len()).map(is_listed));

        self.yours.clear();
        for (node, own) in self.menus.nodes.iter().enumerate() {
            if self.is_listed[node] && own.var.is_some_and(|var| document.is_yours(var)) {
                self.yours.push(node);
            }
        }

        self.holds_rows = vec![false; self.is_listed.len()];
        self.is_followed = vec![false; self.is_listed.len()];
        for (node, own) in self.menus.nodes.iter().enumerate().rev() {
            if let Some(parent) = own.parent {
                self.is_followed[node] = self.holds_rows[parent];
                self.holds_rows[parent] |= self.is_listed[node] || self.holds_rows[node];
            }
        }
        self.list_rows();
    }

    /// Lists the rows again, and keeps the cursor on its row or near it, at the same height.
    fn list_rows(&mut self) {
        let old = self.node();
        let height = self.current.saturating_sub(self.first.get());

        self.rows.clear();
        let mut node = 0;
        while let Some(own) = self.menus.nodes.get(node) {
            if self.is_listed[node] || self.holds_rows[node] {
                self.rows.push(node);
            }
            let is_open = self.holds_rows[node] && !self.folded[node];
            node = if is_open { node + 1 } else { own.end };
        }

        self.current = 0;
        if let Some(old) = old {
            self.settle_on(old);
        }
        self.first.set(self.current.saturating_sub(height));
    }

    /// Puts the cursor on the node's row, on the fold that hides it, or on the row before.
    fn settle_on(&mut self, node: usize) {
        let ancestors = self.menus.ancestors(node);
        let fold = ancestors.filter(|&above| self.folded[above]).last();
        self.current = match self.rows.binary_search(&fold.unwrap_or(node)) {
            Ok(place) => place,
            Err(next) => next.saturating_sub(1),
        };
    }

    pub fn set_filter(&mut self, filter: Filter, document: &OpenDocument) {
        let folds = self.unfiltered_folds.take();
        let folds = folds.unwrap_or_else(|| std::mem::take(&mut self.folded));
        if filter == Filter::All {
            self.folded = folds;
        } else {
            self.folded = vec![false; folds.len()];
            self.unfiltered_folds = Some(folds);
        }

        self.filter = filter;
        self.select(document);
        if filter != Filter::All && !self.node().is_some_and(|node| self.is_listed[node]) {
            let listed = self.rows.iter().position(|&node| self.is_listed[node]);
            self.current = listed.unwrap_or(0);
        }
    }

    pub fn toggle_hidden(&mut self, document: &OpenDocument) {
        self.shows_hidden = !self.shows_hidden;
        self.visited.clear();
        self.set_filter(Filter::All, document);
    }

    /// Keeps the option's row, whatever becomes of its prompt.
    pub fn visit(&mut self, var: VarId) {
        self.visited.insert(var);
    }

    /// Goes to an option, and undoes any fold or filter that hides it.
    pub fn go_to(&mut self, var: VarId, document: &OpenDocument) {
        let stands_for_it = |&node: &usize| self.presences.of(node) != Presence::Elsewhere;
        let here = self.node().filter(|_| self.var() == Some(var));
        let Some(node) = here
            .into_iter()
            .chain(self.menus.nodes_of(var))
            .find(stands_for_it)
        else {
            return;
        };

        self.visit(var);
        if !self.is_listed[node] {
            self.set_filter(Filter::All, document);
        }
        if self.rows.binary_search(&node).is_err() {
            for above in self.menus.ancestors(node) {
                self.folded[above] = false;
            }
            self.list_rows();
        }
        self.settle_on(node);
    }

    pub fn step(&mut self, down: isize) {
        self.current = moved(self.current, down, self.rows.len());
    }

    pub fn point_at(&mut self, place: usize) {
        self.current = moved(place, 0, self.rows.len());
    }

    /// Opens the current menu, and goes to its first row, or in a choice to the pick.
    pub fn go_in(&mut self, evaluation: &Evaluation) {
        let Some(menu) = self.node().filter(|&node| self.holds_rows[node]) else {
            return;
        };
        self.folded[menu] = false;
        self.list_rows();
        self.just_opened.set(Some(menu));

        let kconfig = &self.menus.kconfig;
        let choice = kconfig.choice_at(self.menus.nodes[menu].entry);
        let is_pick = |&node: &usize| {
            self.menus.entry(node).symbol().is_some_and(|symbol| {
                kconfig.choice_of(symbol) == choice
                    && evaluation.value(symbol).tristate() == Tristate::Yes
            })
        };
        let pick = choice.and_then(|_| self.menus.below(menu).find(is_pick));
        match pick.and_then(|pick| self.rows.binary_search(&pick).ok()) {
            Some(place) => self.current = place,
            None => self.step(1),
        }
    }

    /// The current row if it is an open menu, and else the menu that it is in.
    pub fn menu_to_close(&self) -> Option<usize> {
        let node = self.node()?;
        if self.is_open(node) {
            Some(node)
        } else {
            self.menus.menu_around(node)
        }
    }

    /// Closes a menu, and goes to its heading.
    pub fn go_out(&mut self) {
        if let Some(menu) = self.menu_to_close() {
            self.settle_on(menu);
            self.folded[menu] = true;
            self.list_rows();
        }
    }

    /// Closes every menu, or if none is open, opens them all.
    pub fn toggle_all_folds(&mut self) {
        let folds = self.rows.iter().any(|&node| self.is_open(node));
        for node in 0..self.folded.len() {
            self.folded[node] = folds && self.menus.is_menu(node);
        }
        self.list_rows();
    }

    /// Scrolls so that the current row is among `height` rows, and returns the first of those.
    pub fn scroll_into_view(&self, height: usize) -> usize {
        let mut first = self.first.get();
        if let Some(menu) = self.just_opened.take() {
            let place_of = |node: usize| self.rows.partition_point(|&own| own < node);
            let end = place_of(self.menus.nodes[menu].end);
            first = first.max(end.saturating_sub(height).min(place_of(menu)));
        }
        first = scrolled_or_centred(first, self.current, height, self.rows.len());
        self.first.set(first);
        first
    }
}

impl Branching for Outline {
    // Prompts are long, and the border says what lies above.
    const PERCENT: usize = 18;
    const SKIPS_SHARED_LEVELS: bool = true;

    fn depth(&self, node: usize) -> usize {
        self.menus.nodes[node].depth
    }

    fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        self.menus.ancestors(node)
    }

    fn is_followed(&self, node: usize) -> bool {
        self.is_followed[node]
    }

    fn fold(&self, node: usize) -> Option<Fold> {
        if !self.menus.is_menu(node) {
            None
        } else if self.folded[node] || !self.holds_rows[node] {
            Some(Fold::Closed)
        } else {
            Some(Fold::Open)
        }
    }
}
