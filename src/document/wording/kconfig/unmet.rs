//! The dependencies that a start leaves unmet.

use super::terms::{placed, sources};
use crate::configurator::account::Overreach;
use crate::model::kconfig::Kconfig;

/// How many are told in full.
const TOLD: usize = 3;

/// `B is selected by A beyond its dependency on C (Kconfig:6)`.
pub fn overreaches(kconfig: &Kconfig, all: &[Overreach]) -> String {
    let mut parts = Vec::new();
    for own in all.iter().take(TOLD) {
        let (name, sources) = (kconfig.name(own.symbol), sources(kconfig, &own.selectors));
        let selected = format!("{name} is selected by {sources} beyond its");
        parts.push(match &own.need {
            Some(need) => {
                let text = format!("{selected} dependency on {}", kconfig.show(&need.condition));
                placed(kconfig, text, need.location)
            }
            None => format!("{selected} dependencies"),
        });
    }
    if all.len() > TOLD {
        parts.push(format!("and likewise {} more", all.len() - TOLD));
    }
    parts.join("; ")
}
