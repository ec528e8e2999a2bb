//! A rule that holds in one of several cases, as a between line or a sandwich does. Each case is
//! filtered in turn, and a value stays if any keeps it. That is constructive disjunction (Van
//! Hentenryck, Saraswat and Deville, "Design, implementation, and evaluation of the constraint
//! language cc(FD)", 1998).

use smallvec::{SmallVec, smallvec};

use super::super::domains::{Domains, Wipeout};
use crate::model::VarId;

/// `F` is a filter that keeps no words in the state.
pub struct Case<F> {
    /// What it allows each variable of the whole rule.
    pub masks: Vec<u64>,
    pub filters: Vec<F>,
}

pub struct Cases<F> {
    cases: Vec<Case<F>>,
    /// The values whose places go furthest to tell the case, as the crusts of a sandwich do.
    pub telling: u64,
}

impl<F> Cases<F> {
    /// `words` are the domains before any case narrows them.
    pub fn new(cases: Vec<Case<F>>, words: &[u64]) -> Cases<F> {
        let masks = cases.iter().flat_map(|case| case.masks.iter().zip(words));
        let narrow = masks.filter(|(mask, word)| 3 * mask.count_ones() <= word.count_ones());
        let telling = narrow.fold(0, |all, (mask, _)| all | mask);
        let all = words.iter().fold(0, |all, word| all | word);
        let are_few = words.len() > 1 && 2 * telling.count_ones() <= all.count_ones();
        Cases {
            cases,
            telling: if are_few { telling } else { 0 },
        }
    }

    pub fn narrow(
        &self,
        vars: &[VarId],
        domains: &mut Domains,
        narrow: impl Fn(&F, &mut Domains) -> Result<(), Wipeout>,
    ) -> Result<(), Wipeout> {
        let words: SmallVec<[u64; 16]> = vars.iter().map(|&var| domains.of(var)).collect();
        let mut supported: SmallVec<[u64; 16]> = smallvec![0; vars.len()];
        let mut has_case = false;
        let logged = domains.log().len();

        for case in &self.cases {
            let mut has_empty = false;
            let mut news = 0;
            for ((word, mask), kept) in words.iter().zip(&case.masks).zip(&supported) {
                has_empty |= word & mask == 0;
                news |= word & mask & !kept;
            }
            domains.work += vars.len() as u64;
            if has_empty || (has_case && news == 0) {
                continue;
            }

            if case.narrow(vars, domains, &narrow).is_ok() {
                has_case = true;
                for (kept, &var) in supported.iter_mut().zip(vars) {
                    *kept |= domains.of(var);
                }
            }
            domains.undo_to(logged);
            if has_case && supported == words {
                return Ok(());
            }
        }

        if !has_case {
            return Err(Wipeout);
        }
        for (&var, &kept) in vars.iter().zip(&supported) {
            domains.keep(var, kept)?;
        }
        Ok(())
    }
}

impl<F> Case<F> {
    fn narrow(
        &self,
        vars: &[VarId],
        domains: &mut Domains,
        narrow: &impl Fn(&F, &mut Domains) -> Result<(), Wipeout>,
    ) -> Result<(), Wipeout> {
        for (&var, &mask) in vars.iter().zip(&self.masks) {
            domains.keep(var, mask)?;
        }
        loop {
            let logged = domains.log().len();
            for filter in &self.filters {
                narrow(filter, domains)?;
            }
            if self.filters.len() <= 1 || domains.log().len() == logged {
                return Ok(());
            }
        }
    }
}
