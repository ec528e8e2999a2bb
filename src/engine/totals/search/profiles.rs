//! The [`Profile`] of every gate along one row: dynamic programming as for the knapsack problem,
//! over a circuit. It is exact, and its cost grows with the row's slack.
//!
//! Totals are counted from the end that has less slack, and a profile stops where no solution
//! through its gate could keep the row.

use super::least::{Least, PerGate};
use super::part::Part;
use super::profile::{Profile, Semiring};
use super::row::{End, Row};
use crate::base::{CancelToken, Stopped};
use crate::engine::Budget;
use crate::engine::count::{Gate, GateKind};
use crate::engine::tuning::{MOST_PROFILE_WORDS, POLL_WORK};

/// Work: making a profile, beside its entries.
const PROFILE_WORK: u64 = 16;

pub enum Unfinished {
    /// It needs more work or memory than it may have.
    TooDear,
    Stopped,
}

/// Gives `None` for work that is too dear.
pub fn if_affordable<T>(result: Result<T, Unfinished>) -> Result<Option<T>, Stopped> {
    match result {
        Ok(finished) => Ok(Some(finished)),
        Err(Unfinished::TooDear) => Ok(None),
        Err(Unfinished::Stopped) => Err(Stopped),
    }
}

pub struct Meter<'a> {
    pub work: u64,
    most: u64,
    next_poll: u64,
    cancel: &'a CancelToken,
}

impl<'a> Meter<'a> {
    pub fn new(budget: Budget<'a>) -> Self {
        Meter {
            work: 0,
            most: budget.work,
            next_poll: 0,
            cancel: budget.cancel,
        }
    }

    fn spend(&mut self, work: u64) -> Result<(), Unfinished> {
        self.foresee(work)?;
        self.work += work;
        if self.work >= self.next_poll {
            self.next_poll = self.work + POLL_WORK;
            self.cancel.check().map_err(|Stopped| Unfinished::Stopped)?;
        }
        Ok(())
    }

    fn foresee(&self, work: u64) -> Result<(), Unfinished> {
        if self.work.saturating_add(work) > self.most {
            return Err(Unfinished::TooDear);
        }
        Ok(())
    }
}

/// Which profiles are kept after the pass up.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    /// As a pass down needs.
    All,
    Root,
}

pub struct Profiles<'a, P: Profile> {
    part: &'a Part,
    row: &'a Row,
    /// The end whose side counts the totals.
    end: End,
    least: &'a Least,
    leaves: PerGate<P::Entry>,
    /// That of a leaf is empty.
    inside: PerGate<P>,
}

impl<'a, P: Profile> Profiles<'a, P> {
    /// The pass up, from an entry for each leaf.
    pub fn new(
        part: &'a Part,
        row: &'a Row,
        leaves: PerGate<P::Entry>,
        keep: Keep,
        meter: &mut Meter,
    ) -> Result<Self, Unfinished> {
        let is_high_tighter = row.side(End::High).slack() <= row.side(End::Low).slack();
        let end = if is_high_tighter { End::High } else { End::Low };
        let circuit = &part.circuit;
        meter.foresee(PROFILE_WORK * circuit.gate_count() as u64)?;
        meter.spend(2 * part.size())?;
        let widths = widths(part, row, end);
        let all_words = widths.iter().map(|&width| P::work(width));
        meter.foresee(all_words.fold(0, u64::saturating_add).saturating_mul(2))?;

        let mut profiles = Profiles {
            least: row.side(end).least,
            inside: vec![P::zeros(0); part.leaf_count()].into(),
            part,
            row,
            end,
            leaves,
        };
        let last_readers = last_readers(part);
        let mut words = 0;
        for gate in circuit.inner_gates() {
            words += P::work(widths[gate]);
            if words > MOST_PROFILE_WORDS {
                return Err(Unfinished::TooDear);
            }
            let profile = profiles.of_gate(gate, widths[gate], meter)?;
            profiles.inside.push(profile);

            for &input in circuit.inputs(gate) {
                if keep == Keep::Root && last_readers[input] == gate {
                    profiles.inside[input] = P::zeros(0);
                    words -= P::work(widths[input]);
                }
            }
        }
        Ok(profiles)
    }

    fn is_leaf(&self, gate: Gate) -> bool {
        gate.index() < self.leaves.len()
    }

    /// The place in an "or" gate's profile at which that of one of its inputs starts.
    fn shift(&self, gate: Gate, input: Gate) -> usize {
        (self.least.inside(input) - self.least.inside(gate)) as usize
    }

