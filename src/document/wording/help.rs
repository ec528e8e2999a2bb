//! The commands as `help`, usage messages and completion list them.

use crate::base::text::columns;

#[derive(Clone, Copy)]
pub struct CommandInfo {
    pub word: &'static str,
    /// What follows the word.
    pub usage: &'static str,
    pub meaning: &'static str,
}

const fn command(word: &'static str, usage: &'static str, meaning: &'static str) -> CommandInfo {
    CommandInfo {
        word,
        usage,
        meaning,
    }
}

pub const COMMANDS: &[CommandInfo] = &[
    command("set", "VAR VALUE", "give a variable a value"),
    command("toggle", "VAR", "turn a yes/no variable the other way"),
    command("exclude", "VAR VALUE...", "rule values out"),
    command("keep", "VAR VALUE...", "rule all other values out"),
    command("post", "EXPRESSION", "add a rule of your own"),
    command("retract", "ID...", "take back any decision"),
    command("undo", "", "take back the last step"),
    command("redo", "", "take the undone step again"),
    command("level", "LEVEL", "switch the consistency level"),
    command("domains", "", "list the values that remain"),
    command("find", "WORD...", "search names, labels, values and help"),
    command(
        "filter",
        "all|open|yours|changed|forced",
        "list only those variables",
    ),
    command("decisions", "", "list the standing decisions"),
    command(
        "describe",
        "VAR",
        "tell a variable's rules, needs and best totals",
    ),
    command("changes", "", "list what the last step did"),
    command("diff", "", "list all that differs from the start, and why"),
    command(
        "why",
        "VAR VALUE",
        "explain a removed or forced value, or a bound (min, max)",
    ),
    command("steps", "VAR VALUE", "unfold that explanation into steps"),
    command("repairs", "VAR VALUE", "list what to give up for a value"),
    command(
        "force",
        "VAR VALUE",
        "take the best repair and set the value",
    ),
    command("repair", "N", "take one of the repairs last offered"),
    command(
        "ways",
        "VAR VALUE",
        "list the ways to have a value in a Kconfig tree",
    ),
    command("way", "N", "take one of the ways last listed"),
    command("budget", "[AMOUNT|none]", "set, clear or tell the budget"),
    command(
        "raise",
        "[VAR VALUE]",
        "raise the budget as offered, or as a value needs",
    ),
    command("prices", "", "break the total down"),
    command(
        "matches",
        "[N|all] [by COLUMN [desc]]",
        "list a catalogue's matching products",
    ),
    command("pick", "N", "choose one of the matching products"),
    command(
        "range",
        "VAR [LEAST] to [GREATEST]",
        "bound a number; \"range VAR none\" frees it",
    ),
    command(
        "alternatives",
        "VAR",
        "list what a decided variable could switch to",
    ),
    command("priority", "ID N", "repairs give up lower priorities first"),
    command("rules", "", "list the model's rules"),
    command("rule", "on|off NAME", "switch a rule"),
    command("count", "", "count the solutions left"),
    command(
        "complete",
        "[minimize|maximize EXPRESSION]",
        "give the proposal, or a best solution",
    ),
    command("solutions", "K", "find solutions far apart"),
    command(
        "propose",
        "nearest|best|N|minimize EXPRESSION|maximize EXPRESSION",
        "switch the proposal, without making decisions",
    ),
    command("adopt", "[N]", "take a solution last found as decisions"),
    command("compare", "LEVEL...", "compare what levels leave"),
    command("save", "[FILE]", "save the work"),
    command("export", "FORMAT [FILE]", "write the work in this format"),
    command("from", "FILE", "load a .config or a defconfig as the start"),
    command("import", "FILE", "take a configuration file as decisions"),
    command(
        "reload",
        "",
        "read the model's file again, and keep the work",
    ),
    command(
        "check",
        "",
        "list dead and forced values, and redundant rules",
    ),
    command(
        "copy",
        "FILE",
        "write a built-in model to a file, and go on with that",
    ),
    command("hint", "[apply]", "find a puzzle's easiest next step"),
    command("path", "[clues]", "list and rate every step to the end"),
    command(
        "enter",
        "CELL... DIGIT | CELL",
        "write or rub out a player's digit",
    ),
    command("mark", "CELL... DIGIT", "add or remove a centre mark"),
    command("corner", "CELL... DIGIT", "add or remove a corner mark"),
    command("colour", "CELL... 1-9", "add or remove a colour"),
    command(
        "strike",
        "CELL... DIGIT",
        "rule a digit out for the player, or back in",
    ),
    command(
        "erase",
        "CELL... | digit|centre|corner|struck|colour [CELL...]",
        "rub out one layer of the player's notes",
    ),
    command("fill", "[CELL...]", "mark the digits that no peer holds"),
    command("restart", "", "rub out all of the player's notes"),
    command("clashes", "", "list the rules that the digits break"),
    command("title", "[TEXT]", "tell or set the puzzle's title"),
    command("author", "[TEXT]", "tell or set its author"),
    command(
        "ruleset",
        "[TEXT|auto]",
        "tell or set the text of its rules",
    ),
    command("mistakes", "", "check the player's digits"),
    command("grade", "", "grade the puzzle"),
    command(
        "variant",
        "[add RULE [NUMBER] CELL... | change N RULE ... | remove N | try RULE CELL... | spare]",
        "list or edit variant rules, try a rule's numbers, or find those not needed",
    ),
    command("symmetry", "NAME", "choose the symmetry of the clues"),
    command("pattern", "[CELL...]", "mark the cells that may get clues"),
    command("suggest", "[apply]", "suggest the next clue"),
    command("finish", "", "add clues until the puzzle is unique"),
    command("minimise", "", "remove the clues that are not needed"),
];

pub fn help() -> Vec<String> {
    let mut rows = Vec::new();
    for command in COMMANDS {
        let form = format!("{} {}", command.word, command.usage);
        rows.push(vec![form, command.meaning.into()]);
    }
    columns(&rows)
}
