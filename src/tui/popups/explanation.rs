//! Why something is so or cannot be, with the ways out as entries. Only those are numbered.

use super::account;
use super::menu::{Item, Menu};
use super::reason::{self, Formulas};
use super::with_formulas::WithFormulas;
use crate::configurator::{Asked, Choice, Claim, Explanation, Nearest};
use crate::document::wording::kconfig::{self, Length};
use crate::document::wording::money::{self, Supposing};
use crate::document::wording::{self, plain};
use crate::document::{
    Conflict, Departure, Detail, Offer, Operation, Question, Refused, Snapshot, Switch, Verdict,
    Why,
};
use crate::model::{Model, VarId};
use crate::tui::component::{Context, Intent, Subject};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

/// The most rules that are listed.
const MOST_RULES: usize = 40;
/// As wide as the indent of a line that wraps.
const BULLET: &str = "   • ";

pub fn show_verdict(model: &Model, verdict: &Verdict, context: &mut Context) {
    let key = context.store.keymap().key(Action::Set);
    match verdict {
        Verdict::Explained { why: own, offer } => {
            context.show_popup(why(model, own, offer.as_ref()));
        }
        Verdict::Proposed {
            var,
            value,
            departure,
        } => context.show_popup(proposed(model, *var, *value, departure.as_ref())),
        Verdict::Viable { var, value } => context.say(format!(
            "{} is possible; {key} takes it. Point at a removed value to ask why.",
            plain::setting(model, *var, *value)
        )),
    }
}

pub fn why(model: &Model, why: &Why, offer: Option<&Offer>) -> WithFormulas {
    let explanation = &why.explanation;
    if model.kconfig().is_some() {
        return WithFormulas::new(0, |_| why_on_tree(model, why, offer));
    }

    WithFormulas::new(explanation.rules.len(), |formulas| {
        let claim = plain::claim(model, why.claim);
        let supposing = match why.claim {
            Claim::Removed { .. } => Supposing::It,
            _ => Supposing::Otherwise,
        };
        let mut text = causes(model, &claim, explanation, supposing, formulas);
        if !why.steps.is_empty() {
            text.push(Phrase::new(Role::Faint, "Step by step:"));
        }
        for step in &why.steps {
            let step = plain::proof_step(model, step);
            text.push(Phrase::new(Role::Plain, format!("{BULLET}{step}")));
        }

        let mut menu = with_ways_out(
            Menu::new("Why"),
            text,
            model,
            explanation,
            offer,
            Vec::new(),
        );
        if why.steps.is_empty() {
            let unfold = Intent::run(Operation::Explain {
                question: question_behind(why.claim),
                detail: Detail::Steps,
            });
            menu = menu.shortcut(Action::Why, "steps", unfold);
        }
        offering_to_force(menu, offer)
    })
}

fn why_on_tree(model: &Model, why: &Why, offer: Option<&Offer>) -> Menu {
    let (explanation, length) = (&why.explanation, Length::of(why));
    let claim = kconfig::claim(model, why.claim, explanation);
    let mut text = account::chain(model, &claim, explanation, length, BULLET);
    let circumstance = kconfig::circumstance(model, why.circumstance.as_ref(), explanation);
    text.extend(circumstance.map(|own| Phrase::new(Role::Plain, own)));

    let menu = Menu::new("Why");
    let mut menu = with_ways_out(menu, text, model, explanation, offer, Vec::new());
    if kconfig::reasons(model, explanation, length).omitted > 0 {
        let unfold = Intent::run(Operation::Explain {
            question: question_behind(why.claim),
            detail: Detail::Steps,
        });
        menu = menu.shortcut(Action::Why, "all steps", unfold);
    }
    menu
}

fn question_behind(claim: Claim) -> Question {
    match claim {
        Claim::Removed { var, value } | Claim::Forced { var, value } => {
            Question::Value { var, value }
        }
        Claim::NotBelow { var, .. } => Question::Least(var),
        Claim::NotAbove { var, .. } => Question::Greatest(var),
    }
}

fn proposed(model: &Model, var: VarId, value: i64, departure: Option<&Departure>) -> Menu {
    let setting = plain::setting(model, var, value);
    let origin = match departure {
        None => "It is as it was at the start.".into(),
        Some(departure) => format!(
            "It was {} at the start, and moved because of {}.",
            plain::value(model, var, departure.from),
            plain::ground(model, &departure.ground)
        ),
    };

    let text = vec![
        Phrase::new(Role::Title, format!("{setting} is only proposed.")),
        Phrase::new(Role::Plain, origin),
        Phrase::new(Role::Faint, "It gives way to any choice of yours."),
    ];
    let keep = Item::run("make it your choice", Operation::Set { var, value });
    Menu::new("Why").phrases(text).items([keep])
}

