//! Compiles a model whose parts are more widely tied. That often fails, so it is listed after the
//! provers that are surer to pay.

use super::compilation::Compilation;
use crate::engine::schedule::tuning::{NARROW, WIDE};
use crate::level::global::step::GicProver;

pub fn prover() -> Box<GicProver> {
    Box::new(Compilation::new(NARROW + 1..=WIDE))
}
