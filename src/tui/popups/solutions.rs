//! What the solver has found and the user may take up: solutions, a clue, or a level.

use super::menu::{Item, Menu};
use crate::document::{Advice, Answer, Cost, LevelTrial, Operation, PuzzleOperation, wording};
use crate::engine::Solution;
use crate::model::{Model, VarId};

pub fn completion(answer: &Answer, cost: Option<&Cost>) -> Menu {
    let title = match cost {
        Some(cost) => wording::cost(&answer.model, cost),
        None => "A solution".into(),
    };
    let adopt = Item::run("Adopt it", Operation::Adopt { number: 1 });
    Menu::new(title).table(&answer.to_string()).items([adopt])
}

pub fn side_by_side(model: &Model, solutions: &[Solution]) -> Menu {
    let differs = |var: VarId| {
        solutions
            .windows(2)
            .any(|pair| pair[0][var] != pair[1][var])
    };
    let shown = model
        .vars()
        .filter(|&var| solutions.len() == 1 || differs(var));

    let adopt = |number| Item::run(format!("Adopt #{number}"), Operation::Adopt { number });
    Menu::new("Solutions, where they differ")
        .table(&wording::solutions(model, solutions, shown))
        .items((1..=solutions.len()).map(adopt))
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
