//! Keeps the layouts that were made for the last few sizes of pane.

use std::cell::RefCell;
use std::rc::Rc;

use ratatui::layout::Size;

/// A screen may ask about a few sizes in one frame.
const KEPT: usize = 6;

struct Kept<T> {
    room: Size,
    layout: Option<Rc<T>>,
}

pub struct BySize<T> {
    /// The newest first.
    kept: RefCell<Vec<Kept<T>>>,
}

impl<T> Default for BySize<T> {
    fn default() -> Self {
        BySize {
            kept: RefCell::default(),
        }
    }
}

impl<T> BySize<T> {
    /// That no layout fits is kept too.
    pub fn get(&self, room: Size, lay_out: impl FnOnce(Size) -> Option<T>) -> Option<Rc<T>> {
        let mut kept = self.kept.borrow_mut();
        if let Some(found) = kept.iter().find(|own| own.room == room) {
            return found.layout.clone();
        }

        let layout = lay_out(room).map(Rc::new);
        kept.truncate(KEPT - 1);
        kept.insert(0, Kept { room, layout });
        kept[0].layout.clone()
    }
}
