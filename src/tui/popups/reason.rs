//! The causes of an explanation and the ways out of it, for the pop-ups and the side pane alike.

use crate::base::text::{counted, in_words};
use crate::configurator::Explanation;
use crate::document::wording::money::{self, Supposing};
use crate::document::wording::plain;
use crate::document::{Offer, Operation, ShoppingOperation};
use crate::model::Model;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

#[derive(Clone, Copy, PartialEq)]
pub enum Formulas {
    Hidden,
    Shown,
}

impl Formulas {
    pub fn switched(self) -> Formulas {
        match self {
            Formulas::Hidden => Formulas::Shown,
            Formulas::Shown => Formulas::Hidden,
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct WayOut {
    pub label: String,
    pub operation: Operation,
}

/// What follows the claim and a colon: `you chose frame = carbon`.
pub fn cause(model: &Model, explanation: &Explanation, supposing: Supposing) -> String {
    if let Some(over) = &explanation.over_budget {
        return money::over_budget(over, supposing);
    }

    let mut blame = match plain::blame(model, &explanation.decisions) {
        Some(blame) => blame,
        None if explanation.rules.is_empty() => "no declared value satisfies it".into(),
        None => "no choice can change that".into(),
    };
    if let Some(var) = explanation.missing {
        blame += &format!("; {}", money::missing(model.label(var)));
    }
    match explanation.shortfall {
        Some(bound) => format!("{blame}, and {}", plain::shortfall(model, bound)),
        None => blame,
    }
}

/// A paragraph for each of the first `most` rules, each after `bullet`.
pub fn rules(
    model: &Model,
    explanation: &Explanation,
    bullet: &str,
    most: usize,
    formulas: Formulas,
) -> Vec<Phrase> {
    // The excess says more than the sums behind it, which come with the formulas.
    if explanation.over_budget.is_some() && formulas == Formulas::Hidden {
        return Vec::new();
    }

    let indent = " ".repeat(bullet.chars().count());
    let mut text = Vec::new();
    for rule in explanation.rules.iter().take(most) {
        let mut name = plain::rule(model, rule);
        if model.cites_lines && formulas == Formulas::Hidden && !rule.text.is_empty() {
            name += &format!(" ({})", rule.text);
        }
        text.push(Phrase::new(Role::Plain, format!("{bullet}{name}")));
        if formulas == Formulas::Shown {
            let formula = plain::formula(model, rule);
            text.push(Phrase::new(Role::Faint, format!("{indent}{formula}")));
        }
    }

    let others = explanation.rules.len().saturating_sub(most);
    if others > 0 {
        let others = format!("{indent}and {}", counted(others, "other rule"));
        text.push(Phrase::new(Role::Faint, others));
    }
    if explanation.has_spare_rules {
        let caveat = format!("{indent}(not all of them may be needed)");
        text.push(Phrase::new(Role::Faint, caveat));
    }
    text
}

/// The best first. With an offer each one takes what was wanted, and with none it only makes room.
pub fn ways_out(model: &Model, explanation: &Explanation, offer: Option<&Offer>) -> Vec<WayOut> {
    let mut ways = Vec::new();
    let over_budget = offer.map_or(&explanation.over_budget, |offer| &offer.over_budget);
    if let Some(over) = over_budget {
        ways.push(WayOut {
            label: money::raise(over),
            operation: Operation::Shopping(ShoppingOperation::Raise),
        });
    }

    let Some(offer) = offer else {
        let mut decisions = Vec::from_iter(&explanation.decisions);
        decisions.sort_by_key(|decision| decision.priority);
        for decision in decisions {
            ways.push(WayOut {
                label: format!("give up {}", plain::decision(model, decision)),
                operation: Operation::Retract(vec![decision.id]),
            });
        }
        return ways;
    };

    for place in 0..offer.repairs.lists.len() {
        let given_up = offer.given_up(place);
        if !given_up.is_empty() {
            // None is left unnamed, since all of them go.
            let each = given_up.iter().map(|own| match over_budget {
                Some(over) if over.decisions == [own.id] => {
                    format!("the {}", money::budget_word(&over.total))
                }
                _ => plain::decision(model, own),
            });
            ways.push(WayOut {
                label: format!("give up {}", in_words(each)),
                operation: Operation::TakeRepair { number: place + 1 },
            });
        }
    }
    ways
}
