//! Chooses a filter for each conjunct of a rule: the first that fits of a mask, a pair, a cage or a
//! sum, a table, an automaton, cases, and forward checking.

use super::super::filters::{
    Cage, Case, Cases, CompactTable, Filter, ForwardCheck, Method, Pair, Quota, Regular, Sum,
    Weighted,
};
use super::super::layout::Layout;
use super::super::peers::Peers;
use super::super::word::{WIDTH, lowest};
use super::additive::{Additive, Linear};
use super::enumeration::{cells_of_rule, cells_of_table, supports, value_sets};
use super::simplify::{conjuncts, satisfying, simplified};
use super::splitting::{Branch, branches};
use crate::base::bits::ones;
use crate::engine::symmetry::is_symmetric;
use crate::engine::tuning::{MOST_CASES, MOST_PAIRED_OPERANDS, READING_WORK, TABULATED_TUPLES};
use crate::model::{ANY, Expr, Op, PerVar, VarId};

/// What a rule comes to.
#[derive(Default)]
pub struct Reading {
    pub filters: Vec<Filter>,
    /// Its linear equations, from which more may follow.
    pub equations: Vec<Linear>,
}

/// Where a rule stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Top,
    /// Within a case, whose filters can keep no words in the state.
    InCase,
}

pub struct Reader<'a> {
    layout: &'a Layout,
    peers: &'a Peers,
    /// The words that tables keep in the first state.
    pub tables: Vec<u64>,
    /// The terms that have been evaluated or rewritten. Past a limit, only cheap readings are tried.
    work: u64,
}

/// Whether a rule says only that two lists differ somewhere. Next to nothing follows from that until
/// they are nearly fixed.
fn is_any_difference(rule: &Expr) -> bool {
    let is_difference = |arg: &Expr| matches!(arg, Expr::Call(Op::Ne, _)) && arg.scope().len() == 2;
    matches!(rule, Expr::Call(Op::Or, args) if args.iter().all(is_difference))
}

impl<'a> Reader<'a> {
    pub fn new(layout: &'a Layout, peers: &'a Peers) -> Self {
        Reader {
            layout,
            peers,
            tables: Vec::new(),
            work: 0,
        }
    }

    /// Reads a rule whose variables are all inside, and that can be evaluated.
    pub fn read(&mut self, rule: &Expr) -> Reading {
        let mut reading = Reading::default();
        self.add_rule(rule, &self.layout.declared, Place::Top, &mut reading);
        reading
    }

    /// A cage if the rule is one, and else a sum.
    pub fn linear_filter(&self, linear: &Linear, words: &PerVar<u64>) -> Filter {
        let Linear { terms, low, high } = linear;
        let vars: Vec<_> = terms.iter().map(|term| term.var).collect();
        let coefficient = terms.first().map_or(0, |term| term.coefficient);
        let passes = |set: u64| {
            let total = coefficient * ones(set).sum::<usize>() as i64;
            (*low..=*high).contains(&total)
        };
        if terms.iter().all(|term| term.coefficient == coefficient)
            && let Some(cage) = self.cage(&vars, words, passes)
        {
            return cage;
        }
        let (sum, vars) = Sum::new(terms, *low, *high, self.peers);
        let method = Method::Sum(sum);
        Filter { vars, method }
    }

    fn add_rule(&mut self, rule: &Expr, words: &PerVar<u64>, place: Place, reading: &mut Reading) {
        for conjunct in conjuncts(&simplified(self.layout, rule, words)) {
            self.add_conjunct(conjunct, words, place, reading);
        }
    }

    fn add_conjunct(
        &mut self,
        rule: Expr,
        words: &PerVar<u64>,
        place: Place,
        reading: &mut Reading,
    ) {
        let vars = rule.scope();
        if vars.is_empty() && self.layout.model.holds(&rule, &|_| 0) {
            return;
        }
        let additive = Additive::of(self.layout, &rule, words);
        let linear = additive.as_ref().and_then(|own| own.linear(words));
        if let Some(linear) = &linear
            && linear.low == linear.high
        {
            reading.equations.push(linear.clone());
        }

        let filter = match (&vars[..], additive, linear) {
            (&[var], ..) => self.mask(&rule, var, words),
            (&[a, b], ..) if self.work < READING_WORK => self.pair(&rule, [a, b], words),
            (_, _, Some(linear)) => self.linear_filter(&linear, words),
            (_, Some(additive), _) => return self.add_additive(additive, reading),
            _ if self.add_in_pairs(&rule, words, place, reading) => return,
            _ => self.general_filter(rule, vars, words, place),
        };
        reading.filters.push(filter);
    }

