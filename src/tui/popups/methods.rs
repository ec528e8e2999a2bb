//! Picks the algorithm that a student is to be.

use super::menu::{Item, Menu};
use crate::classroom::practice::Method;
use crate::tui::component::{Intent, Practice};

pub fn menu() -> Menu {
    let item = |method: Method| {
        Item::new(method.word(), Intent::Practice(Practice::of(method))).detail(method.meaning())
    };
    Menu::new("Be the algorithm").items(Method::ALL.map(item))
}
