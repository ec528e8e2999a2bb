//! Opens a MiniZinc model, which differs from other files in having data and a compiler to stop.

use std::path::PathBuf;

use super::origin::Origin;
use crate::base::InputError;
use crate::document::reply::Notice;
use crate::document::state::Document;
use crate::format::minizinc::CompileOptions;
use crate::format::{self, Source};

impl Document {
    /// A document on a model in any format. The options bear only on MiniZinc.
    pub(super) fn of_model_in(
        source: &Source,
        options: &CompileOptions,
    ) -> Result<Document, InputError> {
        let model = format::read_compiling(source, options)?;

        let regular = |path: &PathBuf| path.canonicalize().ok().filter(|own| own.is_file());
        let has_data = !options.data.is_empty() && format::is_minizinc(source);
        let origin = match source.path.as_ref().and_then(regular) {
            Some(path) if has_data => {
                let data = options.data.iter().filter_map(regular).collect();
                Origin::WithData { path, data }
            }
            Some(path) => Origin::File(path),
            None => Origin::Embedded(source.text.clone()),
        };

        let mut document = Document::of(model, origin);
        document.has_data = has_data;
        Ok(document)
    }

    pub(in crate::document) fn notify_of_idle_data(&mut self, options: &CompileOptions) {
        if !options.data.is_empty() && !self.has_data {
            self.notify(&Notice::DataIgnored);
        }
    }
}
