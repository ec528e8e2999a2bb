//! What the side, the status line and the footer advise while no task is under way.

use super::task::{Surroundings, Tools};
use super::{rule_focus, selected, words};
use crate::base::text::counted;
use crate::tui::component::KeyHint;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::screens::common::title::Count;
use crate::tui::theme::Role;
use crate::tui::widgets::Phrase;

pub fn is_blank(around: Surroundings) -> bool {
    around.puzzle.variants.is_empty() && around.document.snapshot().decisions.is_empty()
}

pub fn how_to_begin(keymap: &Keymap) -> Vec<Phrase> {
    let kinds = keymap.key(Action::Variants);
    vec![
        Phrase::new(Role::Heading, "A clue"),
        Phrase::new(Role::Plain, "Type a digit."),
        Phrase::new(Role::Heading, "A cage"),
        Phrase::new(
            Role::Plain,
            "Select cells with shift and arrows, or drag. Type the sum.",
        ),
        Phrase::new(Role::Heading, "Any other rule"),
        Phrase::new(Role::Plain, format!("Select its cells, and press {kinds}.")),
    ]
}

pub fn ways_to_select(keymap: &Keymap) -> Vec<Phrase> {
    let [pick, corner, draw] =
        [Action::Select, Action::CutCorner, Action::Draw].map(|action| keymap.key(action));
    let lines = [
        format!("{pick} picks a cell."),
        format!("{corner} cuts the last corner diagonally."),
        format!("{draw} selects with plain arrows, if shift does not work."),
    ];
    lines.map(|line| Phrase::new(Role::Faint, line)).into()
}

pub struct Guidance<'a> {
    pub around: Surroundings<'a>,
    pub tools: &'a Tools,
    /// The place of the rule that the keys act on.
    pub rule: Option<usize>,
}

impl Guidance<'_> {
    fn key(&self, action: Action) -> &str {
        self.around.keymap.key(action)
    }

    fn is_unique(&self) -> bool {
        matches!(Count::of(self.around.document), Count::One)
    }

    /// `None` if there is nothing to say beyond the usual.
    pub fn status(&self) -> Option<String> {
        let puzzle = self.around.puzzle;
        let kinds = self.key(Action::Variants);
        let count = self.tools.selection.cells().len();

        if count > 1 {
            let digit = match selected::numbered_draft(puzzle, self.tools) {
                Some(draft) => format!("type the {}'s number", draft.variant.rule.kind().name),
                None => "type a digit for each".into(),
            };
            return Some(format!(
                "{count} cells: press {kinds} for a rule, or {digit}."
            ));
        }
        if self.tools.selection.is_drawing() {
            let key = self.key(Action::Draw);
            return Some(format!(
                "The arrows select cells now, until {key} is pressed again."
            ));
        }
        if count == 1 {
            return Some(format!(
                "1 cell: select more, or press {kinds} for a rule on it."
            ));
        }
        if is_blank(self.around) {
            return Some(format!(
                "Type a digit for a clue. For a rule, select cells with shift-arrows, then {kinds}."
            ));
        }
        if let Some(place) = self.rule {
            return Some(self.about_rule(place));
        }
        if self.is_unique() {
            if let Some(text) = self.about_spares() {
                return Some(text);
            }
            let [play, export] = [Action::Play, Action::Export].map(|action| self.key(action));
            return Some(format!(
                "The puzzle is unique. {play} plays it, and {export} exports its link."
            ));
        }

        let Surroundings {
            document, cursor, ..
        } = self.around;
        let finish = self.key(Action::Finish);
        let go_on = format!(
            "Type a digit, or select cells for a rule. {finish} adds clues until it is unique."
        );
        (document.is_consistent() && !document.is_chosen(cursor.var())).then_some(go_on)
    }

    fn about_spares(&self) -> Option<String> {
        let facts = self.around.document.facts();
        let mut text = words::not_needed(facts)?;
        if !facts.redundant.is_empty() {
            text += &format!(" {} drops clues.", self.key(Action::Minimise));
        }
        if !facts.spare_variants.is_empty() {
            text += &format!(" {} lists rules.", self.key(Action::AllRules));
        }
        Some(text)
    }

    fn about_rule(&self, place: usize) -> String {
        let Surroundings { puzzle, cursor, .. } = self.around;
        let mut text = words::rule(puzzle, &puzzle.variants[place]);
        if self.around.document.facts().spare_variants.contains(&place) {
            text += " is not needed";
        }

        let here = rule_focus::rules_on(puzzle, cursor);
        if let Some(index) = here.iter().position(|&own| own == place)
            && here.len() > 1
        {
            text += &format!(" ({} of {} here)", index + 1, counted(here.len(), "rule"));
        }
        words::sentence(&text)
    }

    pub fn key_hints(&self) -> Vec<KeyHint> {
        let mut hints = Vec::new();
        if self.tools.selection.is_empty() {
            self.add_hints_for_cursor(&mut hints);
        } else {
            hints.extend([
                KeyHint::new(Action::Variants, "rule"),
                KeyHint::new(Action::Set, self.tools.last_kind.kind().name),
                KeyHint::new(Action::CutCorner, "diagonal"),
                KeyHint::new(Action::Retract, "erase"),
                KeyHint::new(Action::Pattern, "pattern"),
                KeyHint::new(Action::Cancel, "unselect"),
            ]);
        }
        hints.push(KeyHint::new(Action::Help, "help"));
        hints
    }

    /// The later are the first to be left out.
    fn add_hints_for_cursor(&self, hints: &mut Vec<KeyHint>) {
        let Surroundings { puzzle, cursor, .. } = self.around;
        let mut add = |action, label| hints.push(KeyHint::new(action, label));

        add(Action::Variants, "add rule");
        if self.rule.is_some() {
            add(Action::ChangeRule, "change");
            add(Action::MoveRule, "move");
            add(Action::DeleteRule, "delete");
        }
        if rule_focus::rules_on(puzzle, cursor).len() > 1 {
            add(Action::OtherRule, "other");
        }

        if self.is_unique() {
            add(Action::Play, "play");
            add(Action::Export, "export");
            add(Action::Path, "path");
        } else {
            add(Action::Finish, "finish");
        }
        if is_blank(self.around) {
            add(Action::Suggest, "suggest");
            add(Action::Select, "select");
            add(Action::Draw, "draw");
            add(Action::Caption, "title");
            return;
        }

        add(Action::Undo, "undo");
        if !puzzle.variants.is_empty() {
            add(Action::AllRules, "all rules");
        }
        if self.is_unique() {
            add(Action::Minimise, "minimise");
        } else {
            add(Action::Suggest, "suggest");
        }
        add(Action::Why, "why");
        add(Action::Caption, "title");
    }
}
