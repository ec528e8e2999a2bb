//! What each pop-up lists.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use super::keymap::{Action, Keymap, Scope};
use super::menu::{Intent, Item, Menu};
use super::worker::Opening;
use crate::base::text::{as_word, counted};
use crate::classroom::{ALGORITHMS, Ordering};
use crate::configurator::{Choice, Decision, Explanation};
use crate::document::examples::EXAMPLES;
use crate::document::journal::Recent;
use crate::document::lesson::{LESSONS, Lesson};
use crate::document::{COMMANDS, Command, EXPORT_FORMATS, Offer, Snapshot, wording};
use crate::format::native::cost_text;
use crate::level::CATALOGUE;
use crate::model::{Constraint, Model, ValueType};
use crate::puzzle::{Sheet, export};

const RECENT_SHOWN: usize = 8;
/// Values are searched along with the variables only up to this many.
const SEARCHED_VALUES: usize = 20_000;

pub fn run(label: impl Into<String>, detail: impl Into<String>, command: Command) -> Item {
    Item::new(label, detail, Intent::Run(command))
}

fn age(recent: &Recent) -> String {
    let minutes = SystemTime::now()
        .duration_since(recent.when)
        .unwrap_or_default()
        .as_secs() as usize
        / 60;
    let when = [
        (minutes / 1440, "day"),
        (minutes / 60, "hour"),
        (minutes, "minute"),
    ]
    .into_iter()
    .find(|&(amount, _)| amount > 0)
    .map_or("just now".into(), |(amount, unit)| {
        format!("{} ago", counted(amount, unit))
    });
    format!(
        "{}, {when}{}",
        counted(recent.steps, "step"),
        if recent.interrupted {
            ", interrupted"
        } else {
            ""
        }
    )
}

pub fn start(recent: Vec<Recent>) -> Menu {
    let open =
        |name: &str, detail: &str| Item::new(name, detail, Intent::Open(Opening::named(name)));
    let resume = |recent: &Recent| {
        Item::new(
            &recent.title,
            age(recent),
            Intent::Open(Opening::Recent(recent.clone())),
        )
    };
    let mut items = Vec::from_iter((!recent.is_empty()).then(|| Item::heading("Recent work")));
    items.extend(recent.iter().take(RECENT_SHOWN).map(resume));
    items.push(Item::heading("Examples"));
    items.extend(
        EXAMPLES
            .iter()
            .take(5)
            .map(|example| open(example.name, example.blurb)),
    );
    items.extend([
        open("queens:8", "eight queens that do not attack each other"),
        Item::new(
            "open a file",
            "a model, a puzzle, a lesson or saved work",
            Intent::Type("open ".into()),
        ),
    ]);
    items.extend([
        Item::heading("New puzzle"),
        open("sudoku:9", "set a Sudoku, or paste one to play"),
        open("magic:4", "set a magic square"),
    ]);
    items.extend([
        Item::new(
            "another size",
            "sudoku:4 to sudoku:25, magic:3 to magic:6",
            Intent::Type("open sudoku:".into()),
        ),
        Item::heading("Lessons"),
    ]);
    let lessons = LESSONS
        .iter()
        .filter_map(|own| Some((&own.name, Lesson::open(own.name).ok()?)));
    items.extend(lessons.map(|(name, lesson)| {
        Item::new(
            *name,
            lesson.title.clone(),
            Intent::Open(Opening::Lesson(lesson, 0)),
        )
    }));
    items.extend(
        (recent.len() > RECENT_SHOWN)
            .then(|| Item::heading("Older work"))
            .into_iter()
            .chain(recent.iter().skip(RECENT_SHOWN).map(resume)),
    );
    Menu::new(
        "viable",
        "Solve constraint problems by hand. Every value on screen has a solution.",
        items,
    )
}

pub fn interrupted(recent: Recent) -> Menu {
    let resume = Item::new(
        "Resume it",
        age(&recent),
        Intent::Open(Opening::Recent(recent.clone())),
    );
    Menu::new(
        "Earlier work",
        "Work on this model was interrupted.",
        [
            resume,
            Item::new(
                "Start afresh",
                "it stays on the start screen",
                Intent::Dismiss(recent),
            ),
        ],
    )
}

/// Asks before a command writes over a file.
pub fn replacing(question: &str, command: &Command) -> Menu {
    let line = match command {
        Command::Export(format, _) => format!("export {format} "),
        _ => "save ".into(),
    };
    let items = [
        Item::new(
            "Replace it",
            "what it holds is kept beside it",
            Intent::Replace(command.clone()),
        ),
        Item::new("Choose another name", "", Intent::Type(line)),
    ];
    Menu::new("Replace the file?", question, items)
}

