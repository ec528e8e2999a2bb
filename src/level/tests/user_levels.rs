//! A user's level, written against the public types with their plain numbers.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{closure, network};
use crate::base::CancelToken;
use crate::engine::Problem;
use crate::level::{Consistency, Defined, Maintainer};
use crate::model::{Model, ValueSet};
use crate::testing::{model_from, rounds};
use crate::{Level, Network, Part};

/// A level that is one function.
struct Own<F>(F);

impl<F: Fn(&Network) -> Vec<Part> + Send + Sync> Level for Own<F> {
    fn parts<'a>(&'a self, network: &'a Network) -> Box<dyn Iterator<Item = Part> + 'a> {
        Box::new(self.0(network).into_iter())
    }
}

/// The closure under a text in which `own` names the level. `None` if a domain is emptied.
fn closure_with(model: &Arc<Model>, text: &str, level: impl Level + 'static) -> Option<ValueSet> {
    let mut defined = Defined::new();
    defined.insert("own".into(), Arc::new(level));
    let level = Consistency::parse(text, model, &defined).unwrap();
    let problem = Problem::new(model.clone());
    let mut maintainer = Maintainer::new(&problem, &model.constraints.raw, &level);
    let outcome = maintainer.move_to(&[], &CancelToken::unlimited()).unwrap();
    outcome
        .is_ok()
        .then(|| maintainer.store().present().clone())
}

fn neighbourhoods(network: &Network) -> Vec<Part> {
    let around = |&variable: &usize| {
        let near = [network.neighbours(variable), vec![variable]].concat();
        Part {
            constraints: network.constraints_among(&near),
            variables: vec![variable],
        }
    };
    network.variables().iter().map(around).collect()
}

/// The same, with numbers that name nothing. The last would name something if it were cut to 32
/// bits.
fn careless_neighbourhoods(network: &Network) -> Vec<Part> {
    let strays = [1000, usize::MAX, usize::MAX / 2 + 1];
    let mut parts = neighbourhoods(network);
    for part in &mut parts {
        part.constraints.extend(strays);
        part.variables.extend(strays);
    }
    for stray in strays {
        assert!(network.constraints_on(stray).is_empty());
        assert!(network.neighbours(stray).is_empty());
        assert!(network.constraints_among(&[stray]).is_empty());
    }
    parts
}

#[test]
fn a_users_copy_of_a_level_removes_the_same_values_wherever_it_stands() {
    let mut stronger_than_ac = 0;
    for seed in 0..rounds(40) {
        let model = network(6, 0.6, 0.3, seed);
        for text in ["own", "own-ac", "pic-own", "own[tightness>=0.3]"] {
            let wanted = closure(&model, &text.replace("own", "nic"));
            let careful = closure_with(&model, text, Own(neighbourhoods));
            assert_eq!(careful, wanted, "{text}, seed {seed}");
            let careless = closure_with(&model, text, Own(careless_neighbourhoods));
            assert_eq!(careless, wanted, "{text}, seed {seed}");
        }
        stronger_than_ac += usize::from(closure(&model, "nic") != closure(&model, "ac"));
    }
    assert!(stronger_than_ac > 5, "only {stronger_than_ac}");
}

#[test]
fn a_network_numbers_variables_as_the_model_does_and_constraints_as_it_has_them() {
    let model = model_from(
        r#"(variables: [(name: "a", domain: Int(1, 2)), (name: "b", domain: Int(1, 4)),
                        (name: "c", domain: Int(1, 4))],
            constraints: [(name: "wide", rule: "a + b + c > 3"), (name: "apart", rule: "c != b")])"#,
    );
    let inspect = |network: &Network| {
        assert_eq!(network.variables(), [0, 1, 2]);
        assert_eq!(network.variable_name(2), "c");
        assert_eq!(network.domain_size(0), 2);
        assert_eq!(network.constraints(), 0..1);
        assert_eq!(network.constraint_name(0), "apart");
        assert_eq!(network.scope(0), [1, 2]);
        assert_eq!(network.tightness(0), 0.25);
        assert_eq!(network.constraints_on(1), [0]);
        assert_eq!(network.neighbours(1), [2]);
        Vec::new()
    };
    let asked = Arc::new(AtomicBool::new(false));
    let noted = asked.clone();
    let level = Own(move |network: &Network| {
        noted.store(true, Ordering::Relaxed);
        inspect(network)
    });
    assert!(closure_with(&model, "own[arity<=2]", level).is_some());
    assert!(asked.load(Ordering::Relaxed));
}
