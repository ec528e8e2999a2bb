//! A model refuses an addition with a message alone. The reader knows where in the text it was.

use crate::base::Fault;

pub trait Placed<T> {
    /// Makes the message a fault at this byte offset.
    fn at(self, offset: usize) -> Result<T, Fault>;
}

impl<T> Placed<T> for Result<T, String> {
    fn at(self, offset: usize) -> Result<T, Fault> {
        self.map_err(|message| Fault::new(offset, message))
    }
}
