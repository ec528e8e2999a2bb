//! Takes one of the ways out that the side pane lists under a removed value, by its digit or a
//! click.
//!
//! The pane's list comes from background work, and the document takes only what it has offered
//! itself. So it is asked for its offer, and if that lacks the way, the usual pop-up shows it.

use super::about;
use super::pane::{Pointer, ValuesShown};
use crate::document::{Operation, Reply, Verdict};
use crate::tui::component::{Context, Event, EventState};
use crate::tui::popups::reason;
use crate::tui::widgets::Target;

#[derive(Default)]
pub struct WayTaker {
    /// The way that was picked, until the document has made its offer.
    picked: Option<String>,
}

impl WayTaker {
    pub fn handle(&mut self, event: &Event, pointer: Pointer, context: &mut Context) -> EventState {
        match event {
            Event::Key(press) => match press.character().and_then(|typed| typed.to_digit(10)) {
                Some(digit @ 1..) => self.pick(digit as usize - 1, pointer, context),
                _ => EventState::Ignored,
            },
            Event::Click(Target::WayOut(place)) => self.pick(*place, pointer, context),
            Event::Answered { answer, .. } => {
                let (Some(picked), Reply::Verdict(Verdict::Explained { why, offer })) =
                    (self.picked.take(), &answer.reply)
                else {
                    return EventState::Ignored;
                };
                let ways = reason::ways_out(&answer.model, &why.explanation, offer.as_ref());
                let Some(way) = ways.into_iter().find(|way| way.label == picked) else {
                    return EventState::Ignored;
                };
                context.run(way.operation);
                EventState::Consumed
            }
            Event::Action(_) | Event::CommandTyped => {
                self.picked = None;
                EventState::Ignored
            }
            _ => EventState::Ignored,
        }
    }

    fn pick(&mut self, place: usize, pointer: Pointer, context: &mut Context) -> EventState {
        let (Some(document), Some(id)) = (context.document(), pointer.value) else {
            return EventState::Ignored;
        };
        let is_listed = context.store.last_frame.has(Target::WayOut(place));
        if !is_listed || pointer.values_shown == ValuesShown::InGrid || document.has(id) {
            return EventState::Ignored;
        }
        let Some(way) = about::ways_out(document, id).into_iter().nth(place) else {
            return EventState::Ignored;
        };

        let model = document.model();
        self.picked = Some(way.label);
        context.run(Operation::Repairs {
            var: model.owner(id),
            value: model.value(id),
        });
        EventState::Consumed
    }
}
