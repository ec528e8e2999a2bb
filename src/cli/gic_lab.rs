//! The arguments that the experiments of the GIC paper share.

use clap::Args;

use crate::classroom::Algorithm;
use crate::classroom::lab::{Filtering, GicVersion, Pool, Runs, Searcher, Setup};

#[derive(Args)]
pub struct Protocol {
    /// How a solution is sought: mac-random or mac-declared, by the order in which MAC tries values,
    /// or learning
    #[arg(long, value_parser = Searcher::parse, default_value = "mac-random")]
    pub search: Searcher,
    /// Let the random user also assign the variables that have only one value left
    #[arg(long)]
    every_variable: bool,
}

impl Protocol {
    pub fn runs(&self, count: u32, seed: u64) -> Runs {
        let pool = if self.every_variable {
            Pool::Unassigned
        } else {
            Pool::Open
        };
        Runs {
            count: count as usize,
            seed,
            pool,
        }
    }
}

#[derive(Args)]
pub struct GicProtocol {
    #[command(flatten)]
    common: Protocol,
    /// Do not enforce arc consistency before GIC1 to GIC4, so that each removal costs a search
    #[arg(long)]
    without_ac: bool,
}

impl GicProtocol {
    pub fn runs(&self, count: u32, seed: u64) -> Runs {
        self.common.runs(count, seed)
    }

    pub fn setup(&self) -> Setup {
        let filtering = if self.without_ac {
            Filtering::Nothing
        } else {
            Filtering::ArcConsistency
        };
        Setup {
            searcher: self.common.search,
            filtering,
        }
    }
}

pub fn gic_version(word: &str) -> Result<GicVersion, String> {
    match Algorithm::parse(word) {
        Ok(Algorithm::Gic(version)) => Ok(version),
        _ => Err("expected gic1, gic2, gic3 or gic4".into()),
    }
}