pub fn puzzles(sheets: Vec<(usize, Sheet)>, file: Option<PathBuf>) -> Menu {
    let item = |(line, sheet): (usize, Sheet)| {
        let clues = counted(
            sheet
                .cells
                .iter()
                .filter(|mask| mask.is_power_of_two())
                .count(),
            "clue",
        );
        Item::new(
            format!("line {line} {}", sheet.title),
            format!("{clues}  {}", export::line(&sheet)),
            Intent::Open(Opening::Puzzle {
                sheet,
                file: file.clone(),
            }),
        )
    };
    Menu::new(
        counted(sheets.len(), "puzzle"),
        "",
        sheets.into_iter().map(item),
    )
}

pub fn help(keymap: &Keymap, scopes: &[Scope]) -> Menu {
    let mut items = Vec::new();
    for scope in scopes {
        items.push(Item::heading(&format!("{scope:?}")));
        items.extend(keymap.within(&[*scope]).map(|binding| {
            Item::new(
                binding.keys.first().cloned().unwrap_or_default(),
                &binding.help,
                Intent::Do(binding.action),
            )
        }));
    }
    items.push(Item::heading("Commands, after :"));
    let own = [
        ("open", "MODEL", "open something else"),
        ("notices", "", "read the notices again"),
        (
            "watch",
            "ALGORITHM [ALGORITHM]",
            "watch one or two algorithms",
        ),
    ];
    items.extend(
        COMMANDS
            .map(|own| (own.word, own.usage, own.meaning))
            .iter()
            .chain(&own)
            .map(|(word, usage, meaning)| {
                Item::new(
                    *word,
                    format!("{usage}  {meaning}").trim_start(),
                    Intent::Type(format!("{word} ")),
                )
            }),
    );
    let legend = if scopes
        .iter()
        .any(|scope| matches!(scope, Scope::Grid | Scope::Playing))
    {
        "Digits fill a cell.  [5] clue   (5) redundant clue   =5 your digit\n\
                 ·7· seven candidates   * one of them makes it unique   + in the pattern"
    } else {
        "● chosen   ○ forced   ×just removed   ~removed   +restored   unproved?\n\
                  doomed!   (could switch to)   value(best total)  underlined: would go"
    };
    Menu::new("Help", legend, items)
}

pub fn search(model: &Model) -> Menu {
    let variables = model.vars().map(|var| {
        Item::new(
            model.name(var),
            &model.variables[var].group,
            Intent::Jump(var, None),
        )
    });
    let worded = model
        .vars()
        .filter(|&var| model.domain(var).kind == ValueType::Symbol)
        .flat_map(|var| model.value_ids(var));
    let values = worded.take(SEARCHED_VALUES).map(|value| {
        Item::new(
            model.show_pair(value),
            "",
            Intent::Jump(model.owner(value), Some(value)),
        )
    });
    let mut menu = Menu::new("Find", "", variables.chain(values));
    menu.filter = Some(String::new());
    menu
}

pub fn levels(snapshot: &Snapshot) -> Menu {
    let own = snapshot
        .model()
        .levels
        .keys()
        .map(|name| (name.as_str(), "defined by this model"));
    let items = CATALOGUE
        .into_iter()
        .chain(own)
        .map(|(name, meaning)| run(name, meaning, Command::Level(name.into())));
    let mut menu = Menu::new(
        "Level",
        "",
        items.chain([Item::new(
            "another",
            "type it, such as ac+nic[arity<=2]",
            Intent::Type("level ".into()),
        )]),
    );
    menu.cursor = menu
        .items
        .iter()
        .position(|item| item.label == snapshot.level.name)
        .unwrap_or(0);
    menu
}

pub fn rules(snapshot: &Snapshot) -> Menu {
    let item = |(rule, on): (&Arc<Constraint>, bool)| {
        let soft = if rule.soft {
            format!("soft, priority {}  ", rule.priority)
        } else {
            String::new()
        };
        let detail = soft
            + if rule.text == rule.name {
                ""
            } else {
                &rule.text
            };
        run(
            format!("[{}] {}", if on { "x" } else { " " }, rule.name),
            detail,
            Command::Rule(rule.name.clone(), !on),
        )
    };
    let mut menu = Menu::new(
        "Rules",
        "",
        snapshot
            .model()
            .constraints
            .iter()
            .zip(snapshot.rule_states())
            .map(item),
    );
    menu.remade_by = Some(Action::Rules);
    menu
}

fn retractions(model: &Model, why: &Explanation) -> Vec<Item> {
    let mut decisions: Vec<_> = why.decisions.iter().collect();
    decisions.sort_by_key(|decision| decision.priority);
    let kind = |choice: &Choice| {
        if *choice == Choice::Soft {
            "soft rule"
        } else {
            "decision"
        }
    };
    let item = |own: &Decision| {
        run(
            format!("Retract {}", own.shown(model)),
            format!("{} {}", kind(&own.choice), own.id),
            Command::Retract(vec![own.id]),
        )
    };
    decisions.into_iter().map(item).collect()
}