    /// A rule on one variable is a single case.
    fn mask(&self, rule: &Expr, var: VarId, words: &PerVar<u64>) -> Filter {
        let cases = vec![Case {
            masks: vec![satisfying(self.layout, rule, var, words[var])],
            filters: Vec::new(),
        }];
        Filter {
            vars: vec![var],
            method: Method::Cases(Cases::new(cases, &[words[var]])),
        }
    }

    fn pair(&mut self, rule: &Expr, [a, b]: [VarId; 2], words: &PerVar<u64>) -> Filter {
        if !matches!(rule, Expr::Table(..)) {
            let pairs = words[a].count_ones() * words[b].count_ones();
            self.work += u64::from(pairs) * ForwardCheck::terms_of(rule);
        }
        let mut supports = supports(self.layout, rule, [a, b], words);
        if self.peers.differ(a, b) {
            for (bit, partners) in supports.iter_mut().enumerate() {
                *partners &= !(1 << bit);
            }
        }
        Filter {
            vars: vec![a, b],
            method: Method::Pair(Pair { supports }),
        }
    }

    fn cage(
        &self,
        vars: &[VarId],
        words: &PerVar<u64>,
        passes: impl Fn(u64) -> bool,
    ) -> Option<Filter> {
        if !(2..=Cage::WIDEST).contains(&vars.len()) || !self.peers.all_differ(vars) {
            return None;
        }
        let own_words: Vec<_> = vars.iter().map(|&var| words[var]).collect();
        let sets = value_sets(&own_words, passes)?;
        Some(Filter {
            vars: vars.to_vec(),
            method: Method::Cage(Cage { sets }),
        })
    }

    /// A lower bound on the count of one value joins the others on the same variables.
    fn add_additive(&self, additive: Additive, reading: &mut Reading) {
        let vars: Vec<_> = additive.weights.keys().copied().collect();
        if let Some(bit) = additive.counted_bit()
            && additive.low > 0
            && vars.len() <= WIDTH
        {
            let is_known =
                |filter: &Filter| filter.vars == vars && matches!(filter.method, Method::Quota(_));
            if !reading.filters.iter().any(is_known) {
                let (vars, method) = (vars.clone(), Method::Quota(Quota::default()));
                reading.filters.push(Filter { vars, method });
            }
            for filter in reading.filters.iter_mut().filter(|filter| is_known(filter)) {
                if let Method::Quota(quota) = &mut filter.method {
                    quota.require(1 << bit, additive.low as usize);
                }
            }
            if !additive.is_capped {
                return;
            }
        }
        let method = Method::Weighted(Weighted {
            weights: additive.weights.into_values().collect(),
            low: additive.low,
            high: additive.high,
        });
        reading.filters.push(Filter { vars, method });
    }

    /// An all-different that makes no peers is a disequality for each two operands.
    fn add_in_pairs(
        &mut self,
        rule: &Expr,
        words: &PerVar<u64>,
        place: Place,
        reading: &mut Reading,
    ) -> bool {
        let Expr::Call(Op::AllDifferent, args) = rule else {
            return false;
        };
        if !(2..=MOST_PAIRED_OPERANDS).contains(&args.len()) {
            return false;
        }
        for (at, a) in args.iter().enumerate() {
            for b in &args[at + 1..] {
                self.add_conjunct(a.clone().differs(b.clone()), words, place, reading);
            }
        }
        true
    }

