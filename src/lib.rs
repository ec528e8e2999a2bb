//! x

mod base;
mod configurator;
mod engine;
mod level;
mod format;
mod model;
#[cfg(test)]
mod testing;
