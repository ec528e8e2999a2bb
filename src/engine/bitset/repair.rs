//! Makes new solutions of a known one by switching cycles, with no search (Wanless, "Cycle switches
//! in Latin squares", 2004).
//!
//! Two variables are *twins* if they lie in the same full houses but for one each. Swapping their
//! values breaks only those two houses, each of which then has a value twice. Swapping that value's
//! other holder with its twin passes the fault on, until the cycle closes. Any other rule on the
//! variables that moved is then checked.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::domains::Domains;
use super::filters::Method;
use super::network::Network;
use super::word::{WIDTH, lowest};
use crate::model::{PerVar, VarId};

/// Work: looking at a twin, and moving one.
const LOOK_WORK: u64 = 1;
const MOVE_WORK: u64 = 8;

/// A variable's twin, and the two houses that tell them apart.
#[derive(Clone, Copy)]
struct Twin {
    var: VarId,
    /// Its place in [`Switches::pairings`].
    pairing: u32,
}

/// The twins that one house has in another.
struct Pairing {
    house: usize,
    /// By place in the first house: its variable, and the twin if it has one.
    twins: Vec<(VarId, Option<VarId>)>,
}

/// A variable's place in a full house.
#[derive(Clone, Copy)]
struct Seat {
    house: usize,
    place: u8,
}

/// The cycles that a network allows.
pub struct Switches {
    network: Arc<Network>,
    house_count: usize,
    seats: PerVar<Vec<Seat>>,
    twins: PerVar<Vec<Twin>>,
    pairings: Vec<Pairing>,
    /// The peers with which a variable shares no full house.
    other_peers: PerVar<Vec<VarId>>,
    /// Its filters that are no houses.
    other_filters: PerVar<Vec<usize>>,
}

/// A solution that is being changed.
pub struct Repair {
    switches: Arc<Switches>,
    domains: Domains,
    /// By house and then by bit: the place of the variable that has that value.
    holders: Vec<[u8; WIDTH]>,
    cycle: Vec<[VarId; 2]>,
}

impl Switches {
    /// `None` if the network has no twins, or a rule that cannot be checked on one solution alone.
    pub fn new(network: &Arc<Network>) -> Option<Switches> {
        let (layout, peers) = (&network.layout, &network.common.peers);
        let has_shifts = layout
            .model
            .vars()
            .any(|var| !peers.shifted(var).is_empty());
        if !network.is_exact() || has_shifts || !network.common.tables.is_empty() {
            return None;
        }

        let houses: Vec<_> = network
            .full_houses()
            .map(|(own, _)| &own.filter.vars)
            .collect();
        let mut seats = PerVar::from(vec![Vec::new(); layout.var_count()]);
        for (house, vars) in houses.iter().enumerate() {
            for (place, &var) in vars.iter().enumerate() {
                let place = place as u8;
                seats[var].push(Seat { house, place });
            }
        }
        let mut switches = Switches {
            network: network.clone(),
            house_count: houses.len(),
            seats,
            twins: vec![Vec::new(); layout.var_count()].into(),
            pairings: Vec::new(),
            other_peers: PerVar::new(),
            other_filters: PerVar::new(),
        };

        let mut known_pairings = FxHashMap::default();
        for var in layout.model.vars() {
            let mut other_peers = Vec::new();
            for &peer in peers.of(var) {
                switches.note_if_twins(var, peer, &houses, &mut known_pairings);
                if switches.seats_apart(var, peer).count() == switches.seats[var].len() {
                    other_peers.push(peer);
                }
            }
            switches.other_peers.push(other_peers);

            let is_other =
                |&at: &usize| !matches!(network.filters[at].filter.method, Method::House(_));
            let filters = network.filters_in(network.wakes(var));
            switches
                .other_filters
                .push(filters.filter(is_other).collect());
        }
        (!switches.pairings.is_empty()).then_some(switches)
    }

    /// The seats of `var` in houses that `other` is not in.
    fn seats_apart(&self, var: VarId, other: VarId) -> impl Iterator<Item = Seat> {
        let is_shared =
            move |own: &Seat| self.seats[other].iter().any(|seat| seat.house == own.house);
        self.seats[var]
            .iter()
            .copied()
            .filter(move |own| !is_shared(own))
    }

    fn only_seat_apart(&self, var: VarId, other: VarId) -> Option<Seat> {
        let mut seats = self.seats_apart(var, other);
        seats.next().filter(|_| seats.next().is_none())
    }

