//! Why a symbol has its value.

use super::terms::{placed, placed_need, sources};
use super::unmet::overreaches;
use crate::configurator::account::Origin;
use crate::model::Model;
use crate::model::kconfig::{Condition, Kconfig, Location, Operand};

/// `selected by X and Y`. It stands by itself beside a value.
pub fn origin(model: &Model, origin: &Origin) -> String {
    let Some(kconfig) = model.kconfig() else {
        return String::new();
    };
    match origin {
        Origin::Chosen => "your choice".into(),
        Origin::Prompt | Origin::Mending(_) => "had to change".into(),
        Origin::Start => "as your start has it".into(),
        Origin::Selected(links) => format!("selected by {}", sources(kconfig, links)),
        Origin::Deselected(links) => format!("no longer selected by {}", sources(kconfig, links)),
        Origin::Implied(links) => format!("implied by {}", sources(kconfig, links)),
        Origin::Default(_) => "its default".into(),
        Origin::Lapsed(_) => "its default no longer applies".into(),
        Origin::Unmet(need) => format!("depends on {}", kconfig.show(&need.condition)),
        Origin::Limited(need) => format!("{} is only m", kconfig.show(&need.condition)),
        Origin::Unprompted(need) => format!("its prompt needs {}", kconfig.show(&need.condition)),
        Origin::NoModules => "modules are off".into(),
        Origin::Clamped(_) => "moved into its range".into(),
        Origin::Rival(other) => format!("{} is chosen instead", kconfig.name(*other)),
        Origin::ChoiceOff(choice) => format!("{} is off", kconfig.show_choice(*choice)),
        Origin::Unselected => "nothing selects it".into(),
        Origin::Nothing => "no default applies".into(),
    }
}

/// What follows `X is y:`, with the line of the tree that says so.
pub fn origin_in_full(model: &Model, own: &Origin) -> String {
    let Some(kconfig) = model.kconfig() else {
        return String::new();
    };
    let brief = origin(model, own);
    let at = |text: String, location: Location| placed(kconfig, text, location);

    match own {
        Origin::Chosen => "that is your choice".into(),
        Origin::Prompt => "it had to change for what you chose".into(),
        Origin::Mending(faults) if faults.is_empty() => {
            "it had to change, as the start is not valid by itself".into()
        }
        Origin::Mending(faults) => format!(
            "it had to change, as at the start {}",
            overreaches(kconfig, faults)
        ),
        Origin::Start => "your start has it so".into(),
        Origin::Selected(links) if links.len() == 1 => {
            at(format!("it is {brief}"), kconfig.select(links[0]).location)
        }
        Origin::Implied(links) if links.len() == 1 => {
            at(format!("it is {brief}"), kconfig.imply(links[0]).location)
        }
        Origin::Selected(_) | Origin::Deselected(_) | Origin::Implied(_) => {
            format!("it is {brief}")
        }
        Origin::Default(location) => at("that is its default".into(), *location),
        Origin::Lapsed(location) => at(brief, *location),
        Origin::Clamped(location) => at(format!("it was {brief}"), *location),
        Origin::Unmet(need) => {
            let line = placed_need(kconfig, format!("it {brief}"), need);
            format!("{line}, which {}", failure(kconfig, &need.condition))
        }
        Origin::Unprompted(need) => {
            let line = at(brief, need.location);
            format!("{line}, which {}", failure(kconfig, &need.condition))
        }
        Origin::Limited(need) => {
            let line = format!("it depends on {}", kconfig.show(&need.condition));
            format!("{}, which is only m", placed_need(kconfig, line, need))
        }
        Origin::Unselected => format!("it has no prompt, and {brief}"),
        Origin::Nothing => format!("nothing sets it, and {brief}"),
        Origin::NoModules | Origin::Rival(_) | Origin::ChoiceOff(_) => brief,
    }
}

fn failure(kconfig: &Kconfig, condition: &Condition) -> &'static str {
    match condition {
        Condition::Is(Operand::Symbol(own)) if kconfig.kind(*own).is_none() => "is not defined",
        Condition::Is(Operand::Symbol(_)) => "is off",
        _ => "is not met",
    }
}
