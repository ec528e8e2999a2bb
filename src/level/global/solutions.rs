//! A bounded table of whole solutions, 64 to a word, so that one AND tests a value against them all.
//! Solutions outlive the decisions that break them, since a retraction may bring them back.

use std::sync::Arc;

use crate::base::bits::{low_bits, ones};
use crate::engine::Solution;
use crate::level::premise::Premise;
use crate::model::{Constraint, Model, PerValue, ValueSet};

const BYTES: usize = 16 << 20;
const MOST_BLOCKS: usize = 128;

struct Block {
    /// By value: the rows that use it.
    columns: PerValue<u64>,
    rows: Vec<Solution>,
    /// The rows that satisfy the premises.
    standing: u64,
}

pub struct Solutions {
    model: Arc<Model>,
    /// Oldest first.
    blocks: Vec<Block>,
    premises: Vec<Arc<Constraint>>,
}

impl Block {
    fn restrict(&mut self, model: &Model, premise: &Premise) {
        match &premise.forbids {
            _ if self.standing == 0 => {}
            Some(forbidden) => forbidden
                .iter()
                .for_each(|&value| self.standing &= !self.columns[value]),
            None => {
                let rule = &premise.rule.expr;
                let exact = model.is_exact(&premise.rule.expr);
                let broken = ones(self.standing)
                    .filter(|&row| !exact || !model.holds(rule, &|var| self.rows[row][var]));
                self.standing &= !broken.fold(0, |mask, row| mask | 1 << row);
            }
        }
    }
}

impl Solutions {
    pub fn new(model: &Arc<Model>) -> Self {
        Solutions {
            model: model.clone(),
            blocks: Vec::new(),
            premises: Vec::new(),
        }
    }

    pub fn restrict(&mut self, premises: &[Premise]) {
        let kept = self
            .premises
            .iter()
            .zip(premises)
            .take_while(|(old, new)| Arc::ptr_eq(old, &new.rule))
            .count();
        let start = if kept == self.premises.len() { kept } else { 0 };
        for block in &mut self.blocks {
            if start == 0 {
                block.standing = low_bits(block.rows.len());
            }
            for premise in &premises[start..] {
                block.restrict(&self.model, premise);
            }
        }
        self.premises.truncate(kept);
        self.premises
            .extend(premises[kept..].iter().map(|premise| premise.rule.clone()));
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.iter().all(|block| block.standing == 0)
    }

    pub fn standing(&self) -> impl Iterator<Item = &Solution> {
        self.blocks
            .iter()
            .flat_map(|block| ones(block.standing).map(|row| &block.rows[row]))
    }

    /// Takes out of `doubted` each value that a standing solution has.
    pub fn clear_proved(&self, doubted: &mut ValueSet) {
        for block in self.blocks.iter().rev().filter(|block| block.standing != 0) {
            doubted.retain(|value| block.columns[value] & block.standing == 0);
        }
    }

    /// The solution must satisfy the premises. When the table is full, its least useful block goes.
    pub fn add(&mut self, solution: Solution) {
        if self
            .blocks
            .last()
            .is_none_or(|block| block.rows.len() == 64)
        {
            self.make_room(solution.len());
            self.blocks.push(Block {
                columns: vec![0; self.model.value_count()].into(),
                rows: Vec::new(),
                standing: 0,
            });
        }
        let Some(block) = self.blocks.last_mut() else {
            return;
        };
        let row = 1 << block.rows.len();
        for value in self
            .model
            .vars()
            .filter_map(|var| self.model.value_id(var, solution[var]))
        {
            block.columns[value] |= row;
        }
        block.standing |= row;
        block.rows.push(solution);
    }

    fn make_room(&mut self, variable_count: usize) {
        let block_bytes = 8 * (self.model.value_count() + 64 * variable_count);
        let room = (BYTES / block_bytes).clamp(2, MOST_BLOCKS);
        let standing = |&at: &usize| self.blocks[at].standing.count_ones();
        if self.blocks.len() >= room
            && let Some(idlest) = (0..self.blocks.len()).min_by_key(standing)
        {
            self.blocks.remove(idlest);
        }
    }
}
