//! Divides a pane between a picture and the list of domains that goes with it.

use ratatui::layout::{Constraint, Flex, Layout, Rect, Size};

use super::tiles;

/// The least in which a list that scrolls is of use.
const NARROWEST_LIST: u16 = 27;
const LOWEST_LIST: u16 = 3;
/// The most that a list can use beyond its own size.
const LIST_SLACK: u16 = 20;

pub struct Pairing {
    pub picture: Rect,
    pub list: Rect,
}

impl Pairing {
    /// For a picture of any size. The list gets the width that it needs, up to a little over half.
    pub fn in_halves(area: Rect, list: Size) -> Pairing {
        let width = list.width.min((area.width / 2).max(area.width.min(20)));
        let layout = Layout::horizontal([Constraint::Fill(1), Constraint::Length(width)]);
        let [picture, list] = layout.areas(area);
        Pairing { picture, list }
    }

    fn beside(area: Rect, picture: Size, list: Size) -> Option<Pairing> {
        let spare = area.width.checked_sub(picture.width + 1)?;
        if spare < list.width.min(NARROWEST_LIST) || picture.height > area.height {
            return None;
        }
        let width = spare.min(list.width.saturating_add(LIST_SLACK));
        let layout = Layout::horizontal([picture.width, width]).flex(Flex::SpaceAround);
        let [picture, list] = layout.areas(area);
        Some(Pairing { picture, list })
    }

    fn above(area: Rect, picture: Size, list: Size) -> Option<Pairing> {
        let spare = area.height.checked_sub(picture.height)?;
        if spare < list.height.min(LOWEST_LIST) || picture.width > area.width {
            return None;
        }
        let height = spare.min(list.height.saturating_mul(2));
        let layout = Layout::vertical([picture.height, height]).flex(Flex::SpaceAround);
        let [picture, list] = layout.areas(area);
        Some(Pairing { picture, list })
    }

    /// The rows that it fills, with a picture and a list of these sizes.
    pub fn rows(&self, picture: Size, list: Size) -> u16 {
        if self.list.y >= self.picture.bottom() {
            picture.height + self.list.height
        } else {
            picture.height.max(list.height)
        }
    }

    /// With the size of tile that lets the most of the list show, and of those the largest.
    pub fn with_tiles(
        area: Rect,
        list: Size,
        size_of: impl Fn(Size) -> Size,
    ) -> Option<(Pairing, Size)> {
        let mut best = None;
        let mut most = 0;
        for tile in tiles::SIZES {
            let picture = size_of(tile);
            let ways = [Pairing::beside, Pairing::above].map(|way| way(area, picture, list));
            for pairing in ways.into_iter().flatten() {
                let shown = u32::from(pairing.list.width.min(list.width))
                    * u32::from(pairing.list.height.min(list.height));
                if shown > most {
                    most = shown;
                    best = Some((pairing, tile));
                }
            }
        }
        best
    }
}
