//! Which member of a choice is on. Linux 6.11 changed the rules, so there are two sets of them.

use super::evaluation::{Evaluation, Line, State};
use super::structure::{Choice, ChoiceId};
use super::tree::{Condition, Kind, Operand, SymbolId};
use super::value::{Tristate, Value};

/// The line of a member.
struct Stated {
    member: SymbolId,
    state: Tristate,
}

impl Evaluation {
    /// Once all its inputs are worked out.
    pub(super) fn settle_choice(&mut self, id: ChoiceId) {
        let kconfig = self.kconfig.clone();
        let choice = &kconfig.choices[id];
        let lines = self.lines_in_order(choice);

        if kconfig.has_modal_choices() {
            self.modes[id] = self.mode(choice, &lines);
        }
        for &member in &choice.members {
            let visibility = self.member_visibility(id, member);
            let mut state = State::HIDDEN;
            state.visibility = visibility;
            self.put(member, state);
        }

        let picked = if !kconfig.has_modal_choices() {
            self.plain_pick(choice, &lines)
        } else if self.modes[id] == Tristate::Yes {
            let picked = self.modal_pick(choice, &lines);
            self.modes[id] = picked.is_some().into();
            picked
        } else {
            None
        };

        for &member in &choice.members {
            let visibility = self.visibility(member);
            let state = if kconfig.has_modal_choices() && visibility != Tristate::Yes {
                self.switch_state(member, visibility)
            } else {
                State {
                    value: Value::Switch((picked == Some(member)).into()),
                    visibility,
                    is_written: visibility.is_on(),
                    flaw: None,
                }
            };
            self.put(member, state);
        }
    }

    /// As a file would have them: those of the start, and then the added ones.
    fn lines_in_order(&self, choice: &Choice) -> Vec<Stated> {
        let mut lines: Vec<(SymbolId, Line)> = Vec::new();
        for &member in &choice.members {
            lines.extend(self.line(member).map(|line| (member, line)));
        }
        lines.sort_by_key(|(_, line)| line.is_added);

        let stated = lines.into_iter().map(|(member, line)| Stated {
            member,
            state: line.value.tristate(),
        });
        stated.collect()
    }

    /// The greatest of the lines. An `m` after a `y` makes them count for nothing.
    fn mode(&self, choice: &Choice, lines: &[Stated]) -> Tristate {
        let mut stated = Tristate::No;
        for line in lines {
            if line.state == Tristate::Module && stated == Tristate::Yes {
                stated = Tristate::No;
                break;
            }
            stated = stated.max(line.state);
        }
        if !choice.is_optional {
            stated = stated.max(Tristate::Module);
        }

        let kind = Some(choice.kind);
        let visibility = self.promoted(kind, self.prompt_visibility(choice.entry));
        self.promoted(kind, stated.min(visibility))
    }

    /// A tristate that could only be `m` is hidden while its modal choice is `y`.
    fn member_visibility(&self, choice: ChoiceId, member: SymbolId) -> Tristate {
        let kind = self.kconfig.kind(member);
        match self.prompts_visibility(member) {
            Tristate::Module
                if kind == Some(Kind::Tristate) && self.modes[choice] == Tristate::Yes =>
            {
                Tristate::No
            }
            visibility => self.promoted(kind, visibility),
        }
    }

    fn is_visible(&self, member: SymbolId) -> bool {
        self.visibility(member).is_on()
    }

    /// The last visible `y`, or the default unless it is stated to be off, or the first member
    /// with no line, or the first line.
    fn plain_pick(&self, choice: &Choice, lines: &[Stated]) -> Option<SymbolId> {
        let visible = || lines.iter().filter(|line| self.is_visible(line.member));
        let is_unstated = |&member: &SymbolId| self.line(member).is_none();

        let last_on = visible().rfind(|line| line.state == Tristate::Yes);
        last_on
            .map(|line| line.member)
            .or_else(|| self.default_pick(choice).filter(is_unstated))
            .or_else(|| self.visible_members(choice).find(is_unstated))
            .or_else(|| Some(visible().next()?.member))
    }

    /// The last `y` if it is visible, or the default.
    fn modal_pick(&self, choice: &Choice, lines: &[Stated]) -> Option<SymbolId> {
        let last_on = lines.iter().rfind(|line| line.state == Tristate::Yes);
        last_on
            .map(|line| line.member)
            .filter(|&member| self.is_visible(member))
            .or_else(|| self.default_pick(choice))
    }

    /// The member that is on when no line says otherwise.
    pub fn default_pick(&self, choice: &Choice) -> Option<SymbolId> {
        for default in &self.kconfig.entry(choice.entry).defaults {
            if let Condition::Is(Operand::Symbol(member)) = default.value
                && choice.members.contains(&member)
                && self.is_visible(member)
                && self.applies(choice.entry, &default.condition).is_on()
            {
                return Some(member);
            }
        }
        self.visible_members(choice).next()
    }

    fn visible_members(&self, choice: &Choice) -> impl Iterator<Item = SymbolId> {
        let members = choice.members.iter().copied();
        members.filter(|&member| self.is_visible(member))
    }
}
