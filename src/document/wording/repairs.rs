//! What could be given up to make room for a decision.

use super::decision::all_cited;
use crate::document::reply::Offer;
use crate::model::Model;

const UNRANKED: &str = "The search ran out of budget: better repairs than the last may exist.";

/// What the repair at this index gives up: `frame = carbon (1) and gears = 3 (2)`.
pub fn repair(model: &Model, offer: &Offer, index: usize) -> String {
    all_cited(model, offer.given_up(index))
}

/// The whole answer, with the repairs numbered.
pub fn repairs(model: &Model, offer: &Offer) -> Vec<String> {
    let mut lines = vec![opening(model, offer)];
    if gives_up_something(offer) {
        for index in 0..offer.repairs.lists.len() {
            lines.push(format!("  {}. {}", index + 1, repair(model, offer, index)));
        }
        if !offer.repairs.ranked {
            lines.push(UNRANKED.into());
        }
    }
    lines
}

fn gives_up_something(offer: &Offer) -> bool {
    offer.repairs.lists.iter().any(|ids| !ids.is_empty())
}

fn opening(model: &Model, offer: &Offer) -> String {
    let wanted = offer.wanted.shown(model);
    if offer.repairs.lists.is_empty() {
        format!("No retraction allows {wanted}: the model itself rules it out.")
    } else if gives_up_something(offer) {
        format!("To allow {wanted}, give up:")
    } else {
        format!("{wanted} is possible as things stand.")
    }
}
