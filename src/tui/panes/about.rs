//! The prose of the side pane: what the variable under the cursor is, and why it has its value.

use super::line::Paragraph;
use super::pane::{PaneView, Pointer, ValuesShown};
use super::symbol;
use crate::base::text::{counted, join};
use crate::configurator::account::Profile;
use crate::configurator::{Claim, Decision, Explanation};
use crate::document::Standing;
use crate::document::wording::money::Supposing;
use crate::document::wording::{kconfig, plain};
use crate::model::{Constraint, Model, ValueId, ValueType, VarId};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::reason::{self, WayOut};
use crate::tui::theme::Role;
use crate::tui::widgets::{Phrase, Target};
use crate::tui::worker::{Obstacle, Questions};

/// In bytes. A longer help comes after the reason for the value, which it would push out of view.
const SHORT_HELP: usize = 120;
/// The pop-up has them all.
const MOST_WAYS: usize = 3;
/// The most of a puzzle's clues that a reason names.
const MOST_CLUES: usize = 2;

pub fn paragraphs(view: &PaneView, var: VarId) -> Vec<Paragraph> {
    let model = view.document.model();
    let variable = &model.variables[var];
    let mut text = Vec::from_iter(view.remarks.iter().cloned().map(Paragraph::from));

    if let Some(evaluation) = view.document.evaluation() {
        let profile = Profile::of(evaluation, evaluation.kconfig.symbols[var]);
        text.extend(reasons_on_tree(view, var, &profile));
        return symbol::paragraphs(model, var, &profile, text);
    }

    let help = Paragraph::new(Role::Plain, &variable.help);
    if variable.help.len() <= SHORT_HELP {
        text.push(help);
        text.extend(reasons(view, var));
    } else {
        text.extend(reasons(view, var));
        text.push(help);
    }

    let mut faint = Vec::new();
    faint.extend(names(model, var, view.value));
    faint.extend(path_to(model, var));
    match view.value {
        Some(value) => faint.extend(numbers_of(model, value)),
        None => faint.extend(about_range(view, var)),
    }
    faint.extend(view.scene.caveat());

    // What the model is about is told where the user starts.
    let is_first = var.index() == 0 || view.values_shown == ValuesShown::InGrid;
    if is_first && view.document.snapshot().decisions.is_empty() && !model.about.is_empty() {
        faint.push(format!("This model: {}", model.about));
    }

    text.extend(
        faint
            .into_iter()
            .map(|own| Paragraph::new(Role::Faint, own)),
    );
    text
}

/// What a puzzle's grid does not tell of the cursor's cell: the values that are out, if they are on
/// show, and why one is out or forced.
pub fn about_cell(view: &PaneView) -> Vec<Phrase> {
    let Some(var) = view.var else {
        return Vec::new();
    };
    let model = view.document.model();
    let mut text = Vec::new();

    let out = view
        .scene
        .shown(var)
        .filter(|&value| !view.scene.has(value));
    let out = join(out.map(|value| model.show_value(value)), " ");
    if !out.is_empty() {
        text.push(Phrase::new(Role::Faint, format!("Out: {out}")));
    }
    text.extend(reasons(view, var).into_iter().map(|own| own.text));
    text.extend(view.scene.caveat().map(|own| Phrase::new(Role::Faint, own)));
    text
}

pub fn rule(model: &Model, rule: &Constraint) -> Vec<Paragraph> {
    let (title, formula) = (plain::rule(model, rule), plain::formula(model, rule));
    let has_hidden_name = rule.name != title && rule.name != formula;

    let mut text = vec![
        Paragraph::new(Role::Title, title),
        Paragraph::new(Role::Faint, formula),
    ];
    if has_hidden_name {
        text.push(Paragraph::new(Role::Faint, format!("Name: {}", rule.name)));
    }
    text
}

/// Adds what the pane would tell of the cursor's place, and does not know yet.
pub fn ask_about(pointer: Pointer, document: &OpenDocument, questions: &mut Questions) {
    let Some(var) = pointer.var else {
        return;
    };
    let facts = document.facts();
    let explained = value_to_explain(document, var, pointer.value);
    let is_fixed_box =
        document.is_fixed(var) && document.model().domain(var).kind == ValueType::Bool;
    let is_tree = document.evaluation().is_some();
    let explained = explained.filter(|_| is_tree || !is_fixed_box);
    questions.obstacle = explained.filter(|value| !facts.obstacles.contains_key(value));

    let is_forced = document.is_settled(var) && !document.is_chosen(var);
    if is_forced && !facts.forced_by.contains_key(&var) && !questions.forced.contains(&var) {
        questions.forced.insert(0, var);
    }
}

