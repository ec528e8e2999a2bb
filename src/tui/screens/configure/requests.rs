//! What the keys ask of the document about the value under the cursor.

use super::cursor::Cursor;
use crate::base::limits::MAGNITUDE;
use crate::base::text::as_word;
use crate::document::{Cause, Detail, Operation, Question, Reliance};
use crate::format::expression::print_name;
use crate::model::{ValueId, VarId};
use crate::tui::component::{Context, Intent};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::explanation;
use crate::tui::widgets::scene::Bound;

/// `action` is one of those that act on a value or its variable.
pub fn act(action: Action, cursor: &mut Cursor, document: &OpenDocument, context: &mut Context) {
    if let Some(menu) = explanation::contradiction(document.snapshot()) {
        return context.show_popup(menu);
    }
    let Some(var) = cursor.var(document) else {
        if action == Action::Set && !cursor.is_in_grid() {
            let heading = cursor.outline.current();
            cursor.outline.toggle_fold(heading, document);
        }
        return;
    };

    match (action, cursor.value(document)) {
        (Action::Retract, _) => retract(var, document, context),
        (Action::AtLeast, _) => begin_bound(var, ">=", document, context),
        (Action::AtMost, _) => begin_bound(var, "<=", document, context),
        // Whoever asks of an open cell is after the digits that are gone.
        (Action::Why, Some(value)) if cursor.is_in_grid() && document.has(value) => {
            cursor.reveals_removed |= !document.is_settled(var);
            act_on_value(action, value, document, context);
        }
        (_, Some(value)) => act_on_value(action, value, document, context),
        (_, None) => act_on_range(action, var, cursor.bound(), document, context),
    }
}

/// Sets a variable to the number that was typed into its cell.
pub fn set_typed(var: VarId, digits: String, document: &OpenDocument, context: &mut Context) {
    let model = document.model().clone();
    match model.read_value(var, &digits) {
        Some(value) if value.abs() <= MAGNITUDE => context.run(Operation::Set { var, value }),
        _ => {
            let cause = Cause::UnknownValue {
                model,
                var,
                word: digits,
            };
            context.emit(Intent::Refuse(cause.into()));
        }
    }
}

fn retract(var: VarId, document: &OpenDocument, context: &mut Context) {
    let name = document.model().name(var);
    let mut decisions = document.snapshot().decisions.iter();

    if let Some(last) = decisions.rfind(|decision| decision.rule.scope.contains(&var)) {
        context.emit(Intent::Run {
            operation: Operation::Retract(vec![last.id]),
            reliance: Reliance::LastDecision {
                var,
                decision: last.id,
            },
        });
    } else if document.is_settled(var) {
        let key = context.store.keymap().key(Action::Why);
        context.say(format!(
            "{name} follows from other decisions; {key} says which."
        ));
    } else {
        context.say(format!("There is no decision on {name}."));
    }
}

/// Begins a rule on the `:` line, for the user to end with a number.
fn begin_bound(var: VarId, comparison: &str, document: &OpenDocument, context: &mut Context) {
    let name = print_name(document.model().name(var));
    context.emit(Intent::EditLine(format!("post {name} {comparison} ")));
}

fn explain(question: Question) -> Operation {
    Operation::Explain {
        question,
        detail: Detail::Causes,
    }
}

fn act_on_value(action: Action, id: ValueId, document: &OpenDocument, context: &mut Context) {
    let model = document.model();
    let var = model.owner(id);
    let value = model.value(id);

    match action {
        Action::Set if document.has(id) && document.is_chosen(var) => {
            context.say(format!("{} is chosen already.", model.show_pair(id)));
        }
        Action::Set => context.run(Operation::Set { var, value }),
        Action::Exclude => context.run(Operation::Exclude {
            var,
            values: vec![value],
        }),
        Action::Why => context.run(explain(Question::Value { var, value })),
        Action::Repairs => context.run(Operation::Repairs { var, value }),
        Action::Force => context.run(Operation::Force { var, value }),
        _ => {}
    }
}

/// A range has no value to point at, so the user types one.
fn act_on_range(
    action: Action,
    var: VarId,
    bound: Bound,
    document: &OpenDocument,
    context: &mut Context,
) {
    let model = document.model();
    let name = model.name(var);
    let verb = match action {
        Action::Set => "set",
        Action::Exclude => "exclude",
        Action::Repairs => "repairs",
        Action::Force => "force",
        Action::Why => {
            let question = match (document.domains().only_value(model, var), bound) {
                (Some(value), _) => Question::Value { var, value },
                (None, Bound::Lower) => Question::Least(var),
                (None, Bound::Upper) => Question::Greatest(var),
            };
            return context.run(explain(question));
        }
        _ => return,
    };
    context.emit(Intent::EditLine(format!("{verb} {} ", as_word(name))));
}
