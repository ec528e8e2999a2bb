//! What the solver has found and the user may take up: solutions, a clue, or a level.

use std::iter::once;

use super::menu::{Item, Menu};
use crate::document::wording::plain;
use crate::document::{
    Advice, Answer, Cost, LevelTrial, Operation, Proposing, PuzzleOperation, Snapshot, wording,
};
use crate::engine::Solution;
use crate::model::{Expr, Model, VarId};

/// How many solutions stand side by side.
pub const SEVERAL: usize = 4;

/// What taking up a solution does.
#[derive(Clone, Copy)]
pub enum Uptake {
    /// It becomes the proposal.
    Propose,
    /// Its values become decisions. A puzzle has no proposal.
    Adopt,
}

impl Uptake {
    pub fn on(snapshot: Option<&Snapshot>) -> Uptake {
        match snapshot.and_then(|own| own.puzzle_state.as_ref()) {
            Some(_) => Uptake::Adopt,
            None => Uptake::Propose,
        }
    }

    fn item(self, name: &str, number: usize) -> Item {
        match self {
            Uptake::Propose => {
                let operation = Operation::Propose(Proposing::Found { number });
                Item::run(format!("Propose {name}"), operation)
            }
            Uptake::Adopt => Item::run(format!("Adopt {name}"), Operation::Adopt { number }),
        }
    }
}

pub fn completion(answer: &Answer, cost: Option<&Cost>, uptake: Uptake) -> Menu {
    let title = match cost {
        Some(cost) => wording::cost(&answer.model, cost),
        None => "A solution".into(),
    };
    Menu::new(title)
        .table(&answer.to_string())
        .items([uptake.item("it", 1)])
}

pub fn side_by_side(model: &Model, solutions: &[Solution], uptake: Uptake) -> Menu {
    let row = |var: VarId| {
        let differs = solutions
            .windows(2)
            .any(|pair| pair[0][var] != pair[1][var]);
        let values = solutions
            .iter()
            .map(|own| plain::value(model, var, own[var]));
        let cells = once(model.label(var).into()).chain(values);
        (differs || solutions.len() == 1).then(|| cells.collect())
    };

    let mut items = Vec::new();
    for (number, solution) in (1..).zip(solutions) {
        let item = uptake.item(&format!("#{number}"), number);
        items.push(match model.objective.as_ref().map(|own| &own.expr) {
            Some(&Expr::Var(total)) => item.detail(model.value_label(total, solution[total])),
            _ => item,
        });
    }
    Menu::new("Solutions, where they differ")
        .table(&wording::side_by_side(model, solutions.len(), row))
        .items(items)
}

pub fn suggestion(answer: &Answer) -> Menu {
    let place = Item::run("Place it", PuzzleOperation::Suggest(Advice::Take));
    Menu::new("Suggestion")
        .text(&answer.to_string())
        .items([place])
}

pub fn comparison(answer: &Answer, trials: &[LevelTrial]) -> Menu {
    let mut items = Vec::new();
    for LevelTrial { level, .. } in trials {
        let label = format!("Switch to {}", level.name);
        items.push(Item::run(label, Operation::SetLevel(level.clone())));
    }
    Menu::new("Levels compared")
        .text(&answer.to_string())
        .items(items)
}
