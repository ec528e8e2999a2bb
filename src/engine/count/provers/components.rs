//! Counts by compiling to a circuit, which multiplies the counts of independent components.

use crate::base::Stopped;
use crate::engine::Budget;
use crate::engine::count::compiler::Compiler;
use crate::engine::count::question::{Count, CountProver};
use crate::engine::schedule::{Bid, Outlook, Prover, Turn};

pub fn prover() -> Box<CountProver> {
    Box::new(Components::default())
}

#[derive(Default)]
struct Components {
    /// Its cache carries the work of one turn over to the next.
    compiler: Option<Compiler>,
}

impl Prover<Count> for Components {
    fn bid(&self, _: &Count) -> Bid {
        match &self.compiler {
            Some(compiler) if compiler.is_full() => Bid::Pass,
            _ => Bid::AllAtOnce(Outlook::Unknown),
        }
    }

    fn prove(&mut self, count: &mut Count, budget: Budget) -> Result<Turn, Stopped> {
        let compiler = match &mut self.compiler {
            Some(compiler) => compiler,
            unbuilt => unbuilt.insert(count.compiler(budget.cancel)?),
        };
        let before = compiler.work();
        let compiled = compiler.compile(&[], budget)?;
        count.tally = compiled.map(|circuit| circuit.tally());
        Ok(Turn::costing(compiler.work() - before))
    }
}
