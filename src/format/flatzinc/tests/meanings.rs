//! What each predicate means on fixed values, said without the reader's expressions.

use std::collections::BTreeSet;

/// A truth is 0 or 1.
#[derive(Clone, Debug)]
pub enum Fixed {
    Number(i64),
    Set(BTreeSet<i64>),
    Array(Vec<Fixed>),
}

/// Each predicate with its parameters. `i`, `b` and `s` are an integer, a truth and a set that may
/// be variables, `n` is an integer that is not negative, `k` and `f` are a fixed integer and set, and a
/// capital is an array of those. `T` is a table, and `R` all that describes an automaton.
pub const PREDICATES: &str = "\
    int_eq:ii int_ne:ii int_le:ii int_lt:ii int_ge:ii int_gt:ii int_abs:ii bool2int:bi \
    int_lin_eq:KIk int_lin_eq:KIk int_lin_ne:KIk int_lin_le:KIk bool_lin_eq:KBi bool_lin_le:KBk \
    int_plus:iii int_times:iii int_div:iii int_mod:iii int_min:iii int_max:iii int_pow:iii \
    int_pow_fixed:iki array_int_minimum:iI array_int_maximum:iI array_int_element:iKi \
    array_var_int_element:iIi array_var_bool_element:iBb array_var_set_element:iSs \
    array_set_element:iFs bool_eq:bb bool_le:bb bool_lt:bb bool_not:bb bool_xor:bb bool_xor:bbb \
    bool_and:bbb bool_or:bbb array_bool_and:Bb array_bool_or:Bb array_bool_xor:B bool_clause:BB \
    set_in:is set_card:si set_eq:ss set_ne:ss set_subset:ss set_superset:ss set_le:ss set_lt:ss \
    set_union:sss set_intersect:sss set_diff:sss set_symdiff:sss fzn_if_then_else_var_int:BIi \
    fzn_if_then_else_var_bool:BBb fzn_all_different_int:I fzn_alldifferent_except_0:I \
    fzn_all_equal_int:I fzn_member_int:Ii fzn_count_eq:Iii fzn_count_neq:Iii fzn_count_leq:Iii \
    fzn_count_lt:Iii fzn_count_geq:Iii fzn_count_gt:Iii fzn_among:iIf fzn_nvalue:iI \
    fzn_global_cardinality:IKI fzn_global_cardinality_closed:IKI \
    fzn_global_cardinality_low_up:IKKK fzn_global_cardinality_low_up_closed:IKKK \
    fzn_increasing_int:I fzn_decreasing_int:I fzn_lex_less_int:II fzn_lex_lesseq_int:II \
    fzn_value_precede_int:kkI viable_circuit:Ik viable_subcircuit:Ik viable_inverse:IkIk \
    fzn_cumulative:IINi fzn_disjunctive:II fzn_disjunctive_strict:II fzn_diffn:IIII \
    fzn_diffn_nonstrict:IIII viable_table_int:IT viable_regular:IR";

impl Fixed {
    pub fn number(&self) -> i64 {
        match self {
            Fixed::Number(own) => *own,
            other => panic!("{other:?} is no number"),
        }
    }

    fn set(&self) -> &BTreeSet<i64> {
        match self {
            Fixed::Set(own) => own,
            other => panic!("{other:?} is no set"),
        }
    }

    fn entries(&self) -> &[Fixed] {
        match self {
            Fixed::Array(own) => own,
            other => panic!("{other:?} is no array"),
        }
    }
}

struct Values<'a>(&'a [Fixed]);

pub fn holds(predicate: &str, args: &[Fixed]) -> bool {
    let name = predicate
        .trim_start_matches("fzn_")
        .trim_start_matches("viable_");
    let values = Values(args);
    let on_arrays = || {
        values
            .of_counts(name)
            .or_else(|| values.of_arrangements(name))
    };
    let verdict = values.of_numbers(name).or_else(|| values.of_sets(name));
    verdict.or_else(on_arrays).expect(predicate)
}

