//! Small things that every layer needs: typed ids, bit sets, errors, cancelling, and safe text.

mod assertion;
pub mod bits;
pub mod cancel;
pub mod error;
pub mod ids;
pub mod index;
pub mod limits;
mod pacer;
pub mod platform;
pub mod random;
mod registry;
mod symbols;
mod tags;
pub mod text;

pub(crate) use assertion::test_assert;
pub use bits::Bits;
pub use cancel::{CancelToken, Stopped};
pub use error::{Fault, InputError};
pub(crate) use index::id_type;
pub use index::{IdRange, IdSlice, IdVec};
pub use pacer::Pacer;
pub(crate) use registry::registry;
pub use symbols::Symbols;
pub use tags::TagSet;
