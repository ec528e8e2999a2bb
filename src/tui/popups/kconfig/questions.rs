//! The questions that a tree brings: whether its commands may run, and whether to save on leaving.

use std::path::Path;

use crate::base::text::{counted, join};
use crate::document::{Operation, Snapshot};
use crate::format::kconfig::Commands;
use crate::tui::component::{Context, Intent};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::menu::{Item, Menu};
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;
use crate::tui::widgets::text::cut;
use crate::tui::worker::{Unanswered, tree_key};

/// So many commands are shown, each cut to so many columns.
const SHOWN: usize = 4;
const WIDEST_COMMAND: usize = 72;

const WITHOUT_THEM: &str = "Without them, what they would find out is taken from the starting \
    .config. With no such file, options that rest on them stay off.";

/// `then` is what follows each answer.
fn question(tree: &Path, commands: &[String], then: impl Fn(Commands) -> Vec<Intent>) -> Menu {
    let mut text = Vec::new();
    if commands.is_empty() {
        let state = "has no command that was left out. Any that it has were run.";
        text.push(Phrase::new(
            Role::Plain,
            format!("{} {state}", tree.display()),
        ));
    } else {
        let count = counted(commands.len(), "value");
        let opening = format!("{} runs commands to find {count}, such as:", tree.display());
        text.push(Phrase::new(Role::Plain, opening));
    }

    // They are taken from all over the tree, since neighbours are alike.
    let apart = commands.len().div_ceil(SHOWN).max(1);
    for command in commands.iter().step_by(apart) {
        let line = format!("  {}", join(command.split_whitespace(), " "));
        text.push(Phrase::new(Role::Mark, cut(&line, WIDEST_COMMAND)));
    }

    text.extend([
        Phrase::new(Role::Plain, ""),
        Phrase::new(
            Role::Plain,
            "make menuconfig runs them too, mostly to learn what the compiler can do. They can do \
             all that you can, so run them only in a tree that you trust.",
        ),
        Phrase::new(Role::Plain, WITHOUT_THEM),
        Phrase::new(
            Role::Faint,
            "Your answer is kept for this tree. To change it later, type :commands.",
        ),
    ]);

    let item = |label, commands| {
        let tree = tree.into();
        let mut intents = vec![Intent::Consent { tree, commands }];
        intents.extend(then(commands));
        Item::new(label, Intent::Several(intents))
    };
    Menu::new("Run this tree's commands?").phrases(text).items([
        item("Run them", Commands::Run),
        item("Do without them", Commands::Skip),
    ])
}

pub fn before_opening(unanswered: &Unanswered) -> Menu {
    let open = |_| vec![Intent::Open(unanswered.opening.clone())];
    question(&unanswered.tree, &unanswered.commands, open)
}

fn commands_left_out(snapshot: &Snapshot) -> Vec<String> {
    let trees = snapshot.model().kconfig().into_iter();
    trees
        .flat_map(|own| own.tree.probes.iter().cloned())
        .collect()
}

/// Asks again about the tree that is open.
pub fn ask_about_commands(snapshot: &Snapshot, context: &mut Context) {
    let file = snapshot.model_file.as_deref();
    let Some(tree) = file.and_then(tree_key) else {
        return context.say("This tree has no folder, so it runs no command.");
    };

    let left_out = commands_left_out(snapshot);
    let reload = |commands| match commands {
        Commands::Run if left_out.is_empty() => Vec::new(),
        _ => vec![Intent::run(Operation::ReloadWith(commands))],
    };
    context.push_popup(question(&tree, &left_out, reload));
}

/// Settles the commands of a tree that was not known for one until it was open, as in saved work.
pub fn after_opening(context: &mut Context) {
    let Some(snapshot) = context.store.snapshot() else {
        return;
    };
    let tree = snapshot.model_file.as_deref().and_then(tree_key);
    let Some(tree) = tree.filter(|_| !commands_left_out(snapshot).is_empty()) else {
        return;
    };
    match context.store.consents.answer(&tree) {
        Some(Commands::Run) => context.run(Operation::ReloadWith(Commands::Run)),
        Some(Commands::Skip) => {}
        None => ask_about_commands(snapshot, context),
    }
}

/// `None` unless the document is a tree with changes that its file lacks.
pub fn before_quitting(document: &OpenDocument, is_journalled: bool) -> Option<Menu> {
    let snapshot = document.snapshot();
    let file = snapshot.file.as_ref().filter(|_| snapshot.unsaved)?;
    document.evaluation()?;

    let text = format!("This configuration is not in {}.", file.display());
    let save = Intent::Several(vec![
        Intent::run(Operation::Save(None)),
        Intent::QuitWhenDone,
    ]);
    let leave = Item::new("Quit without saving", Intent::Quit).detail(match is_journalled {
        true => "the work stays on the start screen",
        false => "the work is lost",
    });

    let menu = Menu::new("Save the configuration?").text(&text);
    Some(
        menu.items([Item::new("Save and quit", save.clone()), leave])
            .shortcut(Action::Yes, "save", save)
            .shortcut(Action::No, "do not", Intent::Quit),
    )
}
