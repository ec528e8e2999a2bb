//! How an attempt is to start: the algorithm, the hints, and any moves that a lesson has made.

use std::rc::Rc;

use super::attempt::{Attempt, Move};
use super::method::{Method, Strategy};
use super::task::Task;
use crate::base::CancelToken;
use crate::base::text::as_word;
use crate::model::{Model, ValueId, VarId};

#[derive(Clone)]
pub struct Brief {
    pub method: Method,
    pub strategy: Strategy,
    /// Each is "x = 1", "split x = 1", "x -> y" or "back".
    pub moves: Vec<String>,
    /// The algorithm is not named and the work is not counted, for a student who knows of neither.
    pub is_plain: bool,
}

pub(super) fn read_pair(model: &Model, text: &str) -> Result<ValueId, String> {
    let Some((name, value)) = text.split_once('=') else {
        return Err("write x = 1, split x = 1, x -> y or back".into());
    };
    let var = model.find_var(name.trim())?;
    let number = model.find_value(var, value.trim())?;
    let id = model.value_id(var, number);
    id.ok_or_else(|| format!("{} has a range, not listed values", as_word(name.trim())))
}

/// Of "x -> y".
pub(super) fn read_ends(model: &Model, text: &str) -> Result<[VarId; 2], String> {
    let (from, to) = text.split_once("->").ok_or("write x -> y")?;
    Ok([model.find_var(from.trim())?, model.find_var(to.trim())?])
}

fn read_move(task: &Task, text: &str) -> Result<Move, String> {
    let (model, network) = (task.model(), &task.network);
    if text == "back" {
        return Ok(Move::Backtrack);
    }
    if let Some(pair) = text.strip_prefix("split ") {
        return read_pair(model, pair).map(Move::Split);
    }
    if !text.contains("->") {
        return read_pair(model, text).map(Move::Assign);
    }

    let [from, to] = read_ends(model, text)?;
    let mut arcs = network.arcs_from(from);
    let arc = arcs.find(|&arc| network.others(arc).any(|var| var == to));
    arc.map(Move::Revise)
        .ok_or_else(|| "no constraint joins those two".into())
}

impl Brief {
    /// From the start, with the heuristics' hints.
    pub fn of(method: Method) -> Brief {
        Brief {
            method,
            strategy: Strategy::HEURISTICS,
            moves: Vec::new(),
            is_plain: false,
        }
    }

    pub fn begin(&self, task: Rc<Task>, cancel: &CancelToken) -> Result<Attempt, String> {
        let mut attempt = Attempt::start(task, self.method, cancel)
            .map_err(|_| "propagation takes too long on this model to work on it by hand")?;
        for text in &self.moves {
            let faulty = |fault: String| format!("the move \"{text}\" cannot be made: {fault}");
            let next = read_move(&attempt.task, text).map_err(faulty)?;
            if let Err(objection) = attempt.play(next, cancel) {
                return Err(faulty(objection.in_words(attempt.network())));
            }
        }
        Ok(attempt)
    }
}
