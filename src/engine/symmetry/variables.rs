//! Permutations of the variables that map the set of rules to itself.
//!
//! They are found by individualisation and refinement (McKay and Piperno, "Practical graph
//! isomorphism, II", 2014), with no backtracking, so some may be missed. Each is checked against
//! the rules themselves. A variable stays in place wherever it can, since a symmetry that moves few
//! variables outlives more decisions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::canonical::Form;
use super::partition::Partition;
use super::permutation::Permutation;
use super::refinement::{Colours, Graph};
use crate::base::{CancelToken, Stopped};
use crate::engine::tuning::{CONJUGATES_PER_GENERATOR, SYMMETRY_WORK};
use crate::model::{Expr, Model, PerVar, VarId};

/// Work: checking one term of a rule.
const TERM_WORK: u64 = 40;

/// A step of the first path: a variable that is singled out, and the colours before that.
struct Level {
    var: VarId,
    colours: Colours,
}

struct Finder<'a> {
    model: &'a Model,
    rules: &'a [&'a Expr],
    scopes: Vec<Vec<VarId>>,
    forms: FxHashSet<Form>,
    graph: Graph,
    path: Vec<Level>,
    /// The colours at the end of the path, where no two are alike.
    leaf: Colours,
}

/// Generators of a group of symmetries, and some more of its members that move few variables.
pub fn permutations(
    model: &Model,
    rules: &[&Expr],
    cancel: &CancelToken,
) -> Result<Vec<Permutation>, Stopped> {
    let mut graph = Graph::new(rules);
    let mut path = Vec::new();
    let mut colours = graph.first_colours(model);
    while let Some(var) = first_with_a_like(&colours) {
        if graph.work > SYMMETRY_WORK / 2 {
            return Ok(Vec::new());
        }
        let next = graph.singling_out(var, &colours);
        path.push(Level { var, colours });
        colours = next;
    }
    if path.is_empty() {
        return Ok(Vec::new());
    }

    let mut finder = Finder {
        model,
        rules,
        scopes: rules.iter().map(|rule| rule.scope()).collect(),
        forms: rules
            .iter()
            .map(|rule| Form::of(rule, &|var| var))
            .collect(),
        graph,
        path,
        leaf: colours,
    };
    Ok(with_conjugates(&finder.generators(cancel)?))
}

/// The first variable whose colour another has too.
fn first_with_a_like(colours: &Colours) -> Option<VarId> {
    let mut sizes: FxHashMap<u64, usize> = FxHashMap::default();
    for &colour in colours {
        *sizes.entry(colour).or_default() += 1;
    }
    colours.position(|colour| sizes[colour] > 1)
}

impl Finder<'_> {
    /// From the end of the path back, it tries to map each level's variable to each like it that
    /// the generators so far do not reach. Neighbours go first, since they need fewer others moved.
    fn generators(&mut self, cancel: &CancelToken) -> Result<Vec<PerVar<VarId>>, Stopped> {
        let var_count = self.leaf.len();
        let mut generators = Vec::new();
        let mut orbits = Partition::discrete(var_count);
        for depth in (0..self.path.len()).rev() {
            let Level { var, ref colours } = self.path[depth];
            let mut likes: Vec<_> = colours
                .keys()
                .filter(|&own| colours[own] == colours[var])
                .collect();
            let shared = self.graph.shared_rules(var, var_count);
            likes.sort_by_key(|&like| std::cmp::Reverse(shared[like]));

            for like in likes {
                if self.graph.work > SYMMETRY_WORK {
                    return Ok(generators);
                }
                if orbits.find(var.index()) == orbits.find(like.index()) {
                    continue;
                }
                cancel.check()?;
                if let Some(images) = self
                    .mapping(depth, like)
                    .filter(|own| self.is_symmetry(own))
                {
                    for (from, to) in images.iter_enumerated() {
                        orbits.unite(from.index(), to.index());
                    }
                    generators.push(images);
                }
            }
        }
        Ok(generators)
    }

    /// Follows the first path from `depth`, but with `image` singled out there.
    fn mapping(&mut self, depth: usize, image: VarId) -> Option<PerVar<VarId>> {
        let mut colours = self.graph.singling_out(image, &self.path[depth].colours);
        for level in &self.path[depth + 1..] {
            let wanted = level.colours[level.var];
            let image = if colours[level.var] == wanted {
                level.var
            } else {
                colours.position(|&colour| colour == wanted)?
            };
            colours = self.graph.singling_out(image, &colours);
        }

        let mut holders: FxHashMap<_, _> = colours
            .iter_enumerated()
            .map(|(var, &own)| (own, var))
            .collect();
        let mut images = PerVar::new();
        for colour in &self.leaf {
            images.push(holders.remove(colour)?);
        }
        Some(images)
    }

    fn is_symmetry(&mut self, images: &PerVar<VarId>) -> bool {
        let keeps_domain = |(from, &to)| self.model.domain(from) == self.model.domain(to);
        if !images.iter_enumerated().all(keeps_domain) {
            return false;
        }
        for (rule, scope) in self.rules.iter().zip(&self.scopes) {
            if scope.iter().all(|&var| images[var] == var) {
                continue;
            }
            self.graph.work += TERM_WORK * rule.size() as u64;
            if !self.forms.contains(&Form::of(rule, &|var| images[var])) {
                return false;
            }
        }
        true
    }
}

/// A generator may swap two rows, and its conjugates then swap each other two. With those at hand,
/// the ones that the decisions allow generate much of the group that they allow.
fn with_conjugates(generators: &[PerVar<VarId>]) -> Vec<Permutation> {
    let mut smallest_first: Vec<_> = generators.iter().map(Permutation::of).collect();
    smallest_first.sort_by_key(|own| own.moves.len());
    let most = CONJUGATES_PER_GENERATOR * generators.len();

    let mut found = Vec::new();
    let mut seen = FxHashSet::default();
    for generator in smallest_first {
        let mut next = found.len();
        if seen.insert(generator.clone()) {
            found.push(generator);
        }
        while next < found.len() && found.len() < most {
            for images in generators {
                let conjugate = found[next].conjugate(images);
                if seen.insert(conjugate.clone()) {
                    found.push(conjugate);
                }
            }
            next += 1;
        }
    }
    found
}
