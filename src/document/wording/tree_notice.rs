//! The notices on a Kconfig tree and its configurations, each as a sentence or two.

use crate::base::text::{as_word, counted, first_few, in_words};
use crate::document::reply::{Altered, TreeNotice};
use crate::model::{Model, VarId};

/// How many symbols or lines a notice names.
const NAMED: usize = 5;
/// How many of the options that a fragment needs are named. The user must be able to judge those.
const NAMED_AS_NEEDED: usize = 20;

pub fn tree_notice(model: &Model, notice: &TreeNotice) -> String {
    let names = |vars: &[VarId]| first_few(vars.iter().map(|&var| model.name(var)), NAMED);

    match notice {
        TreeNotice::OwnStart(file) => format!("The start is the tree's {}.", file.display()),
        TreeNotice::NoStart { defconfig } => format!(
            "The tree has no .config, so its bare defaults are the start. To start as make \
             defconfig does, add --shell --from {}",
            defconfig.display()
        ),
        TreeNotice::ArchOfStart { file, made_for } => format!(
            "The tree is opened for {made_for}, as {} was made for that. --arch chooses another.",
            file.display()
        ),
        TreeNotice::OtherArch {
            file,
            made_for,
            arch,
        } => format!(
            "{} was made for {made_for}, and the tree is opened for {arch}.",
            file.display()
        ),
        TreeNotice::ArchIgnored => "--arch is for a Linux tree, so it is ignored.".into(),
        TreeNotice::ShellIgnored => "--shell is for a Kconfig tree, so it is ignored.".into(),
        TreeNotice::CommandsNotRun {
            taken_from: Some(file),
        } => format!(
            "The tree's commands were not run, so what they would find out is taken from {}. \
             --shell runs them.",
            file.display()
        ),
        TreeNotice::CommandsNotRun { taken_from: None } => {
            "The tree's commands were not run, and no whole .config tells what they would find \
             out, so each counts as \"no\". --shell runs them."
                .into()
        }

        TreeNotice::UnknownSymbols { file, names, meant } => {
            let mut text = format!(
                "Skipped in {}, {} that this tree does not have: {}.",
                file.display(),
                counted(names.len(), "name"),
                first_few(names, NAMED)
            );
            if !meant.is_empty() {
                text += &format!(" It has {}.", in_words(meant));
            }
            text
        }
        TreeNotice::InvalidValues { file, lines } => format!(
            "Skipped in {}, {} of the wrong type: {}.",
            file.display(),
            counted(lines.len(), "value"),
            first_few(lines, NAMED)
        ),
        TreeNotice::Altered { file, values } => format!(
            "The tree does not let {} of {} stay: {}.",
            counted(values.len(), "value"),
            file.display(),
            first_few(values.iter().map(|own| altered(model, own)), NAMED)
        ),
        TreeNotice::Following { file, vars } => format!(
            "As usual, symbols with no prompt are worked out anew. Against {}, that changes {}.",
            file.display(),
            names(vars)
        ),
        TreeNotice::UnmetInStart { file, vars } => format!(
            "{} selects {} beyond what the dependencies allow, so the proposal departs from it.",
            file.display(),
            names(vars)
        ),
        TreeNotice::Overriding { file, vars } => format!(
            "{} overrides an earlier line for {}.",
            file.display(),
            names(vars)
        ),
        TreeNotice::BroughtAlong { prompts, following } => {
            brought_along(model, prompts, *following)
        }
        TreeNotice::Placeholders(vars) => format!(
            "A text of your own is needed in {}, where ... only holds its place.",
            names(vars)
        ),
    }
}

fn brought_along(model: &Model, prompts: &[(VarId, i64)], following: usize) -> String {
    let settings = prompts
        .iter()
        .map(|&(var, value)| format!("{} = {}", model.name(var), as_word(&model.show(var, value))));
    let mut text = match prompts.len() {
        0 => "No other option has to be set.".into(),
        count => format!(
            "That takes {} too: {}.",
            counted(count, "other option"),
            first_few(settings, NAMED_AS_NEEDED)
        ),
    };
    if following > 0 {
        text += &format!(
            " Selects and defaults change {}.",
            counted(following, "more symbol")
        );
    }
    text
}

fn altered(model: &Model, altered: &Altered) -> String {
    let (stated, instead) = (
        as_word(altered.stated.text()),
        as_word(altered.instead.text()),
    );
    format!("{} = {stated} becomes {instead}", model.name(altered.var))
}
