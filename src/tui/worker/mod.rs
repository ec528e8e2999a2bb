//! Everything that may take long happens here, on other threads, so that no key waits for the solver.
//!
//! [`Worker`] is the interface's handle on four threads. One holds the document and runs its
//! requests in order, one counts solutions, one answers the screen's [`Questions`], and one checks
//! the model. What they find comes back as [`Message`]s, as does the news of the [`Watcher`].

mod analysis;
mod consent;
mod facets;
mod facts;
mod handle;
mod host;
mod job;
mod job_thread;
mod message;
mod opening;
mod own_config;
mod premise;
mod preview;
mod watcher;

pub use consent::{Consents, tree_key};
pub use facets::{Extent, FacetedMatches};
pub use facts::{Fact, Facts, Obstacle, Questions, Remaining};
pub use handle::Worker;
pub use host::Keeping;
pub use job::Job;
pub use message::{Asked, Effect, Ending, Generation, Message};
pub use opening::{Arrival, LessonPage, Opening, PuzzleFile, Unanswered};

pub use preview::{ExportPreview, Preview, PreviewTarget};
pub use watcher::Watcher;