    /// For a rule that is no sum, on three variables or more.
    fn general_filter(
        &mut self,
        rule: Expr,
        vars: Vec<VarId>,
        words: &PerVar<u64>,
        place: Place,
    ) -> Filter {
        if let Expr::Table(columns, table) = &rule
            && place == Place::Top
            && table.supports
            && columns.len() == vars.len()
            && !table.cells.contains(&ANY)
        {
            return self.table(columns.clone(), cells_of_table(self.layout, columns, table));
        }
        if let Expr::Automaton(letters, automaton) = &rule
            && letters.len() == vars.len()
            && let Some(regular) = Regular::new(self.layout, letters, automaton)
        {
            return Filter {
                vars: letters.clone(),
                method: Method::Regular(regular),
            };
        }
        if !vars.is_empty()
            && !is_any_difference(&rule)
            && self.work < READING_WORK
            && let Some(filter) = self.costly_filter(&rule, &vars, words, place)
        {
            return filter;
        }
        let method = Method::ForwardCheck(ForwardCheck::new(rule));
        Filter { vars, method }
    }

    fn costly_filter(
        &mut self,
        rule: &Expr,
        vars: &[VarId],
        words: &PerVar<u64>,
        place: Place,
    ) -> Option<Filter> {
        if let Some(cage) = self.symmetric_cage(rule, vars, words) {
            return Some(cage);
        }

        let sizes = vars.iter().map(|&var| u64::from(words[var].count_ones()));
        let tuples = sizes.fold(1, u64::saturating_mul);
        let evaluation = ForwardCheck::terms_of(rule);
        if place == Place::Top
            && tuples <= TABULATED_TUPLES
            && self.work + tuples * evaluation < READING_WORK
        {
            self.work += tuples * evaluation;
            let cells = cells_of_rule(self.layout, self.peers, rule, vars, words);
            return Some(self.table(vars.to_vec(), cells));
        }

        let branches = match rule {
            Expr::Call(Op::Or, args) if args.len() <= MOST_CASES => {
                let branch = |arg: &Expr| Branch {
                    rule: arg.clone(),
                    words: words.clone(),
                };
                args.iter().map(branch).collect()
            }
            _ => {
                self.work += evaluation * MOST_CASES as u64;
                branches(self.layout, self.peers, rule, words)?
            }
        };
        let cases = branches.iter().map(|branch| self.case(branch, vars));
        let cases = cases.collect();
        let own_words: Vec<_> = vars.iter().map(|&var| words[var]).collect();
        Some(Filter {
            vars: vars.to_vec(),
            method: Method::Cases(Cases::new(cases, &own_words)),
        })
    }

    /// A rule on peers that treats them all alike asks only which values they have.
    fn symmetric_cage(
        &mut self,
        rule: &Expr,
        vars: &[VarId],
        words: &PerVar<u64>,
    ) -> Option<Filter> {
        let layout = self.layout;
        let is_alike = |&var: &VarId| layout.model.domain(var) == layout.model.domain(vars[0]);
        if !self.peers.all_differ(vars) || !vars.iter().all(is_alike) || !is_symmetric(rule, vars) {
            return None;
        }
        self.work += ForwardCheck::terms_of(rule) * MOST_CASES as u64;
        let passes = |set: u64| {
            let value = |var: VarId| {
                let place = vars.partition_point(|&other| other < var);
                layout.value(var, ones(set).nth(place).unwrap_or(lowest(set) as usize))
            };
            layout.model.holds(rule, &value)
        };
        self.cage(vars, words, passes)
    }

    fn table(&mut self, vars: Vec<VarId>, cells: Vec<u8>) -> Filter {
        let method = Method::Table(CompactTable::new(vars.len(), cells, &mut self.tables));
        Filter { vars, method }
    }

    /// The conjuncts on one variable become the case's masks, under which the others are read.
    fn case(&mut self, branch: &Branch, vars: &[VarId]) -> Case<Filter> {
        let mut words = branch.words.clone();
        let mut others = Vec::new();
        for conjunct in conjuncts(&branch.rule) {
            match conjunct.only_var() {
                Some(var) => words[var] = satisfying(self.layout, &conjunct, var, words[var]),
                None => others.push(conjunct),
            }
        }

        let masks: Vec<_> = vars.iter().map(|&var| words[var]).collect();
        let mut reading = Reading::default();
        if !masks.contains(&0) {
            self.add_rule(&Expr::all(others), &words, Place::InCase, &mut reading);
        }
        let filters = reading.filters;
        Case { masks, filters }
    }
}