    fn of_gate(&self, gate: Gate, width: usize, meter: &mut Meter) -> Result<P, Unfinished> {
        if self.part.circuit.kind(gate) != GateKind::Or {
            let mut product = self.product_of_leaves(gate);
            for input in self.inner_inputs(gate) {
                product = convolution(&product, &self.inside[input], width, meter)?;
            }
            return Ok(product);
        }

        let mut sum = P::zeros(width);
        for &input in self.part.circuit.inputs(gate) {
            let shift = self.shift(gate, input);
            if self.is_leaf(input) {
                sum.add_at(shift, &self.leaves[input]);
            } else {
                meter.spend(PROFILE_WORK + P::work(width.saturating_sub(shift)))?;
                sum.add_shifted(&self.inside[input], shift as isize, &Semiring::one());
            }
        }
        Ok(sum)
    }

    fn inner_inputs(&self, gate: Gate) -> impl DoubleEndedIterator<Item = Gate> {
        let inputs = self.part.circuit.inputs(gate).iter().copied();
        inputs.filter(|&input| !self.is_leaf(input))
    }

    fn leaf_inputs(&self, gate: Gate) -> impl Iterator<Item = Gate> {
        let inputs = self.part.circuit.inputs(gate).iter().copied();
        inputs.filter(|&input| self.is_leaf(input))
    }

    fn product_of_leaves(&self, and_gate: Gate) -> P {
        let leaves = self.leaf_inputs(and_gate);
        let entry = leaves.fold(P::Entry::one(), |all, leaf| all.times(&self.leaves[leaf]));
        let mut product = P::zeros(1);
        product.add_at(0, &entry);
        product
    }

    /// For each inner input of an "and" gate, the product of the leaves and the inputs before it.
    fn prefixes(&self, gate: Gate, meter: &mut Meter) -> Result<Vec<P>, Unfinished> {
        let width = self.inside[gate].width();
        let mut prefixes = Vec::new();
        let mut product = self.product_of_leaves(gate);
        let mut inputs = self.inner_inputs(gate).peekable();
        while let Some(input) = inputs.next() {
            prefixes.push(product.clone());
            if inputs.peek().is_some() {
                product = convolution(&product, &self.inside[input], width, meter)?;
            }
        }
        Ok(prefixes)
    }

    pub fn root(&self) -> &P {
        &self.inside[self.part.circuit.root()]
    }

    /// The places of the root's profile that are reached and that the row allows. If the row has an
    /// aim, the best comes first.
    pub fn allowed_places(&self) -> Vec<usize> {
        let total = |place: usize| self.least.total() + place as i64;
        let is_allowed = |&place: &usize| self.row.allows(self.end, total(place));
        let mut places: Vec<_> = self.root().support().filter(is_allowed).collect();
        if self.row.aim == Some(self.end) {
            places.reverse();
        }
        places
    }

    /// The pass down. By leaf, the sum over the solutions that have it and that the row allows.
    pub fn through_leaves(&self, meter: &mut Meter) -> Result<PerGate<P::Entry>, Unfinished> {
        let circuit = &self.part.circuit;
        let one = P::Entry::one();
        let mut through = PerGate::from(vec![P::Entry::zero(); self.leaves.len()]);
        // For each total of a gate, what the rest of a solution can be. It is made on first use.
        let mut outside = PerGate::<Option<P>>::from(vec![None; circuit.gate_count()]);
        let blank = |gate: Gate| P::zeros(self.inside[gate].width());

        let at_root = outside[circuit.root()].insert(blank(circuit.root()));
        for place in self.allowed_places() {
            at_root.add_at(place, &one);
        }

        for gate in circuit.inner_gates().rev() {
            let Some(mut rest) = outside[gate].take() else {
                continue;
            };
            if circuit.kind(gate) == GateKind::Or {
                for leaf in self.leaf_inputs(gate) {
                    through[leaf]
                        .add_product(&rest.get(self.shift(gate, leaf)), &self.leaves[leaf]);
                }
                for input in self.inner_inputs(gate) {
                    meter.spend(PROFILE_WORK + P::work(rest.width()))?;
                    let own = outside[input].get_or_insert_with(|| blank(input));
                    own.add_shifted(&rest, -(self.shift(gate, input) as isize), &one);
                }
                continue;
            }

            let through_gate = rest.dot(&self.inside[gate]);
            for leaf in self.leaf_inputs(gate) {
                through[leaf].add_product(&through_gate, &one);
            }
            let mut prefixes = self.prefixes(gate, meter)?;
            for input in self.inner_inputs(gate).rev() {
                let prefix = prefixes.pop().unwrap_or_else(|| P::zeros(0));
                let own = outside[input].get_or_insert_with(|| blank(input));
                add_correlation(own, &rest, &prefix, meter)?;
                if !prefixes.is_empty() {
                    let mut before = P::zeros(prefix.width());
                    add_correlation(&mut before, &rest, &self.inside[input], meter)?;
                    rest = before;
                }
            }
        }
        Ok(through)
    }

