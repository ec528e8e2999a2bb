//! The notices on a Kconfig tree and its configurations, each as a sentence or two.

use std::path::Path;

use super::kconfig::overreaches;
use crate::base::text::{as_word, counted, first_few, in_words};
use crate::document::reply::{Altered, Loss, NumberedLine, Slip, TreeNotice};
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
             defconfig does, type :from {0} on the screen, or open it with --shell --from {0}",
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
        #[cfg(feature = "terminal")]
        TreeNotice::OtherConfig { file, losses } => format!(
            "{} is neither this work's start nor its result.{} \
             :from {} carries your decisions onto it.",
            file.display(),
            lost(losses),
            as_word(&file.to_string_lossy())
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

        TreeNotice::UnknownSymbols {
            file, names, meant, ..
        } => {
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
        TreeNotice::Slips { file, slip, lines } => slips(file, *slip, lines),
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
        TreeNotice::UnmetInStart {
            file,
            faults,
            prompts,
        } => {
            let start = file.as_ref().map(|own| own.display().to_string());
            let faults = model.kconfig().map(|own| overreaches(own, faults));
            format!(
                "In {}, {}. The proposal mends that with {}.",
                start.as_deref().unwrap_or("the tree's defaults"),
                faults.unwrap_or_default(),
                settings(model, prompts)
            )
        }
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

/// A sentence after a space, or nothing if nothing is lost.
pub fn lost(losses: &[Loss]) -> String {
    if losses.is_empty() {
        return String::new();
    }

    let each = losses.iter().map(|own| {
        let (held, instead) = (as_word(own.held.text()), as_word(own.instead.text()));
        format!("{} from {held} to {instead}", own.name)
    });
    format!(
        " Writing over it would change {}: {}.",
        counted(losses.len(), "option"),
        first_few(each, NAMED)
    )
}

fn slips(file: &Path, slip: Slip, lines: &[NumberedLine]) -> String {
    let file = file.display();
    let cited = |line: &NumberedLine| format!("line {} ({})", line.number, line.text);
    let lines = first_few(lines.iter().map(cited), NAMED);
    match slip {
        Slip::NearlyUnset => format!(
            "Skipped in {file} as a comment: {lines}. Only the exact form \"# NAME is not set\" \
             turns an option off."
        ),
        Slip::NoValue => format!("Skipped in {file} for want of a value: {lines}."),
        Slip::TooLarge => {
            format!("Skipped in {file} as too large for viable's 64 bits: {lines}.")
        }
        Slip::AfterQuote => format!(
            "In {file}, what follows the closing quote is ignored: {lines}. Write \\\" for a quote \
             within a text."
        ),
        Slip::Indented => format!(
            "Read in {file} despite the leading space, which the tree's own tools would not take: \
             {lines}."
        ),
    }
}

fn settings(model: &Model, prompts: &[(VarId, i64)]) -> String {
    let settings = prompts
        .iter()
        .map(|&(var, value)| format!("{} = {}", model.name(var), as_word(&model.show(var, value))));
    first_few(settings, NAMED_AS_NEEDED)
}

fn brought_along(model: &Model, prompts: &[(VarId, i64)], following: usize) -> String {
    let mut text = match prompts.len() {
        0 => "No other option has to be set.".into(),
        count => format!(
            "That takes {} too: {}.",
            counted(count, "other option"),
            settings(model, prompts)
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
