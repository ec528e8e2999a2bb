//! The classic techniques beyond singles.

use super::board::{Board, House};
use super::{Hint, Technique};
use crate::base::bits::ones;
use crate::base::text::in_words;
use crate::puzzle::{Cell, Mask, bit, digits};

/// Finds `size` of the sets, none empty, with only `size` members among them, that `useful` accepts.
/// It gets the chosen sets and their members, both as bits. Subsets and fish are all this one shape.
fn locked_set<T>(sets: &[u64], size: u32, useful: &impl Fn(u64, u64) -> Option<T>) -> Option<T> {
    fn extend<T>(
        sets: &[u64],
        size: u32,
        from: usize,
        (chosen, members): (u64, u64),
        useful: &impl Fn(u64, u64) -> Option<T>,
    ) -> Option<T> {
        if chosen.count_ones() == size {
            return useful(chosen, members);
        }
        let fitting = (from..sets.len())
            .filter(|&at| sets[at] != 0 && (members | sets[at]).count_ones() <= size);
        fitting.into_iter().find_map(|at| {
            extend(
                sets,
                size,
                at + 1,
                (chosen | 1 << at, members | sets[at]),
                useful,
            )
        })
    }
    extend(sets, size, 0, (0, 0), useful)
}

impl Board {
    pub fn pattern(&self) -> Option<Hint> {
        use Technique::*;
        (self.locked_candidates())
            .or_else(|| self.naked(NakedPair, 2))
            .or_else(|| self.hidden(HiddenPair, 2))
            .or_else(|| self.naked(NakedTriple, 3))
            .or_else(|| self.hidden(HiddenTriple, 3))
            .or_else(|| self.fish(XWing, 2))
            .or_else(|| self.naked(NakedQuad, 4))
            .or_else(|| self.hidden(HiddenQuad, 4))
            .or_else(|| self.fish(Swordfish, 3))
            .or_else(|| self.xy_wing())
    }

    pub fn names(&self, cells: &[Cell]) -> String {
        in_words(cells.iter().map(|&cell| self.puzzle.name(cell)))
    }

    /// A hint that removes `mask` from the `victims`, if any of them has some of it.
    fn striking(
        &self,
        technique: Technique,
        (victims, mask): (impl Iterator<Item = Cell>, Mask),
        cells: Vec<Cell>,
        words: impl FnOnce(&[Cell]) -> (String, String),
    ) -> Option<Hint> {
        let remove: Vec<_> = victims
            .map(|cell| (cell, self.open(cell) & mask))
            .filter(|&(_, lost)| lost != 0)
            .collect();
        let (hit, lost): (Vec<_>, Vec<Mask>) = remove.iter().copied().unzip();
        let lost = lost.into_iter().reduce(|all, mask| all | mask)?;
        let (place_to_look, argument) = words(&cells);
        let text = format!(
            "{argument}, so remove {} from {}.",
            in_words(digits(lost)),
            self.names(&hit)
        );
        Some(Hint {
            technique,
            place_to_look,
            cells,
            text,
            place: None,
            remove,
        })
    }

    /// Where in the house the digit can still go, as bits.
    fn places(&self, house: &House, digit: i64) -> u64 {
        house.cells.iter().rev().fold(0, |places, &cell| {
            places << 1 | self.open(cell) >> (digit - 1) & 1
        })
    }

    fn locked_candidates(&self) -> Option<Hint> {
        let pairs =
            self.houses.iter().rev().flat_map(|house| {
                digits(self.puzzle.all_digits()).map(move |digit| (house, digit))
            });
        pairs.into_iter().find_map(|(house, digit)| {
            let cells: Vec<_> = ones(self.places(house, digit))
                .map(|at| house.cells[at])
                .collect();
            let mut seen_by_all = self.peers[*cells.first()?].clone();
            for &cell in cells.iter() {
                seen_by_all.intersect(&self.peers[cell]);
            }
            self.striking(
                Technique::LockedCandidates,
                (seen_by_all.iter(), bit(digit)),
                cells,
                |cells| {
                    (
                        format!("the {digit}s of {}", house.name),
                        format!(
                            "In {}, {digit} must be in one of {}",
                            house.name,
                            self.names(cells)
                        ),
                    )
                },
            )
        })
    }

