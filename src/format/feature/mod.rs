//! Feature models, in UVL and in FeatureIDE's XML, and FeatureIDE's configurations of them.
//!
//! Each feature becomes a Boolean variable. Both readers state their tree through `group`.

mod configuration;
mod featureide;
mod group;
mod lookup;
#[cfg(test)]
mod tests;
mod uvl;

pub use configuration::{Selection, read as read_configuration};
pub use featureide::{is_featureide, read as read_featureide};
pub use lookup::Lookup;
pub use uvl::{is_uvl, read as read_uvl};
