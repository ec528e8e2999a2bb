//! The nearest solution from the circuit that the level has made, with the posted rules conjoined.

use std::sync::Arc;

use super::memory::Conjoined;
use super::question::Question;
use crate::base::Stopped;
use crate::configurator::advisor::Advisor;
use crate::configurator::decision::Decision;
use crate::engine::count::Circuit;
use crate::engine::nearest::{Sought, on_circuit};
use crate::model::{Constraint, ValueSet};

impl Advisor {
    pub(super) fn nearest_on_circuit(
        &mut self,
        question: &Question,
    ) -> Result<Option<Sought>, Stopped> {
        let model = self.book.model().clone();
        if !model.ranged().is_empty() {
            return Ok(None);
        }

        let mut allowed = ValueSet::full(model.value_count());
        let mut posted = Vec::new();
        for Decision { rule, .. } in question.decisions {
            if let [var] = rule.scope[..]
                && let Some(forbidden) = model.forbidden(&rule.expr, var)
            {
                for value in forbidden {
                    allowed.remove(value);
                }
            } else {
                posted.push(rule);
            }
        }

        let Some(circuit) = self.circuit_under(&posted, question)? else {
            return Ok(None);
        };
        let found = on_circuit(&model, &circuit, &allowed, question.ranking);
        Ok(Some(found.map_or(Sought::Nothing, Sought::Found)))
    }

    /// `None` if the level has made no circuit, or a posted rule does not fit in it.
    fn circuit_under(
        &mut self,
        posted: &[&Arc<Constraint>],
        question: &Question,
    ) -> Result<Option<Arc<Circuit>>, Stopped> {
        let (book, circuits) = (&self.book, &mut self.memory.circuits);
        if circuits.first().is_none_or(|first| first.circuit.is_none()) {
            *circuits = vec![Conjoined {
                posted: None,
                circuit: book.problem.shared_circuit(&book.rules),
            }];
        }
        let Some(mut circuit) = circuits[0].circuit.clone() else {
            return Ok(None);
        };

        let room = circuit.room_to_grow();
        for (place, &rule) in (1..).zip(posted) {
            let known = circuits.get(place).and_then(|own| own.posted.as_ref());
            if !known.is_some_and(|known| Arc::ptr_eq(known, rule)) {
                let cancel = question.budget.cancel;
                let conjoined = circuit.conjoined(book.model(), &rule.expr, room, cancel)?;
                circuits.truncate(place);
                circuits.push(Conjoined {
                    posted: Some(rule.clone()),
                    circuit: conjoined.map(Arc::new),
                });
            }
            match &circuits[place].circuit {
                Some(next) => circuit = next.clone(),
                None => return Ok(None),
            }
        }
        Ok(Some(circuit))
    }
}
