//! The signs and styles by which every picture tells what a step makes of values and variables.

use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};

use super::palette::black_on;
use super::sheet::{Sheet, columns};
use crate::model::{ValueId, VarId};
use crate::puzzle::figure::Colour;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::Target;
use crate::tui::widgets::puzzle::ink::{Ink, PAPER, RED, indexed};
use crate::tui::widgets::scene::{Look, Scene};
use crate::tui::widgets::text::shorten;

pub const LIT: Colour = Colour(0xAF00AF);

/// One column, to go before a value. In ASCII, the usual stand-ins would not tell these apart.
pub fn sign(theme: &Theme, scene: &dyn Scene, value: ValueId) -> &'static str {
    match scene.look(value) {
        Look::LOST if theme.is_ascii() => "~",
        Look::SUPPORT if theme.is_ascii() => "+",
        look if !look.before.is_empty() => look.before,
        _ if scene.pointed() == Some(value) => "›",
        _ => " ",
    }
}

/// On the terminal's own ground, or on `ground` if there is one and the terminal can show it.
pub fn value_style(
    theme: &Theme,
    scene: &dyn Scene,
    value: ValueId,
    ground: Option<Colour>,
) -> Style {
    let look = scene.look(value);
    let is_pointed = scene.pointed() == Some(value);
    let Some(ground) = ground.filter(|_| theme.has_paper()) else {
        let style = theme.style(look.role);
        return match is_pointed {
            true => style.patch(theme.style(Role::Cursor)),
            false => style,
        };
    };

    let style = match look {
        Look::LOST => black_on(PAPER).fg(indexed(RED)).bold().crossed_out(),
        Look::CULPRIT | Look::SUPPORT => black_on(ground).bold().underlined(),
        Look::ASSIGNED => black_on(ground).bold(),
        _ => black_on(ground),
    };
    match is_pointed {
        true => style.add_modifier(Modifier::REVERSED | Modifier::BOLD),
        false => style,
    }
}

pub fn is_emptied(scene: &dyn Scene, var: VarId) -> bool {
    let mut values = scene.model().value_ids(var);
    !values.is_empty() && !values.any(|value| scene.has(value))
}

/// The value that a picture puts in a variable's place: one that the step speaks of, or else the
/// only one left.
pub fn featured(scene: &dyn Scene, var: VarId) -> Option<ValueId> {
    let model = scene.model();
    let tried = scene.tried().filter(|&value| model.owner(value) == var);
    let settled = || model.value_id(var, scene.settled(var)?);
    let spoken_of = || {
        let is_spoken_of =
            |&own: &ValueId| matches!(scene.look(own), Look::SUPPORT | Look::CULPRIT);
        let mut values = model.value_ids(var).filter(is_spoken_of);
        values.next().filter(|_| values.next().is_none())
    };
    tried.or_else(settled).or_else(spoken_of)
}

/// The sign that goes before a variable's name, and the role of both.
pub fn standing(scene: &dyn Scene, var: VarId) -> (&'static str, Role) {
    if is_emptied(scene, var) {
        ("∅", Role::Warning)
    } else if scene.in_hand() == Some(var) {
        ("›", Role::Cursor)
    } else if scene.is_lit(var) {
        (" ", Role::Lit)
    } else {
        (" ", Role::Title)
    }
}

/// Writes a variable's sign, and then its label in at most `room` columns.
pub fn write_name(sheet: &mut Sheet, at: Position, scene: &dyn Scene, var: VarId, room: u16) {
    let (sign, role) = standing(scene, var);
    let label = shorten(scene.model().label(var), room.into());
    sheet.write_as(
        at.x,
        at.y,
        sign,
        if sign == " " { Role::Plain } else { role },
    );
    sheet.write_as(at.x + 1, at.y, &label, role);

    let place = Rect::new(at.x, at.y, 1 + columns(&label), 1);
    sheet.clickable(place, Target::Variable(var));
}

/// The style of a name on paper.
pub fn name_style(theme: &Theme, role: Role, ground: Colour) -> Style {
    match role {
        _ if !theme.has_paper() => theme.style(role),
        Role::Warning => black_on(RED).fg(indexed(PAPER)).bold(),
        Role::Cursor => black_on(LIT).fg(indexed(PAPER)).bold(),
        Role::Lit => black_on(PAPER).fg(indexed(LIT)).bold().underlined(),
        _ => Ink::CLUE.style(theme, ground),
    }
}

/// The arc under revision, as an arrow in the two columns before variables that have a row each.
pub struct MarginArrow {
    from: usize,
    to: Vec<usize>,
}

impl MarginArrow {
    pub fn new(scene: &dyn Scene, row_of: impl Fn(VarId) -> Option<usize>) -> Option<MarginArrow> {
        let arc = scene.revising()?;
        Some(MarginArrow {
            from: row_of(arc.var)?,
            to: arc.against.iter().filter_map(|&var| row_of(var)).collect(),
        })
    }

    pub fn at(&self, row: usize) -> &'static str {
        let ends = || self.to.iter().copied().chain([self.from]);
        let goes_up = ends().any(|end| end < row);
        let goes_down = ends().any(|end| end > row);

        match (goes_up, goes_down) {
            (false, true) if row == self.from => "╭─",
            (true, false) if row == self.from => "╰─",
            (true, true) if row == self.from => "├─",
            (false, true) if self.to.contains(&row) => "╭▸",
            (true, false) if self.to.contains(&row) => "╰▸",
            (true, true) if self.to.contains(&row) => "├▸",
            (true, true) => "│ ",
            _ => "  ",
        }
    }
}
