//! The values of a tree, as the side panes ask about them.

use crate::level::Domains;
use crate::model::{Model, ValueId, VarId};
use crate::tui::open_document::OpenDocument;
use crate::tui::theme::Role;
use crate::tui::widgets::scene::{Look, Scene, Values};

pub struct KconfigScene<'a> {
    pub document: &'a OpenDocument,
    pub pointed: Option<ValueId>,
}

impl Scene for KconfigScene<'_> {
    fn model(&self) -> &Model {
        self.document.model()
    }

    fn domains(&self) -> &Domains {
        self.document.domains()
    }

    fn shown(&self, var: VarId) -> Values<'_> {
        Box::new(self.model().value_ids(var))
    }

    fn look(&self, value: ValueId) -> Look {
        if self.is_working() {
            Look::PENDING
        } else if self.has(value) {
            Look::unsigned(Role::Plain)
        } else {
            Look::REMOVED
        }
    }

    fn pointed(&self) -> Option<ValueId> {
        self.pointed
    }

    fn current(&self, var: VarId) -> Option<i64> {
        self.document.snapshot().current(var)
    }

    fn is_working(&self) -> bool {
        self.document.is_opening()
    }

    fn is_chosen(&self, var: VarId) -> bool {
        self.document.is_chosen(var)
    }
}
