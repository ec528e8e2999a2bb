//! What a model format says of itself, as an entry of the table in `readers`.

use super::Source;
use crate::base::InputError;
use crate::model::Model;

/// One format of model files.
pub struct Reader {
    /// As the help text lists it.
    pub name: &'static str,
    /// Endings of file names, without the dot, that mean this format whatever the text. Such a file
    /// is never taken for a puzzle.
    pub extensions: &'static [&'static str],
    /// How a file of any other name is known. With `None`, it is not.
    pub recognition: Option<Recognition>,
    /// Builds the model. A [`Fault`](crate::base::Fault) at a byte offset of the text becomes an
    /// error with its line and column through [`Source::locate`].
    ///
    /// The caller numbers rules of the same name, takes a missing title from the file's name, and
    /// refuses a model with no variable.
    pub read: fn(&Source) -> Result<Model, InputError>,
}

/// How a file is known to be in a format. The kinds are tried in this order.
pub enum Recognition {
    /// By its text, unless that reads as a puzzle.
    Content(fn(&str) -> bool),
    /// By a weaker sign, once no other reader knows it. Workbooks are offered only to this kind.
    Fallback(fn(&Source) -> bool),
}
