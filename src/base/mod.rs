//! Small things that every layer needs: bit sets, errors, cancelling, and safe text.

pub mod bits;
pub mod cancel;
pub mod error;
pub mod limits;
mod pacer;
pub mod random;
mod reason;
pub mod text;

pub use bits::Bits;
pub use cancel::{CancelToken, Stopped};
pub use error::{Fault, InputError};
pub use pacer::Pacer;
pub use reason::Reason;