pub fn explanation(
    title: &str,
    text: &str,
    model: &Model,
    why: &Explanation,
    offer: Option<&Offer>,
) -> Menu {
    Menu::new(
        title,
        text,
        offer.map_or_else(
            || retractions(model, why),
            |offer| repair_items(model, offer),
        ),
    )
}

fn repair_items(model: &Model, offer: &Offer) -> Vec<Item> {
    (1..)
        .zip((0..offer.repairs.lists.len()).map(|index| wording::repair(model, offer, index)))
        .filter(|(_, shown)| !shown.is_empty())
        .map(|(number, shown)| run(format!("Give up {shown}"), "", Command::Repair(number)))
        .collect()
}

pub fn repairs(model: &Model, offer: &Offer) -> Menu {
    Menu::new(
        "Repairs",
        &wording::repairs_heading(model, offer),
        repair_items(model, offer),
    )
}

pub fn clash(model: &Model, clash: &Explanation) -> Menu {
    let mut rules: Vec<_> = clash.rules.iter().collect();
    rules.sort_by_key(|rule| rule.priority);
    let switches = rules.into_iter().map(|rule| {
        run(
            format!("Switch off \"{}\"", rule.name),
            &rule.text,
            Command::Rule(rule.name.clone(), false),
        )
    });
    Menu::new(
        "No solution",
        "These cannot all hold. Relax any one of them; the lowest priority comes first.",
        retractions(model, clash).into_iter().chain(switches),
    )
}

pub fn completions(model: &Model) -> Menu {
    let goal = model.objective.as_ref().map(|objective| {
        let cost = cost_text(model, objective);
        let label = format!(
            "At the {} {cost}",
            if objective.maximize {
                "greatest"
            } else {
                "least"
            }
        );
        run(
            label,
            "",
            Command::Complete(Some((objective.maximize, cost))),
        )
    });
    let plain = run("By the model's defaults", "", Command::Complete(None));
    let others = [
        run("Several ways, side by side", "", Command::Solutions(4)),
        Item::new(
            "At the least of something else",
            "",
            Intent::Type("complete minimize ".into()),
        ),
        Item::new(
            "At the greatest of something else",
            "",
            Intent::Type("complete maximize ".into()),
        ),
    ];
    Menu::new(
        "Finish it",
        "",
        [plain].into_iter().chain(goal).chain(others),
    )
}

/// A name for a file, from the document's title.
pub fn file_name(snapshot: &Snapshot, ending: &str) -> String {
    let words: Vec<_> = snapshot
        .title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(4)
        .collect();
    as_word(&format!("{}-work.{ending}", words.join("-").to_lowercase())).into()
}

pub fn exports(snapshot: &Snapshot) -> Menu {
    let fitting = || {
        EXPORT_FORMATS
            .iter()
            .filter(|format| format.suits(snapshot))
            .map(|format| (&format.word, format.extension))
    };
    let files = fitting().map(|(word, ending)| {
        Item::new(
            *word,
            "",
            Intent::Type(format!("export {word} {}", file_name(snapshot, ending))),
        )
    });
    let copies =
        fitting().map(|(word, ..)| run(*word, "", Command::Export(word.to_string(), None)));
    Menu::new(
        "Export",
        "",
        [Item::heading("To a file")]
            .into_iter()
            .chain(files)
            .chain([Item::heading("To the clipboard")])
            .chain(copies),
    )
}

/// `kept` are the algorithms that stay to the left of the one chosen.
pub fn algorithms(kept: &[String], ordering: Ordering) -> Menu {
    let watch = |word: String| Intent::Watch([kept, &[word]].concat(), ordering);
    let own = ALGORITHMS.iter().map(|(_, word, name)| {
        Item::new(
            *word,
            if *word == "level" {
                "enforcing the document's level"
            } else {
                name
            },
            watch(word.to_string()),
        )
    });
    let levels = CATALOGUE.iter().skip(1).map(|(name, meaning)| {
        Item::new(
            format!("level:{name}"),
            *meaning,
            watch(format!("level:{name}")),
        )
    });
    let alone = (!kept.is_empty()).then(|| {
        Item::new(
            "nothing",
            "watch the first alone",
            Intent::Watch(kept.to_vec(), ordering),
        )
    });
    Menu::new(
        if kept.is_empty() {
            "Watch"
        } else {
            "Beside it"
        },
        "",
        own.chain(levels).chain(alone),
    )
}

pub fn orderings(words: &[String]) -> Menu {
    let meanings = [
        "as the model lists them",
        "fewest values left first",
        "most constraints first",
        "variables and values at random",
    ];
    Menu::new(
        "Order of variables",
        "",
        Ordering::ALL
            .iter()
            .zip(meanings)
            .map(|((ordering, word), meaning)| {
                Item::new(*word, meaning, Intent::Watch(words.to_vec(), *ordering))
            }),
    )
}
