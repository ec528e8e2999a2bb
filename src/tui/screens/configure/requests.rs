//! What the keys ask of the document about the value under the cursor.

use super::control::Control;
use super::cursor::Cursor;
use crate::base::limits::MAGNITUDE;
use crate::base::text::as_word;
use crate::configurator::Measure;
use crate::document::{Cause, Detail, Operation, Question, Reliance};
use crate::format::expression::print_name;
use crate::model::{ValueId, ValueType, VarId};
use crate::tui::component::{Context, Intent};
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::{bounds, explanation};
use crate::tui::widgets::scene::Bound;

/// `action` is one of those that act on a value or its variable.
pub fn act(action: Action, cursor: &mut Cursor, document: &OpenDocument, context: &mut Context) {
    if let Some(menu) = explanation::contradiction(document.snapshot()) {
        return context.show_popup(menu);
    }
    let is_taking = matches!(action, Action::Set | Action::Toggle);
    let var = cursor.var(document);

    // A feature that the model fixes is only a heading for those below it.
    let is_heading = var.is_none_or(|var| {
        let is_box = Control::of(document.model(), var).is_on_or_off();
        is_box && document.is_fixed(var) && cursor.outline.can_fold()
    });
    if is_taking && is_heading && !cursor.is_in_grid() {
        return cursor.outline.toggle_fold(cursor.outline.current());
    }
    let Some(var) = var else {
        return;
    };
    let control = Control::of(document.model(), var);

    match (action, cursor.value(document)) {
        (Action::Retract, _) => retract(var, document, context),
        (Action::AtLeast, _) => begin_bound(var, ">=", document, context),
        (Action::AtMost, _) => begin_bound(var, "<=", document, context),
        // Whoever asks of an open cell is after the digits that are gone.
        (Action::Why, Some(value)) if cursor.is_in_grid() && document.has(value) => {
            cursor.reveals_removed |= !document.is_settled(var);
            act_on_value(action, value, document, context);
        }
        (_, Some(value)) if control.is_on_or_off() && !cursor.is_in_grid() => {
            act_on_box(action, control, value, document, context);
        }
        (_, Some(value)) => act_on_value(action, value, document, context),
        (_, None) => {
            let bound = cursor.bound().unwrap_or(Bound::Lower);
            act_on_range(action, var, bound, document, context);
        }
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

pub fn retract(var: VarId, document: &OpenDocument, context: &mut Context) {
    let name = document.model().label(var);
    let mut decisions = document.snapshot().decisions.iter();

    if let Some(last) = decisions.rfind(|decision| decision.rule.scope.contains(&var)) {
        context.emit(Intent::Run {
            operation: Operation::Retract(vec![last.id]),
            reliance: Reliance::LastDecision {
                var,
                decision: last.id,
            },
        });
    } else if document.is_fixed(var) {
        context.say(format!(
            "The model itself settles {name}, so there is nothing to take back."
        ));
    } else if document.is_settled(var) {
        let key = context.store.keymap().key(Action::Why);
        context.say(format!(
            "Your other choices force {name}; {key} says which."
        ));
    } else {
        context.say(format!(
            "You have not chosen {name}, so there is nothing to take back."
        ));
    }
}

/// Begins a rule on the `:` line, for the user to end with a number.
fn begin_bound(var: VarId, comparison: &str, document: &OpenDocument, context: &mut Context) {
    let model = document.model();
    let has_words = matches!(model.domain(var).kind, ValueType::Bool | ValueType::Symbol);
    if has_words && Measure::of_var(model, var).is_err() {
        return bounds::refuse_words(var, document, context);
    }

    let name = print_name(model.name(var));
    context.emit(Intent::EditLine(format!("post {name} {comparison} ")));
}

fn explain(question: Question) -> Operation {
    Operation::Explain {
        question,
        detail: Detail::Causes,
    }
}

/// `id` is the value that a press would take.
fn act_on_box(
    action: Action,
    control: Control,
    id: ValueId,
    document: &OpenDocument,
    context: &mut Context,
) {
    let model = document.model();
    let var = model.owner(id);
    let current = document.snapshot().current(var);
    let is_yours_and_on = document.is_yours(var) && current == Some(1);
    let (off, on) = (model.value_ids(var).at(0), model.value_ids(var).at(1));

    match (action, control) {
        (Action::Set | Action::Toggle, Control::RadioButton) if is_yours_and_on => {
            retract(var, document, context);
        }
        (Action::Set, _) if is_yours_and_on => context.run(Operation::Toggle(var)),
        (Action::Set, _) | (Action::Toggle, Control::RadioButton) => take(on, document, context),
        (Action::Toggle, _) if is_surely_out(id, document, context) => take(id, document, context),
        (Action::Toggle, _) => context.run(Operation::Toggle(var)),
        (Action::Exclude, _) => take(off, document, context),
        (Action::Why, _) if document.has(id) || document.is_yours(var) => {
            let value = current.unwrap_or(1);
            context.run(explain(Question::Value { var, value }));
        }
        _ => act_on_value(action, id, document, context),
    }
}

/// Whether only repairs can make room for the value. A step that is under way may yet restore it.
fn is_surely_out(id: ValueId, document: &OpenDocument, context: &Context) -> bool {
    let var = document.model().owner(id);
    let could_replace = document.is_yours(var) || document.has_chosen_rival(var);
    !document.has(id) && !could_replace && context.store.job().is_none()
}

/// Sets a value, or offers the repairs that would allow it.
fn take(id: ValueId, document: &OpenDocument, context: &mut Context) {
    let model = document.model();
    let var = model.owner(id);
    let value = model.value(id);

    if document.is_opening() || document.has(id) && !document.is_chosen(var) {
        context.run(Operation::Set { var, value });
    } else if document.has(id) && context.store.job().is_none() {
        context.say(format!(
            "That is your choice of {} already.",
            model.label(var)
        ));
    } else if is_surely_out(id, document, context) {
        context.run(Operation::Repairs { var, value });
    } else {
        context.run(Operation::Take { var, value });
    }
}

fn act_on_value(action: Action, id: ValueId, document: &OpenDocument, context: &mut Context) {
    let model = document.model();
    let var = model.owner(id);
    let value = model.value(id);

    match action {
        Action::Set | Action::Toggle => take(id, document, context),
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
        Action::Set | Action::Toggle => "set",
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
