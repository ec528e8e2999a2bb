//! What the proposal aims at.

use crate::document::named_aim::NamedFavour;
use crate::format::native::cost_text;
use crate::model::{Expr, Model, Objective, labels};

/// What follows "propose": `the cheapest`.
pub fn favour(model: &Model, favour: &NamedFavour) -> String {
    match (favour, &model.objective) {
        (NamedFavour::Nearest, _) => "the nearest to the start".into(),
        (NamedFavour::Best, Some(objective)) => format!("the {}", best(model, objective)),
        (NamedFavour::Best, None) => "the best".into(),
        (NamedFavour::Least(text), _) => format!("the least {text}"),
        (NamedFavour::Greatest(text), _) => format!("the greatest {text}"),
        (NamedFavour::Like(_), _) => "an alternative".into(),
    }
}

/// `cheapest`, or `greatest range`.
pub fn best(model: &Model, objective: &Objective) -> String {
    let extreme = if objective.maximize {
        "greatest"
    } else {
        "least"
    };
    let Expr::Var(var) = objective.expr else {
        let cost = cost_text(model, objective);
        let is_short = objective.expr.scope().len() <= 2;
        return if is_short {
            format!("{extreme} {cost}")
        } else {
            "best".into()
        };
    };

    if !objective.maximize && labels::is_currency_sign(&model.variables[var].unit) {
        "cheapest".into()
    } else {
        format!("{extreme} {}", model.label(var))
    }
}
