//! Pointing at the nodes of a search tree, by keys or the mouse, to go back to one or to fold it.

use super::playback::{Motion, Playback};
use super::run::Run;
use crate::classroom::NodeId;
use crate::tui::component::{Context, EventState, KeyHint};
use crate::tui::keymap::Action;
use crate::tui::widgets::layout::Movement;
use crate::tui::widgets::search_tree::{TreeAt, TreeState};

/// The node under the cursor, and the place of its run.
#[derive(Clone, Copy)]
pub struct Pointed {
    pub place: usize,
    pub node: NodeId,
}

pub fn pointed(playback: &Playback) -> Option<Pointed> {
    let mut runs = playback.runs().iter().enumerate();
    runs.find_map(|(place, run)| {
        let node = run.tree_state.cursor()?;
        Some(Pointed { place, node })
    })
}

fn places_of_trees(playback: &Playback) -> Vec<usize> {
    let runs = playback.runs();
    Vec::from_iter((0..runs.len()).filter(|&place| runs[place].algorithm().has_tree()))
}

fn with_tree<T>(run: &mut Run, change: impl FnOnce(&mut TreeState, TreeAt) -> T) -> Option<T> {
    let shown = run.shown()?.clone();
    Some(shown.read_tree(|at| change(&mut run.tree_state, at)))
}

pub fn stop(playback: &mut Playback) {
    for run in playback.runs_mut() {
        run.tree_state.point_at(None);
    }
}

pub fn act(playback: &mut Playback, action: Action, context: &mut Context) -> EventState {
    let pointed = pointed(playback);
    let trees = places_of_trees(playback);
    let place = pointed.map(|own| own.place).or(trees.first().copied());
    let page_rows = context.store.last_frame.page_rows() / 2;

    match (action, place, pointed) {
        (Action::Cancel, _, Some(_)) => stop(playback),
        (Action::Revisit, _, Some(pointed)) => revisit(playback, pointed),
        (Action::Fold, _, Some(pointed)) => fold(playback, pointed, context),
        (Action::Aspect, _, Some(pointed)) if trees.len() > 1 => {
            move_cursor(playback, 1 - pointed.place, 0);
        }
        (Action::Revisit | Action::Fold, Some(place), None) => move_cursor(playback, place, 0),
        (Action::Up | Action::Down | Action::PageUp | Action::PageDown, Some(place), _) => {
            let down = Movement::of(action, page_rows).map_or(0, |own| own.down);
            move_cursor(playback, place, down);
        }
        (Action::Up | Action::Down | Action::Revisit | Action::Fold, None, _) => {
            context.say("Only a search has a tree.");
        }
        _ => return EventState::Ignored,
    }
    EventState::Consumed
}

/// Only one tree has a cursor at a time.
fn turn_to(playback: &mut Playback, place: usize) -> Option<&mut Run> {
    // Steps that were typed ahead are still taken.
    if !matches!(playback.motion(), Motion::Paused | Motion::Stepping(_)) {
        playback.pause();
    }
    if pointed(playback).is_some_and(|own| own.place != place) {
        stop(playback);
    }
    playback.runs_mut().get_mut(place)
}

pub fn move_cursor(playback: &mut Playback, place: usize, down: isize) {
    if let Some(run) = turn_to(playback, place) {
        with_tree(run, |state, at| state.move_cursor(at, down));
    }
}

pub fn revisit(playback: &mut Playback, Pointed { place, node }: Pointed) {
    stop(playback);
    if let Some(run) = playback.runs_mut().get_mut(place)
        && let Some(moment) = with_tree(run, |_, at| at.tree.node(node).reached())
    {
        playback.go_to(place, moment);
    }
}

pub fn fold(playback: &mut Playback, Pointed { place, node }: Pointed, context: &mut Context) {
    if let Some(run) = turn_to(playback, place)
        && with_tree(run, |state, at| state.toggle_fold(at, node)) == Some(false)
    {
        context.say("Only a branch that the search has left can be folded.");
    }
}

/// The footer while a tree has the cursor.
pub fn key_hints(playback: &Playback) -> Vec<KeyHint> {
    let mut hints = vec![
        KeyHint::new(Action::Revisit, "go back to this node"),
        KeyHint::new(Action::Fold, "fold or unfold"),
    ];
    if places_of_trees(playback).len() > 1 {
        hints.push(KeyHint::new(Action::Aspect, "other tree"));
    }
    hints.push(KeyHint::new(Action::Cancel, "done"));
    hints.push(KeyHint::new(Action::Help, "help"));
    hints
}
