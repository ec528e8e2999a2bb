//! A small domain with a fixed place for each value, so that nothing moves when one goes.

use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;

use super::sheet::{Sheet, columns};
use super::{marks, palette};
use crate::model::{Model, ValueId, ValueType, VarId};
use crate::puzzle::figure::Colour;
use crate::tui::theme::Role;
use crate::tui::widgets::Target;
use crate::tui::widgets::puzzle::ink::Ink;
use crate::tui::widgets::scene::{Look, Scene};
use crate::tui::widgets::text::head;

const MOST_VALUES: usize = 32;
const LONGEST_VALUE: u16 = 24;

#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Full,
    /// With no gaps but the signs' columns, and each word cut to what tells it from the others.
    Short,
}

#[derive(Clone, Copy)]
pub enum Ground {
    /// The terminal's own, on which only the name of a colour is coloured.
    Screen,
    /// A picture's, on which every value is.
    Paper(Colour),
}

struct Slot {
    value: ValueId,
    text: String,
    /// With the column of its sign.
    place: Rect,
}

pub struct Slots {
    slots: Vec<Slot>,
    pub size: Size,
}

fn spelled(model: &Model, var: VarId, spelling: Spelling) -> Vec<String> {
    let label = |value| model.value_label(var, model.value(value));
    let labels: Vec<String> = model.value_ids(var).map(label).collect();
    if spelling == Spelling::Full {
        return labels.iter().map(|label| format!("{label} ")).collect();
    }
    if matches!(model.domain(var).kind, ValueType::Number { .. }) {
        let number = |value| model.show_value(value).into();
        return model.value_ids(var).map(number).collect();
    }

    for length in 1..LONGEST_VALUE.into() {
        let heads: Vec<&str> = labels.iter().map(|label| head(label, length)).collect();
        let is_new =
            |(place, own): (usize, &&str)| !own.is_empty() && !heads[..place].contains(own);
        if heads.iter().enumerate().all(is_new) {
            return heads.into_iter().map(String::from).collect();
        }
    }
    labels
}

impl Slots {
    /// On as few lines of `room` columns as it can. `None` if the values are too many or too long.
    pub fn new(model: &Model, var: VarId, spelling: Spelling, room: u16) -> Option<Slots> {
        let count = model.value_ids(var).len();
        if !(1..=MOST_VALUES).contains(&count) {
            return None;
        }
        let texts = spelled(model, var, spelling);
        let mut widths: Vec<u16> = texts.iter().map(|text| 1 + columns(text)).collect();
        let widest = widths.iter().copied().max()?;
        if widest > room.min(LONGEST_VALUE) {
            return None;
        }

        let mut per_line = count;
        if widths.iter().sum::<u16>() > room {
            let lines = count.div_ceil((room / widest).into());
            per_line = count.div_ceil(lines);
            widths.fill(widest);
        }

        let mut slots = Vec::new();
        let mut size = Size::ZERO;
        let mut x = 0;
        for (index, (value, text)) in model.value_ids(var).zip(texts).enumerate() {
            if index % per_line == 0 {
                x = 0;
                size.height += 1;
            }
            let place = Rect::new(x, size.height - 1, widths[index], 1);
            x = place.right();
            size.width = size.width.max(x);
            slots.push(Slot { value, text, place });
        }
        Some(Slots { slots, size })
    }

    pub fn on_one_line(model: &Model, var: VarId, spelling: Spelling, room: u16) -> Option<Slots> {
        Slots::new(model, var, spelling, room).filter(|slots| slots.size.height == 1)
    }

    /// The one value that is left to speak of, in full and in the middle, if it fits there.
    fn lone(&self, scene: &dyn Scene) -> Option<Slot> {
        let model = scene.model();
        let values = self.slots.iter().map(|slot| slot.value);
        let mut shown = values.filter(|&value| scene.look(value) != Look::REMOVED);
        let value = shown.next().filter(|_| shown.next().is_none())?;

        let text = model.value_label(model.owner(value), model.value(value));
        let width = 1 + columns(&text);
        let x = self.size.width.checked_sub(width)? / 2;
        let place = Rect::new(x, 0, width, 1);
        Some(Slot { value, text, place })
    }

    /// A value that went earlier leaves a dot.
    pub fn draw(&self, sheet: &mut Sheet, corner: Position, scene: &dyn Scene, ground: Ground) {
        let theme = sheet.theme();
        let model = scene.model();

        let lone = self
            .lone(scene)
            .filter(|_| matches!(ground, Ground::Paper(_)));
        let slots = match &lone {
            Some(slot) => std::slice::from_ref(slot),
            None => &self.slots,
        };

        for Slot { value, text, place } in slots {
            let place = Rect {
                x: corner.x + place.x,
                y: corner.y + place.y,
                ..*place
            };
            sheet.clickable(place, Target::Value(*value));

            if scene.look(*value) == Look::REMOVED {
                let style = match ground {
                    Ground::Screen => theme.style(Role::Border),
                    Ground::Paper(colour) => Ink::CANDIDATE.style(theme, colour),
                };
                sheet.fill(place, " ", Style { fg: None, ..style });
                sheet.write(place.x + place.width / 2, place.y, "·", style);
                continue;
            }

            let hue = match ground {
                Ground::Screen => palette::named(model, *value),
                Ground::Paper(_) => Some(palette::hue(model, *value)),
            };
            let style = marks::value_style(theme, scene, *value, hue.map(|hue| hue.strong));
            let sign = marks::sign(theme, scene, *value);
            sheet.fill(place, " ", style.not_underlined().not_crossed_out());
            sheet.write(
                place.x,
                place.y,
                sign,
                style.not_underlined().not_crossed_out(),
            );
            sheet.write(place.x + 1, place.y, text.trim_end(), style);
        }
    }
}
