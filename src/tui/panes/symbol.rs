//! The prose of the side pane on a Kconfig tree: why the option is as it is, and its help.

use super::line::Paragraph;
use super::pane::PaneView;
use crate::base::text::{capitalised, join};
use crate::configurator::Explanation;
use crate::configurator::account::{Dependency, Origin, Profile};
use crate::document::wording::kconfig::{self, Length};
use crate::model::kconfig::{Condition, Operand};
use crate::model::{Model, VarId};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;

/// The pop-up has the rest of a chain.
const MOST_STEPS: usize = 2;

/// Why the value under the cursor is out.
pub fn obstacle(view: &PaneView, claim: &str, explanation: &Explanation) -> Vec<Paragraph> {
    let reasons = kconfig::reasons(view.document.model(), explanation, Length::Cut);
    let mut text = vec![Paragraph::new(
        Role::Title,
        format!("{}.", reasons.heading(claim)),
    )];

    let lines = reasons.lines();
    for line in lines.iter().take(MOST_STEPS) {
        text.push(Paragraph::new(Role::Plain, line).after(Role::Faint, "• "));
    }
    if lines.len() > MOST_STEPS {
        let key = view.keymap.key(Action::Why);
        text.push(Paragraph::new(
            Role::Faint,
            format!("{key} tells the rest."),
        ));
    }
    text
}

/// What the tree does to the option, unless it leaves it to its prompt.
pub fn standing(view: &PaneView, var: VarId, profile: &Profile) -> Option<Paragraph> {
    let model = view.document.model();
    if view.document.is_chosen(var) {
        let key = view.keymap.key(Action::Retract);
        return Some(Paragraph::new(
            Role::Faint,
            format!("Your choice; {key} takes it back."),
        ));
    }

    let text = match profile.imposed.as_ref()? {
        Origin::Unmet(_) | Origin::Unprompted(_) | Origin::ChoiceOff(_) => {
            format!("Hidden in menuconfig: {}.", kconfig::hiding(profile)?)
        }
        own @ (Origin::Selected(_) | Origin::Implied(_)) => {
            format!("{}.", capitalised(&kconfig::origin(model, own)))
        }
        _ => format!("Hidden in menuconfig: {}.", kconfig::hiding(profile)?),
    };
    Some(Paragraph::new(Role::Forced, text))
}

/// `reasons` stand between its name and its help.
pub fn paragraphs(
    model: &Model,
    var: VarId,
    profile: &Profile,
    reasons: Vec<Paragraph>,
) -> Vec<Paragraph> {
    let (tree, symbol) = (&*profile.evaluation.kconfig, profile.symbol);
    let variable = &model.variables[var];
    let field = |name: &str, text: String| Paragraph::new(Role::Faint, format!("{name}: {text}"));

    let mut text = Vec::new();
    text.extend(
        profile
            .prompt()
            .map(|own| Paragraph::new(Role::Heading, own)),
    );
    text.extend(reasons);

    let mut kind = kconfig::kind(tree, symbol).to_string();
    if let Some(range) = kconfig::shown_range(profile) {
        kind += &format!(", {range}");
    }
    text.push(field("Type", kind));
    text.extend(kconfig::shown_default(profile).map(|own| field("Default", own)));
    text.extend(
        kconfig::help_blocks(&variable.help)
            .iter()
            .map(|own| help(own)),
    );

    let is_option = |need: &Dependency| matches!(need.condition, Condition::Is(Operand::Symbol(own)) if tree.is_switch(own));
    for definition in &profile.definitions {
        text.push(field("Defined at", tree.show_location(definition.location)));
        // The links below say it all, if there is only a list of options to say.
        if profile.definitions.len() > 1 || !definition.needs.iter().all(is_option) {
            text.extend(needs(profile, &definition.needs).map(|own| field("Depends on", own)));
        }
        text.extend(needs(profile, &definition.prompt_needs).map(|own| field("Prompt if", own)));
    }
    if tree.has_prompt(symbol) {
        text.push(field("In", kconfig::menu_path(profile, " › ")));
    }
    text
}

/// A narrow pane has no room for more than a sign of indentation.
fn help(block: &str) -> Paragraph {
    match block.trim_start() {
        "" => Paragraph::new(Role::Plain, " "),
        text if text.len() < block.len() => {
            Paragraph::new(Role::Plain, text).after(Role::Plain, "  ")
        }
        text => Paragraph::new(Role::Plain, text),
    }
}

fn needs(profile: &Profile, needs: &[Dependency]) -> Option<String> {
    let parts = needs.iter().map(|own| {
        let text = kconfig::need(profile, own);
        if profile.is_met(own) {
            text
        } else {
            format!("{text} (not met)")
        }
    });
    (!needs.is_empty()).then(|| join(parts, "; "))
}