impl Values<'_> {
    fn list(&self, place: usize) -> Vec<i64> {
        self.0[place].entries().iter().map(Fixed::number).collect()
    }

    fn picked(&self) -> Option<&Fixed> {
        self.0[1]
            .entries()
            .get(usize::try_from(self.0[0].number() - 1).ok()?)
    }

    fn of_numbers(&self, name: &str) -> Option<bool> {
        let at = |place: usize| self.0[place].number();
        let weighted = || {
            self.list(0)
                .iter()
                .zip(self.list(1))
                .map(|(a, b)| a * b)
                .sum::<i64>()
        };
        Some(match name {
            "int_eq" | "bool_eq" | "bool2int" => at(0) == at(1),
            "bool_xor" if self.0.len() == 3 => at(0) ^ at(1) == at(2),
            "int_ne" | "bool_not" | "bool_xor" => at(0) != at(1),
            "int_le" | "bool_le" => at(0) <= at(1),
            "int_lt" | "bool_lt" => at(0) < at(1),
            "int_ge" => at(0) >= at(1),
            "int_gt" => at(0) > at(1),
            "int_abs" => at(0).abs() == at(1),
            "int_lin_eq" | "bool_lin_eq" => weighted() == at(2),
            "int_lin_ne" => weighted() != at(2),
            "int_lin_le" | "bool_lin_le" => weighted() <= at(2),
            "int_plus" => at(0) + at(1) == at(2),
            "int_times" | "bool_and" => at(0) * at(1) == at(2),
            "int_div" => at(0).checked_div(at(1)) == Some(at(2)),
            "int_mod" => at(0).checked_rem(at(1)) == Some(at(2)),
            "int_min" => at(0).min(at(1)) == at(2),
            "int_max" | "bool_or" => at(0).max(at(1)) == at(2),
            "int_pow" | "int_pow_fixed" => match at(0).pow(at(1).unsigned_abs() as u32) {
                power if at(1) < 0 => 1i64.checked_div(power) == Some(at(2)),
                power => power == at(2),
            },
            "array_int_minimum" => self.list(1).into_iter().min() == Some(at(0)),
            "array_int_maximum" => self.list(1).into_iter().max() == Some(at(0)),
            "array_int_element" | "array_var_int_element" | "array_var_bool_element" => {
                self.picked().map(Fixed::number) == Some(at(2))
            }
            "array_bool_and" => self.list(0).contains(&0) == (at(1) == 0),
            "array_bool_or" => self.list(0).contains(&1) == (at(1) == 1),
            "array_bool_xor" => self.list(0).iter().sum::<i64>() % 2 == 1,
            "bool_clause" => self.list(0).contains(&1) || self.list(1).contains(&0),
            "if_then_else_var_int" | "if_then_else_var_bool" => {
                let first = self.list(0).iter().position(|&own| own == 1);
                first.is_none_or(|first| self.list(1)[first] == at(2))
            }
            _ => return None,
        })
    }

    fn of_sets(&self, name: &str) -> Option<bool> {
        let at = |place: usize| self.0[place].set();
        Some(match name {
            "set_in" => at(1).contains(&self.0[0].number()),
            "set_card" => at(0).len() as i64 == self.0[1].number(),
            "set_eq" => at(0) == at(1),
            "set_ne" => at(0) != at(1),
            "set_subset" => at(0).is_subset(at(1)),
            "set_superset" => at(0).is_superset(at(1)),
            "set_le" => at(0).iter().le(at(1)),
            "set_lt" => at(0).iter().lt(at(1)),
            "set_union" => at(0) | at(1) == *at(2),
            "set_intersect" => at(0) & at(1) == *at(2),
            "set_diff" => at(0) - at(1) == *at(2),
            "set_symdiff" => at(0) ^ at(1) == *at(2),
            "array_set_element" | "array_var_set_element" => {
                self.picked().map(Fixed::set) == Some(at(2))
            }
            _ => return None,
        })
    }

    fn of_counts(&self, name: &str) -> Option<bool> {
        let at = |place: usize| self.0[place].number();
        let count = |value: i64| self.list(0).iter().filter(|&&own| own == value).count() as i64;
        let is_covered = || {
            !name.ends_with("closed") || self.list(0).iter().all(|own| self.list(1).contains(own))
        };
        Some(match name.trim_end_matches("_closed") {
            "all_different_int" => self.list(0).into_iter().all(|own| count(own) == 1),
            "alldifferent_except_0" => self
                .list(0)
                .into_iter()
                .all(|own| own == 0 || count(own) == 1),
            "all_equal_int" => BTreeSet::from_iter(self.list(0)).len() <= 1,
            "member_int" => count(at(1)) > 0,
            "count_eq" => at(2) == count(at(1)),
            "count_neq" => at(2) != count(at(1)),
            "count_leq" => at(2) <= count(at(1)),
            "count_lt" => at(2) < count(at(1)),
            "count_geq" => at(2) >= count(at(1)),
            "count_gt" => at(2) > count(at(1)),
            "among" => {
                let is_among = |own: &i64| self.0[2].set().contains(own);
                self.list(1).into_iter().filter(is_among).count() as i64 == at(0)
            }
            "nvalue" => BTreeSet::from_iter(self.list(1)).len() as i64 == at(0),
            "global_cardinality" => {
                is_covered() && self.list(1).into_iter().map(count).eq(self.list(2))
            }
            "global_cardinality_low_up" => {
                let (cover, least, most) = (self.list(1), self.list(2), self.list(3));
                let fits = |own: usize| (least[own]..=most[own]).contains(&count(cover[own]));
                is_covered() && (0..cover.len()).all(fits)
            }
            _ => return None,
        })
    }

    fn of_arrangements(&self, name: &str) -> Option<bool> {
        let at = |place: usize| self.0[place].number();
        Some(match name {
            "increasing_int" => self.list(0).is_sorted(),
            "decreasing_int" => self.list(0).iter().rev().is_sorted(),
            "lex_less_int" => self.list(0) < self.list(1),
            "lex_lesseq_int" => self.list(0) <= self.list(1),
            "value_precede_int" => {
                let word = self.list(2);
                let later = word.iter().position(|&own| own == at(1));
                later.is_none_or(|later| word[..later].contains(&at(0)))
            }
            "circuit" | "subcircuit" => {
                let next = Vec::from_iter(self.list(0).iter().map(|own| own - at(1)));
                let moving = BTreeSet::from_iter(
                    (0..next.len() as i64).filter(|&own| next[own as usize] != own),
                );
                let is_on_a_tour = |&start: &i64| {
                    let walk =
                        std::iter::successors(Some(start), |&own| next.get(own as usize).copied());
                    BTreeSet::from_iter(walk.skip(1).take(moving.len())) == moving
                };
                moving.iter().all(is_on_a_tour)
                    && (name == "subcircuit" || moving.len() == next.len())
            }
            "inverse" => {
                let pairs = |place: usize| (at(place + 1)..).zip(self.list(place));
                let back = pairs(2).map(|(index, value)| (value, index));
                BTreeSet::from_iter(pairs(0)) == BTreeSet::from_iter(back)
            }
            "cumulative" => {
                let (starts, lengths, heights) = (self.list(0), self.list(1), self.list(2));
                let load = |time: i64| {
                    let runs = |&task: &usize| {
                        (starts[task]..starts[task] + lengths[task]).contains(&time)
                    };
                    (0..starts.len())
                        .filter(runs)
                        .map(|task| heights[task])
                        .sum::<i64>()
                };
                starts.is_empty() || (-9..9).all(|time| load(time) <= at(3))
            }
            "disjunctive" | "disjunctive_strict" => {
                self.list(1).iter().all(|&own| own >= 0) && self.are_apart(1, name == "disjunctive")
            }
            "diffn" | "diffn_nonstrict" => self.are_apart(2, name != "diffn"),
            "table_int" => self
                .list(1)
                .chunks(self.list(0).len())
                .any(|row| row == self.list(0)),
            "regular" => {
                let step = |state: i64, symbol: i64| {
                    let goes_on = state > 0 && (1..=at(2)).contains(&symbol);
                    goes_on.then(|| self.list(3)[((state - 1) * at(2) + symbol - 1) as usize])
                };
                let last = self.list(0).into_iter().try_fold(at(4), step);
                last.is_some_and(|last| last > 0 && self.0[5].set().contains(&last))
            }
            _ => return None,
        })
    }

    /// The arguments are the origins in each dimension, and then the lengths.
    fn are_apart(&self, dimensions: usize, are_flat_ones_free: bool) -> bool {
        let is_before = |one: usize, other: usize| {
            (0..dimensions).any(|own| {
                let (origins, lengths) = (self.list(own), self.list(own + dimensions));
                origins[one] + lengths[one] <= origins[other]
                    || (are_flat_ones_free && lengths[one] == 0)
            })
        };
        let is_clear = |one| (0..one).all(|other| is_before(one, other) || is_before(other, one));
        (0..self.list(0).len()).all(is_clear)
    }
}
