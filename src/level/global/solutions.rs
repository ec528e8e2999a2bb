//! A bounded table of whole solutions, 64 to a word, so that one AND tests a value against them
//! all. Solutions outlive the decisions that break them, since a retraction may bring them back.

use std::sync::Arc;

use crate::base::bits::{low_bits, ones};
use crate::engine::Solution;
use crate::level::premise::Premise;
use crate::model::{Constraint, Model, PerValue, ValueSet};

/// Bytes: the most that the table takes, though it always has room for two blocks.
const MOST_BYTES: usize = 16 << 20;
/// Blocks: each step tests every doubted value against each, so a small model keeps no more than
/// this.
const MOST_BLOCKS: usize = 128;
const ROWS_PER_BLOCK: usize = u64::BITS as usize;

struct Block {
    /// The rows that use each value.
    columns: PerValue<u64>,
    rows: Vec<Solution>,
    /// The rows that satisfy the premises.
    standing: u64,
}

pub struct Solutions {
    model: Arc<Model>,
    /// Oldest first.
    blocks: Vec<Block>,
    /// The rules of the premises that the standing rows satisfy.
    premises: Vec<Arc<Constraint>>,
    added: u64,
}

impl Block {
    fn new(model: &Model) -> Self {
        Block {
            columns: vec![0; model.value_count()].into(),
            rows: Vec::new(),
            standing: 0,
        }
    }

    fn add(&mut self, model: &Model, solution: Solution) {
        let row = 1 << self.rows.len();
        for value in model.values_in(&solution) {
            self.columns[value] |= row;
        }
        self.standing |= row;
        self.rows.push(solution);
    }

    fn restrict(&mut self, model: &Model, premise: &Premise) {
        if self.standing == 0 {
            return;
        }
        let rule = &premise.rule.expr;
        match &premise.forbids {
            Some(forbidden) => {
                for &value in forbidden.iter() {
                    self.standing &= !self.columns[value];
                }
            }
            None if model.is_exact(rule) => {
                for row in ones(self.standing) {
                    if !model.holds(rule, &|var| self.rows[row][var]) {
                        self.standing &= !(1 << row);
                    }
                }
            }
            // A rule on reals cannot be evaluated, so no row is known to satisfy it.
            None => self.standing = 0,
        }
    }
}

impl Solutions {
    pub fn new(model: &Arc<Model>) -> Self {
        Solutions {
            model: model.clone(),
            blocks: Vec::new(),
            premises: Vec::new(),
            added: 0,
        }
    }

    /// Lets just those solutions stand that satisfy the premises.
    pub fn restrict(&mut self, premises: &[Premise]) {
        let pairs = self.premises.iter().zip(premises);
        let kept = pairs
            .take_while(|(old, new)| Arc::ptr_eq(old, &new.rule))
            .count();
        let only_adds = kept == self.premises.len();
        let to_apply = if only_adds {
            &premises[kept..]
        } else {
            premises
        };

        for block in &mut self.blocks {
            if !only_adds {
                block.standing = low_bits(block.rows.len());
            }
            for premise in to_apply {
                block.restrict(&self.model, premise);
            }
        }

        let added = premises[kept..].iter().map(|premise| premise.rule.clone());
        self.premises.truncate(kept);
        self.premises.extend(added);
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.iter().all(|block| block.standing == 0)
    }

    pub fn standing(&self) -> impl Iterator<Item = &Solution> {
        self.blocks
            .iter()
            .flat_map(|block| ones(block.standing).map(|row| &block.rows[row]))
    }

    /// How many were ever added.
    pub fn added(&self) -> u64 {
        self.added
    }

    /// The last to be added.
    pub fn latest(&self) -> Option<&Solution> {
        self.blocks.last()?.rows.last()
    }

    /// Takes out of `doubted` each value that a standing solution has.
    pub fn clear_proved(&self, doubted: &mut ValueSet) {
        for block in self.blocks.iter().rev().filter(|block| block.standing != 0) {
            doubted.retain(|value| block.columns[value] & block.standing == 0);
        }
    }

    /// The solution must satisfy the premises. When the table is full, its least useful block goes.
    pub fn add(&mut self, solution: Solution) {
        self.added += 1;
        if let Some(block) = self.blocks.last_mut()
            && block.rows.len() < ROWS_PER_BLOCK
        {
            block.add(&self.model, solution);
            return;
        }
        self.make_room();
        let mut block = Block::new(&self.model);
        block.add(&self.model, solution);
        self.blocks.push(block);
    }

    fn make_room(&mut self) {
        let block_words = self.model.value_count() + ROWS_PER_BLOCK * self.model.variables.len();
        let block_bytes = size_of::<u64>() * block_words;
        let room = (MOST_BYTES / block_bytes).clamp(2, MOST_BLOCKS);
        let standing = |&at: &usize| self.blocks[at].standing.count_ones();
        if self.blocks.len() >= room
            && let Some(idlest) = (0..self.blocks.len()).min_by_key(standing)
        {
            self.blocks.remove(idlest);
        }
    }
}
