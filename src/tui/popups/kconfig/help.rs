//! An option's whole help and profile, as menuconfig's `h` has them.

use crate::base::text::as_word;
use crate::configurator::account::{Dependency, Profile};
use crate::document::wording::kconfig;
use crate::model::kconfig::Evaluation;
use crate::model::{Model, VarId};
use crate::tui::popups::menu::Menu;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

pub fn of_heading(text: Vec<Phrase>) -> Menu {
    Menu::new("Help").closed_by_quit().phrases(text)
}

pub fn of_option(model: &Model, evaluation: &Evaluation, var: VarId) -> Menu {
    let tree = &*evaluation.kconfig;
    let profile = Profile::of(evaluation, tree.symbols[var]);

    let mut text = Vec::from_iter(profile.prompt().map(|own| Phrase::new(Role::Title, own)));
    let mut blocks = kconfig::help_blocks(&model.variables[var].help);
    if blocks.is_empty() {
        blocks.push("The tree has no help for it.".into());
    }
    blocks.push(String::new());
    text.extend(blocks.into_iter().map(|own| Phrase::new(Role::Plain, own)));
    text.extend(facts(&profile));

    for definition in &profile.definitions {
        text.push(field(
            "Defined at",
            &tree.show_location(definition.location),
        ));
        text.extend(list("Depends on", needs(&profile, &definition.needs)));
        text.extend(list("Prompt if", needs(&profile, &definition.prompt_needs)));
    }
    for (heading, ties) in [
        ("Selected by", &profile.selected_by),
        ("Implied by", &profile.implied_by),
        ("Selects", &profile.selects),
        ("Implies", &profile.implies),
    ] {
        text.extend(list(heading, kconfig::ties(&profile, ties)));
    }

    let name = format!("{}{}", tree.tree.dialect.prefix(), model.name(var));
    Menu::new(name).closed_by_quit().phrases(text)
}

fn facts(profile: &Profile) -> Vec<Phrase> {
    let (tree, symbol) = (&*profile.evaluation.kconfig, profile.symbol);
    let value = as_word(profile.evaluation.value(symbol).text());

    let mut text = vec![
        field("Value", &value),
        field("Type", kconfig::kind(tree, symbol)),
    ];
    text.extend(kconfig::shown_range(profile).map(|own| field("Range", &own)));
    text.extend(kconfig::shown_default(profile).map(|own| field("Default", &own)));
    text.extend(kconfig::hiding(profile).map(|own| field("Hidden in menuconfig", &own)));
    if tree.has_prompt(symbol) {
        text.push(field("In", &kconfig::menu_path(profile, " › ")));
    }
    text
}

fn field(name: &str, text: &str) -> Phrase {
    Phrase::new(Role::Plain, format!("{name}: {text}"))
}

/// Nothing, if there is no line.
fn list(heading: &str, lines: Vec<String>) -> Vec<Phrase> {
    let mut text = Vec::new();
    if !lines.is_empty() {
        text.push(Phrase::new(Role::Heading, heading));
    }
    for line in lines {
        text.push(Phrase::new(Role::Plain, format!("   • {line}")));
    }
    text
}

fn needs(profile: &Profile, needs: &[Dependency]) -> Vec<String> {
    let line = |own| {
        let remark = if profile.is_met(own) {
            ""
        } else {
            " (not met)"
        };
        kconfig::need(profile, own) + remark
    };
    needs.iter().map(line).collect()
}