    /// Within a pairing, no variable is the twin of two.
    fn note_if_twins(
        &mut self,
        var: VarId,
        peer: VarId,
        houses: &[&Vec<VarId>],
        known_pairings: &mut FxHashMap<[usize; 2], usize>,
    ) {
        let seats = self
            .only_seat_apart(var, peer)
            .zip(self.only_seat_apart(peer, var));
        let Some((own, theirs)) = seats else {
            return;
        };
        let next = self.pairings.len();
        let pairing = *known_pairings
            .entry([own.house, theirs.house])
            .or_insert(next);
        if pairing == next {
            self.pairings.push(Pairing {
                house: own.house,
                twins: houses[own.house].iter().map(|&var| (var, None)).collect(),
            });
        }

        let twins = &mut self.pairings[pairing].twins;
        let place = usize::from(own.place);
        if twins[place].1.is_none() && twins.iter().all(|pair| pair.1 != Some(peer)) {
            twins[place].1 = Some(peer);
            let pairing = pairing as u32;
            self.twins[var].push(Twin { var: peer, pairing });
        }
    }
}

impl Repair {
    pub fn new(switches: &Arc<Switches>) -> Repair {
        Repair {
            switches: switches.clone(),
            domains: Domains::new(&switches.network.layout.declared, &[]),
            holders: vec![[0; WIDTH]; switches.house_count],
            cycle: Vec::new(),
        }
    }

    pub fn work(&self) -> u64 {
        self.domains.work
    }

    /// The solution as it stands.
    pub fn words(&self) -> &PerVar<u64> {
        &self.domains.words
    }

    pub fn begin(&mut self, solution: &PerVar<u64>) {
        self.domains.words.raw.clone_from(&solution.raw);
        for var in solution.keys() {
            self.seat(var);
        }
        self.domains.work += 2 * solution.len() as u64;
    }

    /// Switches each cycle that gives some variable a doubted value, and keeps to the `allowed`
    /// values. It takes what those solutions prove from `doubted`, and returns how many that is.
    pub fn pass(&mut self, allowed: &PerVar<u64>, doubted: &mut PerVar<u64>) -> u64 {
        let switches = self.switches.clone();
        let mut proved = 0;
        for (var, twins) in switches.twins.iter_enumerated() {
            self.domains.work += LOOK_WORK;
            if doubted[var] == 0 {
                continue;
            }
            self.domains.work += LOOK_WORK * twins.len() as u64;
            for twin in twins {
                if self.domains.of(twin.var) & doubted[var] != 0
                    && self.find_cycle(var, &switches.pairings[twin.pairing as usize], allowed)
                    && self.try_switch()
                {
                    for &moved in self.cycle.as_flattened() {
                        proved += u64::from(doubted[moved] & self.domains.of(moved) != 0);
                        doubted[moved] &= !self.domains.of(moved);
                    }
                }
            }
        }
        proved
    }

    #[inline]
    fn seat(&mut self, var: VarId) {
        let bit = lowest(self.domains.of(var)) as usize % WIDTH;
        for seat in &self.switches.seats[var] {
            self.holders[seat.house][bit] = seat.place;
        }
    }

    /// Follows the cycle through `start`. Returns false if it breaks off, or moves a value to where
    /// it is not allowed.
    #[inline]
    fn find_cycle(&mut self, start: VarId, pairing: &Pairing, allowed: &PerVar<u64>) -> bool {
        self.cycle.clear();
        let mut value = self.domains.of(start);
        loop {
            self.domains.work += MOVE_WORK / 2;
            let place = self.holders[pairing.house][lowest(value) as usize % WIDTH];
            let (var, Some(twin)) = pairing.twins[usize::from(place)] else {
                return false;
            };
            let incoming = self.domains.of(twin);
            if allowed[var] & incoming == 0 || allowed[twin] & value == 0 {
                return false;
            }
            self.cycle.push([var, twin]);
            if incoming == self.domains.of(start) {
                return true;
            }
            if self.cycle.len() == pairing.twins.len() {
                return false;
            }
            value = incoming;
        }
    }

    /// Switches the cycle, unless that breaks a rule.
    #[inline]
    fn try_switch(&mut self) -> bool {
        self.swap_along_cycle();
        self.domains.work += 2 * MOVE_WORK * self.cycle.len() as u64;
        let moved_count = 2 * self.cycle.len();
        for at in 0..moved_count {
            if !self.keeps_other_rules(self.cycle.as_flattened()[at]) {
                self.swap_along_cycle();
                return false;
            }
        }
        for at in 0..moved_count {
            self.seat(self.cycle.as_flattened()[at]);
        }
        true
    }

    #[inline]
    fn swap_along_cycle(&mut self) {
        for &[var, twin] in &self.cycle {
            self.domains.words.swap(var, twin);
        }
    }

    #[inline]
    fn keeps_other_rules(&mut self, var: VarId) -> bool {
        let Switches {
            network,
            other_peers,
            other_filters,
            ..
        } = &*self.switches;
        let domains = &mut self.domains;
        if other_peers[var]
            .iter()
            .any(|&peer| domains.of(peer) == domains.of(var))
        {
            return false;
        }
        for &index in &other_filters[var] {
            let filter = &network.filters[index].filter;
            if filter
                .narrow_out_of_line(&network.layout, &network.common.peers, domains)
                .is_err()
            {
                domains.undo_to(0);
                return false;
            }
        }
        true
    }
}