pub fn conflict(conflict: &Conflict) -> WithFormulas {
    let model = &conflict.model;
    let verdict = match &conflict.refused {
        Refused::Everything => "There is no solution".into(),
        Refused::RemovedValue { var, value } => {
            format!("{} is out already", plain::setting(model, *var, *value))
        }
        Refused::NewDecisions(edit) => match &conflict.explanation.over_budget {
            Some(over) if over.asked == Asked::Budget => {
                format!("A {} cannot be met", money::wanted_budget(over))
            }
            _ => format!("{} is not possible", plain::step(model, edit)),
        },
        Refused::Lines { lines } => wording::clashing_lines(model, lines),
        Refused::OtherEdit(edit) => format!("{} leaves no solution", plain::step(model, edit)),
    };

    let (explanation, offer) = (&conflict.explanation, conflict.offer.as_ref());
    // A tree's lines are told as they are written, so they have no other form.
    let formulas = model.kconfig().map_or(explanation.rules.len(), |_| 0);
    WithFormulas::new(formulas, |formulas| {
        let mut instead = Vec::new();
        if let Some(Nearest { var, below, above }) = conflict.nearest {
            for value in [below, above].into_iter().flatten() {
                let label = format!("take {}, the nearest", plain::value(model, var, value));
                instead.push(Item::run(label, Operation::Set { var, value }));
            }
        }

        let mut text = causes(model, &verdict, explanation, Supposing::It, formulas);
        let circumstance =
            kconfig::circumstance(model, conflict.circumstance.as_ref(), explanation);
        text.extend(circumstance.map(|own| Phrase::new(Role::Plain, own)));

        let menu = Menu::new("Not possible");
        let menu = with_ways_out(menu, text, model, explanation, offer, instead);
        // Forcing is taking the first way out, so a tree's user is not given two names for it.
        offering_to_force(menu, offer.filter(|_| model.kconfig().is_none()))
    })
}

/// `None` if the document is not contradictory.
pub fn contradiction(snapshot: &Snapshot) -> Option<WithFormulas> {
    let clash = snapshot.clash.as_ref()?;
    let model = snapshot.model();
    let mut rules = Vec::from_iter(&clash.rules);
    rules.sort_by_key(|rule| rule.priority);

    Some(WithFormulas::new(rules.len(), |formulas| {
        let mut items = items(model, clash, None);
        for blamed in &rules {
            let Some(rule) = model.rule_id(&blamed.name) else {
                continue;
            };
            let label = format!("switch off \"{}\"", plain::rule(model, blamed));
            let to = Switch::Off;
            let item = Item::run(label, Operation::SwitchRule { rule, to });
            items.push(match formulas {
                Formulas::Hidden => item,
                Formulas::Shown => item.detail(plain::formula(model, blamed)),
            });
        }

        let of_decisions = clash.decisions.iter().map(|own| own.priority);
        let priorities = Vec::from_iter(of_decisions.chain(rules.iter().map(|own| own.priority)));
        let text = if priorities.windows(2).all(|pair| pair[0] == pair[1]) {
            "These cannot all hold. Relax any one of them."
        } else {
            "These cannot all hold. Relax any one of them; the lowest priority comes first."
        };
        Menu::new("No solution").text(text).items(items)
    }))
}

fn causes(
    model: &Model,
    claim: &str,
    explanation: &Explanation,
    supposing: Supposing,
    formulas: Formulas,
) -> Vec<Phrase> {
    if model.kconfig().is_some() {
        return account::chain(model, claim, explanation, Length::Cut, BULLET);
    }

    let cause = reason::cause(model, explanation, supposing);
    let mut text = vec![Phrase::new(Role::Title, format!("{claim}: {cause}."))];

    let rules = reason::rules(model, explanation, BULLET, MOST_RULES, formulas);
    if !rules.is_empty() {
        text.push(Phrase::new(Role::Faint, "The rules say:"));
    }
    text.extend(rules);
    text
}

/// `instead` are entries that go before the ways out.
fn with_ways_out(
    mut menu: Menu,
    mut text: Vec<Phrase>,
    model: &Model,
    explanation: &Explanation,
    offer: Option<&Offer>,
    mut instead: Vec<Item>,
) -> Menu {
    let ways = items(model, explanation, offer);
    let heading = match offer {
        _ if ways.is_empty() && instead.is_empty() => String::new(),
        Some(offer) if instead.is_empty() && offer.wanted.named().is_some() => {
            format!("To have {}:", plain::decision(model, &offer.wanted))
        }
        _ => "Ways out:".into(),
    };
    if offer.is_some_and(|offer| !offer.repairs.ranked) && !ways.is_empty() {
        let caveat = "The search ran out of budget: better ways than the last may exist.";
        text.push(Phrase::new(Role::Faint, caveat));
    }

    // No choice is to blame, so the way out is in the model, unless that is somebody's tree.
    if explanation.decisions.is_empty()
        && model.kconfig().is_none()
        && let Some(rule) = explanation
            .rules
            .first()
            .and_then(|own| model.rule_id(&own.name))
    {
        menu = menu.shortcut(
            Action::Edit,
            "edit the rule",
            Intent::Edit(Subject::Rule(rule)),
        );
    }

    instead.extend(ways);
    menu.phrases(text).items_under(heading, instead)
}

fn items(model: &Model, explanation: &Explanation, offer: Option<&Offer>) -> Vec<Item> {
    let ways = reason::ways_out(model, explanation, offer).into_iter();
    ways.map(|way| Item::run(way.label, way.operation))
        .collect()
}

fn offering_to_force(menu: Menu, offer: Option<&Offer>) -> Menu {
    let repairable = offer.filter(|offer| !offer.repairs.lists.is_empty());
    match repairable.map(|offer| &offer.wanted.choice) {
        Some(&Choice::Set(var, value)) => {
            let force = Intent::run(Operation::Force { var, value });
            menu.shortcut(Action::Force, "force it", force)
        }
        _ => menu,
    }
}
