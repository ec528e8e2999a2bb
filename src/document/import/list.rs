//! Reads a list of the variables that are on, one a line, as it is exported.

use super::listing::{Listing, Naming, Stated, Unlisted};
use crate::base::error::offset_in;
use crate::document::export::list::NOTHING_ON;
use crate::document::export::literal::read_word;

/// `None` unless most lines are the names of variables. The others may have been so once.
pub fn parse(text: &str, is_variable: &dyn Fn(&str) -> bool) -> Option<Listing> {
    let mut listing = Listing::new(Naming::Exact, Unlisted::YesOrNoIsOff);
    if text.trim() == NOTHING_ON {
        return Some(listing);
    }

    let mut known = 0;
    for line in text.lines().map(str::trim) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }

        let name = read_word(line);
        if is_variable(&name) {
            known += 1;
        } else if name.split([' ', '\t', ',', ';', '=']).any(is_variable) {
            // FeatureIDE's reader takes several names from a line, and refuses values.
            return None;
        }
        listing.state(Some(offset_in(text, line)), name, Stated::on_if(true));
    }
    (2 * known > listing.statements.len()).then_some(listing)
}
