//! How a user looks at a grid: the size of its cells, the part that is in view, and a lit digit.

use std::cell::Cell;

use super::canvas::{Patch, Point};

#[derive(Clone, Copy, PartialEq)]
pub enum Zoom {
    In,
    Out,
}

/// Whether shapes have room to be painted around a digit.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum CellSize {
    #[default]
    Small,
    Roomy,
}

/// Places in the list of forms, as they were when the grid was last drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub smaller: Option<usize>,
    pub larger: Option<usize>,
    /// The largest that fits.
    pub fitted: usize,
}

#[derive(Default)]
pub struct Lens {
    pub lit_digit: Option<i64>,
    /// The place of the form that the user has chosen. With `None`, it follows the window.
    pub(super) form: Option<usize>,
    pub(super) choice: Cell<Choice>,
    /// Whether some cell's marks have outgrown one row since the grid was last empty.
    pub(super) is_crowded: Cell<bool>,
    pub(super) cell_size: Cell<CellSize>,
    scroll: Cell<Point>,
}

impl Lens {
    /// Returns false if there is no such size.
    pub fn zoom(&mut self, zoom: Zoom) -> bool {
        let choice = self.choice.get();
        let next = match zoom {
            Zoom::In => choice.larger,
            Zoom::Out => choice.smaller,
        };
        if let Some(next) = next {
            self.form = Some(next).filter(|&next| next != choice.fitted);
        }
        next.is_some()
    }

    /// As the grid was last drawn.
    pub fn cell_size(&self) -> CellSize {
        self.cell_size.get()
    }

    pub fn is_zoomed(&self) -> bool {
        self.form.is_some()
    }

    /// So much of `whole` as fits in `size`. It moves as little as will bring `wanted` into view, and
    /// `needed` at any rate.
    pub(super) fn view(&self, whole: Patch, size: Point, wanted: Patch, needed: Patch) -> Patch {
        let (width, height) = (size.x.min(whole.width()), size.y.min(whole.height()));
        let mut start = self.scroll.get();
        for patch in [wanted, needed] {
            start.x = start.x.max(patch.right + 1 - width).min(patch.left);
            start.y = start.y.max(patch.bottom + 1 - height).min(patch.top);
        }
        start.x = start.x.min(whole.right + 1 - width).max(whole.left);
        start.y = start.y.min(whole.bottom + 1 - height).max(whole.top);
        self.scroll.set(start);

        Patch {
            left: start.x,
            top: start.y,
            right: start.x + width - 1,
            bottom: start.y + height - 1,
        }
    }
}
