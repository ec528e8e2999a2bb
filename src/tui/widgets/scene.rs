//! What the list, the grid and the board ask about the values that they draw. A document's values
//! and those of an algorithm's step are both scenes, so one widget serves both.

use crate::classroom::Revising;
use crate::level::Domains;
use crate::model::{Model, ValueId, ValueSet, VarId};
use crate::tui::theme::Role;

/// A value's style, and the signs around it that say the same without one.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub role: Role,
    pub before: &'static str,
    pub after: &'static str,
}

impl Look {
    /// Present, and not yet proved.
    pub const PENDING: Look = Look::signed(Role::Pending, "", "?");
    /// Absent only because its own variable is set.
    pub const ALTERNATIVE: Look = Look::signed(Role::Faint, "(", ")");
    /// Where counts have the brackets, an alternative has no sign, and the chosen value has one.
    pub const COUNTED_ALTERNATIVE: Look = Look::unsigned(Role::Faint);
    pub const COUNTED_CHOICE: Look = Look::signed(Role::Chosen, "•", "");
    /// Removed by the last step.
    pub const LOST: Look = Look::signed(Role::Lost, "×", "");
    pub const REMOVED: Look = Look::signed(Role::Removed, "~", "");
    /// Present at this level, and in no solution.
    pub const DOOMED: Look = Look::signed(Role::Warning, "", "!");
    /// Brought back by the last step.
    pub const RESTORED: Look = Look::signed(Role::Restored, "+", "");
    /// Given to its variable by a search.
    pub const ASSIGNED: Look = Look::signed(Role::Chosen, "●", "");
    /// It goes with the value that an algorithm has in hand.
    pub const SUPPORT: Look = Look::signed(Role::Lit, "✓", "");
    /// A step blames it.
    pub const CULPRIT: Look = Look::signed(Role::Warning, "!", "");

    pub const fn unsigned(role: Role) -> Look {
        Look::signed(role, "", "")
    }

    const fn signed(role: Role, before: &'static str, after: &'static str) -> Look {
        Look {
            role,
            before,
            after,
        }
    }
}

/// One end of a range.
#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    Lower,
    Upper,
}

pub type Values<'a> = Box<dyn Iterator<Item = ValueId> + 'a>;

pub trait Scene {
    fn model(&self) -> &Model;

    fn domains(&self) -> &Domains;

    /// The values of a variable that are written out, present or not.
    fn shown(&self, var: VarId) -> Values<'_>;

    fn look(&self, value: ValueId) -> Look;

    /// The value under the cursor, or the one that an algorithm has in hand.
    fn pointed(&self) -> Option<ValueId>;

    /// The values that go in a variable's cell of a grid.
    fn candidates(&self, var: VarId) -> Values<'_> {
        self.shown(var)
    }

    fn has(&self, value: ValueId) -> bool {
        self.domains().present.contains(value)
    }

    /// The one value left, once that is proved.
    fn settled(&self, var: VarId) -> Option<i64> {
        self.domains().only_value(self.model(), var)
    }

    /// The chosen, forced or proposed value.
    fn current(&self, var: VarId) -> Option<i64> {
        self.settled(var)
    }

    /// The current value, if it is only proposed.
    fn proposed(&self, _var: VarId) -> Option<i64> {
        None
    }

    /// Whether the solver is still changing the values.
    fn is_working(&self) -> bool {
        false
    }

    /// Whether the user has set the variable.
    fn is_chosen(&self, _var: VarId) -> bool {
        false
    }

    /// What a variable that is set could switch to, among other values, once that is known.
    fn alternatives(&self, _var: VarId) -> Option<&ValueSet> {
        None
    }

    /// The value that the user has set it to.
    fn chosen_value(&self, _var: VarId) -> Option<i64> {
        None
    }

    /// Whether the variable is one that an algorithm's step is about.
    fn is_lit(&self, _var: VarId) -> bool {
        false
    }

    /// The variable that the cursor is on, or that a step is most about.
    fn in_hand(&self) -> Option<VarId> {
        self.pointed().map(|value| self.model().owner(value))
    }

    /// The value that an algorithm supposes its variable to have.
    fn tried(&self) -> Option<ValueId> {
        None
    }

    fn revising(&self) -> Option<&Revising> {
        None
    }

    /// The values that a step blames.
    fn culprits(&self) -> &[ValueId] {
        &[]
    }

    /// Whether the cursor is on the variable.
    fn has_cursor(&self, _var: VarId) -> bool {
        false
    }

    /// The end of a ranged variable that the cursor is on.
    fn pointed_bound(&self, _var: VarId) -> Option<Bound> {
        None
    }

    /// What is written faintly after a value.
    fn value_note(&self, _value: ValueId) -> String {
        String::new()
    }

    /// What the reader should know about the notes.
    fn caveat(&self) -> Option<String> {
        None
    }
}