    fn naked(&self, technique: Technique, size: u32) -> Option<Hint> {
        self.houses.iter().find_map(|house| {
            locked_set(
                &house
                    .cells
                    .iter()
                    .map(|&cell| self.open(cell))
                    .collect::<Vec<_>>(),
                size,
                &|chosen, mask| {
                    let others = (0..house.cells.len())
                        .filter(|at| chosen >> at & 1 == 0)
                        .map(|at| house.cells[at]);
                    self.striking(
                        technique,
                        (others, mask),
                        ones(chosen).map(|at| house.cells[at]).collect(),
                        |cells| {
                            (
                                house.name.clone(),
                                format!(
                                    "In {}, {} use up {}",
                                    house.name,
                                    self.names(cells),
                                    in_words(digits(mask))
                                ),
                            )
                        },
                    )
                },
            )
        })
    }

    fn hidden(&self, technique: Technique, size: u32) -> Option<Hint> {
        self.houses.iter().find_map(|house| {
            locked_set(
                &digits(self.puzzle.all_digits())
                    .map(|digit| self.places(house, digit))
                    .collect::<Vec<_>>(),
                size,
                &|mask, places| {
                    let cells = || ones(places).map(|at| house.cells[at]);
                    self.striking(technique, (cells(), !mask), cells().collect(), |cells| {
                        (
                            house.name.clone(),
                            format!(
                                "In {}, {} fit only in {}",
                                house.name,
                                in_words(digits(mask)),
                                self.names(cells)
                            ),
                        )
                    })
                },
            )
        })
    }

    fn fish(&self, technique: Technique, size: u32) -> Option<Hint> {
        let lines = self.lines()?;
        digits(self.puzzle.all_digits())
            .flat_map(|digit| [(digit, 0), (digit, 1)])
            .find_map(|(digit, side)| {
                let bases = lines[side];
                let covers = lines[1 - side];
                locked_set(
                    &bases
                        .iter()
                        .map(|base| self.places(base, digit))
                        .collect::<Vec<_>>(),
                    size,
                    &|chosen, across| {
                        let crossings = |inside: bool| {
                            let bases = (0..bases.len())
                                .filter(move |at| (chosen >> at & 1 == 1) == inside);
                            bases.flat_map(|base| {
                                ones(across).map(move |cover| lines[side][base].cells[cover])
                            })
                        };
                        let names = |houses: &[House], bits: u64| {
                            in_words(ones(bits).map(|at| &houses[at].name))
                        };
                        self.striking(
                            technique,
                            (crossings(false), bit(digit)),
                            crossings(true).collect(),
                            |_| {
                                (
                                    format!("the {digit}s"),
                                    format!(
                                        "In {}, {digit} lies only in {}",
                                        names(bases, chosen),
                                        names(covers, across)
                                    ),
                                )
                            },
                        )
                    },
                )
            })
    }

    fn xy_wing(&self) -> Option<Hint> {
        let is_pair = |cell: &Cell| self.open(*cell).count_ones() == 2;
        self.puzzle.cells().filter(is_pair).find_map(|pivot| {
            let wings: Vec<_> = self.peers[pivot]
                .iter()
                .filter(is_pair)
                .filter(|&wing| (self.open(wing) & self.open(pivot)).count_ones() == 1)
                .collect();
            wings
                .iter()
                .flat_map(|&a| wings.iter().map(move |&b| (a, b)))
                .find_map(|(a, b)| {
                    let shared = Some(self.open(a) & self.open(b))
                        .filter(|_| self.open(a) ^ self.open(b) == self.open(pivot))?;
                    let victims = self.peers[a]
                        .iter()
                        .filter(|&cell| self.peers[b].contains(cell));
                    self.striking(
                        Technique::XyWing,
                        (victims, shared),
                        vec![pivot, a, b],
                        |_| {
                            let pivot = self.puzzle.name(pivot);
                            let digit = in_words(digits(shared));
                            (
                                format!("{pivot} and the pairs it sees"),
                                format!(
                                    "Whatever {pivot} is, one of {} is {digit}",
                                    self.names(&[a, b])
                                ),
                            )
                        },
                    )
                })
        })
    }
}
