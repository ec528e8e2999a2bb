//! x

mod base;
mod engine;
mod model;
#[cfg(test)]
mod testing;
