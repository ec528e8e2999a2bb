//! A run of the classroom, to be exported. It is written out only when that is asked for.

use std::fmt;
use std::sync::Arc;

use crate::base::{CancelToken, Stopped};
use crate::classroom::Demonstration;
use crate::classroom::export::{Export, Extent, Format, export};

#[derive(Clone)]
pub struct RunExport {
    pub demonstration: Arc<Demonstration>,
    pub format: Format,
    pub extent: Extent,
}

impl RunExport {
    pub fn write(&self, cancel: &CancelToken) -> Result<Export, Stopped> {
        export(&self.demonstration, self.format, self.extent, cancel)
    }
}

impl PartialEq for RunExport {
    fn eq(&self, other: &RunExport) -> bool {
        Arc::ptr_eq(&self.demonstration, &other.demonstration)
            && self.format == other.format
            && self.extent == other.extent
    }
}

impl fmt::Debug for RunExport {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let title = self.demonstration.title();
        write!(formatter, "{title}, {:?}, {:?}", self.format, self.extent)
    }
}