/// The value whose removal the pane explains: the one under the cursor, or else the one that the
/// proposal has had to leave.
fn value_to_explain(
    document: &OpenDocument,
    var: VarId,
    pointed: Option<ValueId>,
) -> Option<ValueId> {
    let is_out = |value: &ValueId| !document.has(*value) && !document.is_alternative(*value);
    let start = document.snapshot().start_value(var);
    let left = start.and_then(|start| document.model().value_id(var, start));
    let left = left.filter(|_| !document.is_settled(var));
    pointed.filter(is_out).or(left.filter(is_out))
}

/// What would make room for a removed value, as far as the pane lists it.
pub fn ways_out(document: &OpenDocument, value: ValueId) -> Vec<WayOut> {
    let Some(Obstacle { explanation, offer }) = document.facts().obstacles.get(&value) else {
        return Vec::new();
    };
    let mut ways = reason::ways_out(document.model(), explanation, Some(offer));
    ways.truncate(MOST_WAYS);
    ways
}

fn reasons(view: &PaneView, var: VarId) -> Vec<Paragraph> {
    let document = view.document;
    if !document.is_consistent() || view.scene.is_working() {
        return Vec::new();
    }

    let explained = value_to_explain(document, var, view.value);
    let obstacle = explained.and_then(|value| document.facts().obstacles.get(&value));

    // A choice that the value would replace may be all that keeps it out.
    let could_replace = document.is_yours(var) || document.has_chosen_rival(var);
    if let Some(value) = view.value.filter(|_| explained == view.value)
        && (obstacle.is_some() || !could_replace)
    {
        return removal(view, value);
    }
    let displacement = obstacle.map(|obstacle| &obstacle.explanation);
    Vec::from_iter(standing(view, var, displacement))
}

fn reasons_on_tree(view: &PaneView, var: VarId, profile: &Profile) -> Vec<Paragraph> {
    let document = view.document;
    let model = document.model();
    let out = view
        .value
        .filter(|&id| document.is_consistent() && !document.has(id));
    let obstacle = out.and_then(|id| document.facts().obstacles.get(&id));
    let (Some(id), Some(Obstacle { explanation, .. })) = (out, obstacle) else {
        return Vec::from_iter(symbol::standing(view, var, profile));
    };

    let claim = match document.domains().only_value(model, var) {
        Some(value) if explanation.decisions.is_empty() => Claim::Forced { var, value },
        _ => Claim::Removed {
            var,
            value: model.value(id),
        },
    };
    let claim = kconfig::claim(model, claim, explanation);
    let mut text = symbol::obstacle(view, &claim, explanation);
    text.extend(numbered_ways(document, id));
    text
}

fn numbered_ways(document: &OpenDocument, value: ValueId) -> Vec<Paragraph> {
    let mut text = Vec::new();
    for (place, way) in ways_out(document, value).into_iter().enumerate() {
        let entry = Paragraph::new(Role::Plain, way.label);
        let entry = entry.after(Role::Key, format!("{}  ", place + 1));
        text.push(entry.leading_to(Target::WayOut(place)));
    }
    text
}

fn removal(view: &PaneView, value: ValueId) -> Vec<Paragraph> {
    let document = view.document;
    let model = document.model();
    let var = model.owner(value);
    let word = plain::value(model, var, model.value(value));
    let claim = match model.domain(var).kind {
        ValueType::Bool if document.is_fixed(var) => {
            return Vec::from_iter(standing(view, var, None));
        }
        ValueType::Bool => format!("It cannot be {word}"),
        _ => format!("{word} is out"),
    };
    let Some(Obstacle { explanation, .. }) = document.facts().obstacles.get(&value) else {
        return vec![Paragraph::new(Role::Title, format!("{claim}."))];
    };

    let cause = match &explanation.decisions[..] {
        clues @ [_, ..] if document.puzzle_state().is_some() => {
            format!("it clashes with {}", few_clues(view, Vec::from_iter(clues)))
        }
        _ => reason::cause(model, explanation, Supposing::It),
    };
    let mut text = vec![Paragraph::new(Role::Title, format!("{claim}: {cause}."))];
    if view.values_shown == ValuesShown::InRow {
        text.extend(numbered_ways(document, value));
    }
    text
}

