//! A variable's node: its name and its values, in a box if there is room for one.

use ratatui::layout::{Position, Rect, Size};
use ratatui::symbols::border;

use crate::model::{Model, VarId};
use crate::tui::theme::Role;
use crate::tui::widgets::problem::marks;
use crate::tui::widgets::problem::sheet::{Sheet, centred, columns};
use crate::tui::widgets::problem::slots::{Ground, Slots, Spelling};
use crate::tui::widgets::scene::Scene;
use crate::tui::widgets::{Target, values};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A box with a margin inside.
    Roomy,
    /// A box, with the name in its upper edge.
    Boxed,
    /// The name above the values.
    Stacked,
    /// The name before the values.
    Inline,
}

#[derive(Clone, Copy)]
pub struct Form {
    pub shape: Shape,
    pub spelling: Spelling,
    /// The columns in which a name must fit, and at which values are wrapped.
    pub room: u16,
}

impl Form {
    pub const fn new(shape: Shape, spelling: Spelling, room: u16) -> Form {
        Form {
            shape,
            spelling,
            room,
        }
    }
}

pub struct VariableBox {
    var: VarId,
    shape: Shape,
    /// Without its sign.
    name_width: u16,
    /// `None` if the values are written on a line that scrolls.
    slots: Option<Slots>,
    values_size: Size,
}

impl VariableBox {
    pub fn new(model: &Model, var: VarId, form: Form) -> VariableBox {
        let slots = Slots::new(model, var, form.spelling, form.room);
        VariableBox {
            var,
            shape: form.shape,
            name_width: columns(model.label(var)).min(form.room),
            values_size: slots
                .as_ref()
                .map_or(Size::new(form.room, 1), |own| own.size),
            slots,
        }
    }

    pub fn size(&self) -> Size {
        let Size { width, height } = self.values_size;
        let name = 1 + self.name_width;
        match self.shape {
            Shape::Roomy => Size::new(width.max(name) + 6, height + 4),
            Shape::Boxed => Size::new(width.max(name + 1) + 2, height + 2),
            Shape::Stacked => Size::new(width.max(name) + 1, height + 1),
            Shape::Inline => Size::new(name + width + 1, height),
        }
    }

    pub fn draw(&self, sheet: &mut Sheet, area: Rect, scene: &dyn Scene) {
        sheet.fill(area, " ", sheet.theme().style(Role::Plain));
        sheet.clickable(area, Target::Variable(self.var));

        let name = centred(area, Size::new(self.name_width + 2, 1));
        let mut name_at = Position::new(name.x, area.y);
        let mut values = centred(area, self.values_size);
        match self.shape {
            Shape::Roomy | Shape::Boxed => {
                self.draw_border(sheet, area, scene);
                sheet.write_as(name.right() - 1, area.y, " ", Role::Plain);
            }
            Shape::Stacked => values.y = area.y + 1,
            Shape::Inline => {
                name_at.x = area.x;
                values.x = area.x + 1 + self.name_width;
            }
        }

        marks::write_name(sheet, name_at, scene, self.var, self.name_width);
        match &self.slots {
            Some(slots) => slots.draw(sheet, values.as_position(), scene, Ground::Screen),
            None => {
                let line = sheet.on_screen(values);
                values::draw_line(sheet.painter, line, scene, self.var);
            }
        }
    }

    /// The box in hand is heavy, and so is one that is empty.
    fn draw_border(&self, sheet: &mut Sheet, area: Rect, scene: &dyn Scene) {
        let (lines, role) = match marks::standing(scene, self.var).1 {
            Role::Warning => (border::THICK, Role::Warning),
            Role::Cursor => (border::THICK, Role::Mark),
            Role::Lit => (border::ROUNDED, Role::Mark),
            _ => (border::ROUNDED, Role::Plain),
        };
        let style = sheet.theme().style(role);
        let (right, bottom) = (area.right() - 1, area.bottom() - 1);

        for y in [area.y, bottom] {
            sheet.fill(
                Rect::new(area.x, y, area.width, 1),
                lines.horizontal_top,
                style,
            );
        }
        for x in [area.x, right] {
            sheet.fill(
                Rect::new(x, area.y, 1, area.height),
                lines.vertical_left,
                style,
            );
        }
        sheet.put(area.as_position(), lines.top_left, style);
        sheet.put(Position::new(right, area.y), lines.top_right, style);
        sheet.put(Position::new(area.x, bottom), lines.bottom_left, style);
        sheet.put(Position::new(right, bottom), lines.bottom_right, style);
    }
}
