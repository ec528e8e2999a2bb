//! What the keys ask of the document about the option under the cursor.

use crate::document::{Detail, Operation, Question, Wish};
use crate::model::kconfig::{Evaluation, Kind, Tristate, Value};
use crate::model::{ValueId, VarId};
use crate::tui::component::Context;
use crate::tui::keymap::Action;
use crate::tui::open_document::OpenDocument;
use crate::tui::popups::explanation;
use crate::tui::popups::kconfig::ValuePrompt;
use crate::tui::screens::configure::requests::retract;

/// The option under the cursor.
#[derive(Clone, Copy)]
pub struct Pointed<'a> {
    pub document: &'a OpenDocument,
    pub evaluation: &'a Evaluation,
    pub var: VarId,
}

impl Pointed<'_> {
    pub fn kind(self) -> Option<Kind> {
        let kconfig = &self.evaluation.kconfig;
        kconfig.kind(kconfig.symbols[self.var])
    }

    pub fn is_switch(self) -> bool {
        self.kind().is_some_and(Kind::is_switch)
    }

    pub fn is_member(self) -> bool {
        let kconfig = &self.evaluation.kconfig;
        kconfig.choice_of(kconfig.symbols[self.var]).is_some()
    }

    pub fn is_on(self) -> bool {
        let symbol = self.evaluation.kconfig.symbols[self.var];
        self.evaluation.value(symbol).tristate().is_on()
    }

    pub fn is_hidden(self) -> bool {
        let symbol = self.evaluation.kconfig.symbols[self.var];
        !self.evaluation.visibility(symbol).is_on()
    }

    fn code(self, state: Tristate) -> Option<i64> {
        let model = self.document.model();
        model.kconfig_code(self.var, &Value::Switch(state))
    }

    /// The value that the user would most likely ask for. A number or a text has none.
    pub fn value(self) -> Option<ValueId> {
        if !self.is_switch() {
            return None;
        }
        let id = |state| self.document.model().value_id(self.var, self.code(state)?);
        if self.is_on() && !self.is_member() {
            return id(Tristate::No);
        }

        let mut on = [Tristate::Yes, Tristate::Module].into_iter().filter_map(id);
        on.find(|&own| self.document.has(own))
            .or_else(|| id(Tristate::Yes))
    }

    /// `action` is one of those that act on an option.
    pub fn act(self, action: Action, context: &mut Context) {
        if let Some(menu) = explanation::contradiction(self.document.snapshot()) {
            return context.show_popup(menu);
        }

        let (model, var) = (self.document.model(), self.var);
        match (action, self.value().map(|id| model.value(id))) {
            (Action::Retract, _) => retract(var, self.document, context),
            (Action::Why, _) => self.ask_why(context),
            (Action::Set | Action::Toggle | Action::AskForHit, None) => {
                context.show_popup(ValuePrompt::new(self.document, self.evaluation, var));
            }
            (_, None) => {
                let key = context.store.keymap().key(Action::Set);
                let what = match self.kind() {
                    Some(Kind::String) => "text",
                    _ => "number",
                };
                context.say(format!("{} is a {what}; {key} edits it.", model.name(var)));
            }

            (Action::Set | Action::Toggle, _) => self.ask(Wish::Next, context),
            (Action::Yes, _) => self.ask_for(Tristate::Yes, context),
            (Action::No | Action::Exclude, _) => self.ask_for(Tristate::No, context),
            (Action::Module, _) if self.kind() == Some(Kind::Bool) => context.say(format!(
                "{} is a bool, so it cannot be a module; {} builds it in.",
                model.name(var),
                context.store.keymap().key(Action::Yes)
            )),
            (Action::Module, _) => self.ask_for(Tristate::Module, context),
            (Action::AskForHit, _) if self.is_on() => {
                context.say(format!("{} is on already.", model.name(var)));
            }
            (Action::AskForHit, Some(value)) => self.ask(Wish::Value(value), context),
            (Action::Repairs, Some(value)) => context.run(Operation::Repairs { var, value }),
            (Action::Force, Some(value)) => context.run(Operation::Force { var, value }),
            _ => {}
        }
    }

    fn ask_for(self, state: Tristate, context: &mut Context) {
        if let Some(value) = self.code(state) {
            self.ask(Wish::Value(value), context);
        }
    }

    fn ask(self, wish: Wish, context: &mut Context) {
        let Pointed { document, var, .. } = self;
        let model = document.model();
        let present = model.evaluated(self.evaluation, var);
        if wish == Wish::Value(present) && document.is_chosen(var) && context.store.job().is_none()
        {
            let (name, value) = (model.name(var), model.show(var, present));
            return context.say(format!("You have made {name} {value} already."));
        }
        context.run(Operation::Ask { var, wish });
    }

    /// Of the other value if that is ruled out, and else of the present one.
    fn ask_why(self, context: &mut Context) {
        let Pointed { document, var, .. } = self;
        let model = document.model();
        let is_out = |&id: &ValueId| !document.has(id) && !document.is_yours(var);
        let value = match self.value().filter(is_out) {
            Some(id) => model.value(id),
            None => model.evaluated(self.evaluation, var),
        };
        context.run(Operation::Explain {
            question: Question::Value { var, value },
            detail: Detail::Causes,
        });
    }
}