    /// The leaves of a solution behind an entry of the root. Adding two entries must give one of
    /// them, as it does for truths and costs.
    pub fn solution_at(&self, place: usize, meter: &mut Meter) -> Result<Vec<Gate>, Unfinished> {
        let circuit = &self.part.circuit;
        let mut leaves = Vec::new();
        let mut pending = vec![(circuit.root(), place)];
        while let Some((gate, mut place)) = pending.pop() {
            if self.is_leaf(gate) {
                leaves.push(gate);
                continue;
            }
            let mut wanted = self.inside[gate].get(place);
            if circuit.kind(gate) == GateKind::Or {
                let inputs = circuit.inputs(gate).iter();
                let mut places = inputs.filter_map(|&input| {
                    Some((input, place.checked_sub(self.shift(gate, input))?))
                });
                pending.extend(places.find(|&(input, own)| self.entry(input, own) == wanted));
                continue;
            }

            leaves.extend(self.leaf_inputs(gate));
            let prefixes = self.prefixes(gate, meter)?;
            for (input, prefix) in self.inner_inputs(gate).rev().zip(prefixes.iter().rev()) {
                let profile = &self.inside[input];
                let makes_it =
                    |&own: &usize| prefix.get(place - own).times(&profile.get(own)) == wanted;
                let own = profile
                    .support()
                    .take_while(|&own| own <= place)
                    .find(makes_it);
                let own = own.expect("an entry of a product has factors that make it");
                pending.push((input, own));
                place -= own;
                wanted = prefix.get(place);
            }
        }
        leaves.sort_unstable();
        Ok(leaves)
    }

    fn entry(&self, gate: Gate, place: usize) -> P::Entry {
        match self.leaves.as_slice().get(gate) {
            Some(entry) if place == 0 => entry.clone(),
            _ => self.inside[gate].get(place),
        }
    }
}

/// How many totals of each inner gate could be in a solution that keeps the side at `end`.
fn widths(part: &Part, row: &Row, end: End) -> PerGate<usize> {
    let side = row.side(end);
    let greatest = row.side(end.opposite()).least;
    let excesses = side.least.excesses(part);
    let mut widths = PerGate::from(vec![0; part.leaf_count()]);
    for gate in part.circuit.inner_gates() {
        let span = -greatest.inside(gate) - side.least.inside(gate);
        let width = span.min(side.slack() - excesses[gate]) + 1;
        widths.push(usize::try_from(width.max(0)).unwrap_or(usize::MAX));
    }
    widths
}

/// The last gate that takes each as an input.
fn last_readers(part: &Part) -> PerGate<Gate> {
    let circuit = &part.circuit;
    let mut readers = PerGate::from(vec![circuit.root(); circuit.gate_count()]);
    for gate in circuit.inner_gates() {
        for &input in circuit.inputs(gate) {
            readers[input] = gate;
        }
    }
    readers
}

/// The profile of two independent things together, cut off at `width`.
fn convolution<P: Profile>(
    one: &P,
    other: &P,
    width: usize,
    meter: &mut Meter,
) -> Result<P, Unfinished> {
    let width = width.min((one.width() + other.width()).saturating_sub(1));
    let is_sparser = one.width() == 1 || one.support().count() <= other.support().count();
    let (sparse, dense) = if is_sparser {
        (one, other)
    } else {
        (other, one)
    };

    meter.spend(PROFILE_WORK + P::work(width))?;
    let mut product = P::zeros(width);
    for place in sparse.support().take_while(|&place| place < width) {
        meter.spend(1 + P::work(dense.width().min(width - place)))?;
        product.add_shifted(dense, place as isize, &sparse.get(place));
    }
    Ok(product)
}

/// Adds, for each place, the sum of `whole[place + step] * part[step]` over all steps.
fn add_correlation<P: Profile>(
    sum: &mut P,
    whole: &P,
    part: &P,
    meter: &mut Meter,
) -> Result<(), Unfinished> {
    for step in part.support().take_while(|&step| step < whole.width()) {
        meter.spend(1 + P::work(sum.width().min(whole.width() - step)))?;
        sum.add_shifted(whole, -(step as isize), &part.get(step));
    }
    Ok(())
}
