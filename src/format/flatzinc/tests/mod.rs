//! Small files with known answers, and each predicate against brute force.

mod files;
mod meanings;
mod random_files;

use std::sync::Arc;

use super::{Authorship, Translation, parse, translate};
use crate::base::CancelToken;
use crate::configurator::Rulebook;
use crate::engine::Problem;
use crate::engine::count::Tally;
use crate::model::Model;

fn translated(text: &str, authorship: &Authorship) -> Translation {
    let translation = parse(text).and_then(|program| translate(&program, authorship));
    translation.unwrap_or_else(|fault| panic!("{}\n{text}", fault.locate("test", text)))
}

/// The count, with these rules switched off.
fn tally(model: &Model, off: &[String]) -> Tally {
    let book = Rulebook::new(Problem::new(Arc::new(model.clone())), off);
    book.count(&[], (&CancelToken::unlimited()).into()).unwrap()
}