/// `displacement` is why the value of the start is out, if it is and that is known.
fn standing(view: &PaneView, var: VarId, displacement: Option<&Explanation>) -> Option<Paragraph> {
    let snapshot = view.document.snapshot();
    let model = snapshot.model();
    let current = snapshot.current(var)?;
    let word = plain::value(model, var, current);

    Some(match snapshot.standing(var) {
        Standing::Chosen if snapshot.puzzle_state.is_some() => return None,
        Standing::Chosen => {
            let key = view.keymap.key(Action::Retract);
            let text = format!("Your choice: {word}. To take it back, press {key}.");
            Paragraph::new(Role::Faint, text)
        }
        Standing::Forced => Paragraph::new(Role::Forced, forced(view, var, &word)),
        // A grid does not show the proposal, which would give its answer away.
        Standing::Proposed if view.values_shown == ValuesShown::InGrid => return None,
        // A total is not proposed, but follows from all that is.
        Standing::Proposed if model.domain(var).is_ranged() => {
            Paragraph::new(Role::Faint, format!("In the proposal it is {word}."))
        }
        Standing::Proposed => match snapshot.start_value(var).filter(|&start| start != current) {
            None => Paragraph::new(Role::Faint, format!("Proposed: {word}. You may change it.")),
            Some(start) => {
                let start = plain::value(model, var, start);
                let text = match displacement {
                    Some(why) => {
                        let cause = reason::cause(model, why, Supposing::It);
                        format!("Proposed: {word}, since {start} is out: {cause}.")
                    }
                    None => {
                        let key = view.keymap.key(Action::Why);
                        format!("Proposed: {word}, in place of {start}; {key} tells why.")
                    }
                };
                Paragraph::new(Role::Plain, text)
            }
        },
    })
}

/// The clues by name, or else their number and the key that shows them.
fn few_clues(view: &PaneView, clues: Vec<&Decision>) -> String {
    if clues.len() <= MOST_CLUES {
        return plain::decisions(view.document.model(), clues);
    }
    let key = view.keymap.key(Action::Why);
    format!("{}; {key} shows them", counted(clues.len(), "clue"))
}

fn forced(view: &PaneView, var: VarId, word: &str) -> String {
    let document = view.document;
    let ids = match document.facts().forced_by.get(&var) {
        Some(ids) => &ids[..],
        None if document.is_fixed(var) => &[],
        None => return format!("It must be {word}."),
    };
    let decisions = document.snapshot().decisions.iter();
    let culprits = Vec::from_iter(decisions.filter(|decision| ids.contains(&decision.id)));
    if document.puzzle_state().is_some() && !culprits.is_empty() {
        return format!("It follows from {}.", few_clues(view, culprits));
    }
    match plain::blame(document.model(), culprits) {
        Some(blame) => format!("It must be {word}: {blame}."),
        None => format!("It is always {word}: the rules allow nothing else."),
    }
}

/// What commands call the variable and the value, if the screen calls either otherwise.
fn names(model: &Model, var: VarId, value: Option<ValueId>) -> Option<String> {
    let variable = &model.variables[var];
    match value.filter(|&own| variable.value_labels.contains_key(&model.value(own))) {
        Some(labelled) => Some(format!("Name: {}", model.show_pair(labelled))),
        None if model.short_label(var) != variable.name => Some(format!("Name: {}", variable.name)),
        None => None,
    }
}

/// The features above one in its tree, but for the root, which all are under.
fn path_to(model: &Model, var: VarId) -> Option<String> {
    let mut labels = Vec::new();
    let mut below = var;
    while let Some(parent) = model.variables[below].parent {
        labels.push(model.short_label(parent));
        below = parent;
    }

    labels.pop();
    labels.reverse();
    (!labels.is_empty()).then(|| format!("In {}", join(labels, " › ")))
}

/// `6: price 150, watts 90`.
fn numbers_of(model: &Model, value: ValueId) -> Option<String> {
    let var = model.owner(value);
    let mut numbers = Vec::new();
    for (name, of_each_value) in &model.variables[var].numbers {
        let number = of_each_value[model.position(value)];
        if number.units != 0 {
            numbers.push(format!("{name} {number}"));
        }
    }

    let word = plain::value(model, var, model.value(value));
    (!numbers.is_empty()).then(|| format!("{word}: {}", join(numbers, ", ")))
}

fn about_range(view: &PaneView, var: VarId) -> Vec<String> {
    let domain = view.document.model().domain(var);
    let mut text = Vec::new();
    if domain.is_ranged() {
        text.push(format!(
            "{} types a value, {} and {} a bound.",
            view.keymap.key(Action::Set),
            view.keymap.key(Action::AtLeast),
            view.keymap.key(Action::AtMost)
        ));
    }
    if domain.is_real() {
        text.push("The bounds enclose every solution; not all between them is one.".into());
    }
    text
}
