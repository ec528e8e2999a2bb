//! Earlier work from the journal, offered to be resumed.

use std::time::SystemTime;

use super::menu::{AfterChoice, Item, Menu};
use crate::base::text::counted;
use crate::document::journal::Recent;
use crate::tui::component::{Context, Intent};
use crate::tui::keymap::Action;
use crate::tui::worker::Opening;

fn age(when: SystemTime) -> String {
    let minutes = when.elapsed().unwrap_or_default().as_secs() as usize / 60;
    let hours = minutes / 60;
    let days = hours / 24;

    if days > 0 {
        format!("{} ago", counted(days, "day"))
    } else if hours > 0 {
        format!("{} ago", counted(hours, "hour"))
    } else if minutes > 0 {
        format!("{} ago", counted(minutes, "minute"))
    } else {
        "just now".into()
    }
}

/// An entry that resumes the work, and says how much there is and how old.
pub fn resume(label: &str, recent: &Recent) -> Item {
    let mut detail = format!("{}, {}", counted(recent.steps, "step"), age(recent.when));
    if recent.interrupted {
        detail += ", interrupted";
    }
    Item::new(label, Intent::Open(Opening::Recent(recent.clone()))).detail(detail)
}

/// Work that was interrupted is asked about. Work that the user quit is only mentioned.
pub fn offer(recent: Recent, context: &mut Context) {
    if recent.interrupted {
        context.push_popup(interrupted(recent));
    } else if recent.steps > 0 {
        let (steps, age) = (counted(recent.steps, "step"), age(recent.when));
        let [open, choose] =
            [Action::Open, Action::Choose].map(|own| context.store.keymap().key(own));
        context.say(format!(
            "Your earlier work is kept ({steps}, {age}); {open} and {choose} resume it."
        ));
    }
}

fn interrupted(recent: Recent) -> Menu {
    let resume = resume("Resume it", &recent);
    let dismiss = Item::new("Start afresh", Intent::Dismiss(recent));
    Menu::new("Earlier work")
        .text("Work on this model was interrupted.")
        .items([resume, dismiss.detail("it stays on the start screen")])
        .after_choice(AfterChoice::CloseThis)
}
