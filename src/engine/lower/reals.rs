//! Comparisons that involve reals, as trees for interval propagation.

use crate::engine::propagators::{NodeId, Propagator, Real, RealNode, RealTree};
use crate::engine::{Instance, Lit};
use crate::model::{Expr, Op, ValueType};

impl Instance {
    pub(super) fn real_literal(
        &mut self,
        op: Op,
        a: &Expr,
        b: &Expr,
        defined: &mut Vec<Lit>,
    ) -> Lit {
        let difference = a.clone().minus(b.clone());
        let mut nodes = RealTree::new();
        self.real_node(&difference, &mut nodes, defined);

        let holds = self.solver.new_lit();
        let real = Real { holds, op, nodes };
        self.solver.add_propagator(Propagator::Real(real));
        self.add_linear_relaxation(op, &difference, holds);
        holds
    }

    /// The points of its grid for each unit, if a leaf is a real variable.
    pub(super) fn points_per_unit(&self, leaf: &Expr) -> Option<i64> {
        let model = &self.problem.model;
        match model.domain(leaf.only_var()?).kind {
            ValueType::Real { decimals } if model.is_real(leaf) => Some(10i64.pow(decimals)),
            _ => None,
        }
    }

    /// Adds the expression's nodes to the tree, and returns its root.
    fn real_node(&mut self, expr: &Expr, tree: &mut RealTree, defined: &mut Vec<Lit>) -> NodeId {
        let (op, args) = match expr {
            Expr::Call(op, args) if self.problem.model.is_real(expr) => (*op, &args[..]),
            leaf => return tree.push_and_get_key(self.real_leaf(leaf, defined)),
        };
        let node = match op {
            Op::If => self.real_conditional(args, tree, defined),
            Op::Neg => RealNode::Neg(self.real_node(&args[0], tree, defined)),
            Op::Abs => RealNode::Abs(self.real_node(&args[0], tree, defined)),
            Op::Sqrt => RealNode::Sqrt(self.real_node(&args[0], tree, defined)),
            // The parser makes a real power only of a term that is multiplied by itself.
            Op::Pow => RealNode::Square(self.real_node(&args[0], tree, defined)),
            Op::Min => {
                let opposites = args.iter().map(|arg| Op::Neg.of([arg.clone()]));
                return self.real_node(&Op::Neg.of([Op::Max.of(opposites)]), tree, defined);
            }
            _ => return self.real_chain(op, args, tree, defined),
        };
        tree.push_and_get_key(node)
    }

    fn real_leaf(&mut self, leaf: &Expr, defined: &mut Vec<Lit>) -> RealNode {
        let int = self.integer(leaf, defined);
        match self.points_per_unit(leaf) {
            Some(points_per_unit) => RealNode::Variable {
                cells: int,
                points_per_unit,
            },
            None => RealNode::Integer(int),
        }
    }

    /// An operator of any number of operands, applied from the left.
    fn real_chain(
        &mut self,
        op: Op,
        args: &[Expr],
        tree: &mut RealTree,
        defined: &mut Vec<Lit>,
    ) -> NodeId {
        let join = match op {
            Op::Add => RealNode::Add,
            Op::Mul => RealNode::Mul,
            Op::Max => RealNode::Max,
            _ => RealNode::Div,
        };
        let mut so_far = self.real_node(&args[0], tree, defined);
        for arg in &args[1..] {
            let next = self.real_node(arg, tree, defined);
            so_far = tree.push_and_get_key(join(so_far, next));
        }
        so_far
    }

    fn real_conditional(
        &mut self,
        args: &[Expr],
        tree: &mut RealTree,
        defined: &mut Vec<Lit>,
    ) -> RealNode {
        // Negating twice makes any number 0 or 1.
        let condition = self.integer(&args[0].clone().negated().negated(), defined);
        let holds = self.literal(&args[0]);
        RealNode::If {
            condition,
            then: self.real_branch(&args[1], holds, tree, defined),
            otherwise: self.real_branch(&args[2], !holds, tree, defined),
        }
    }

    fn real_branch(
        &mut self,
        expr: &Expr,
        taken: Lit,
        tree: &mut RealTree,
        defined: &mut Vec<Lit>,
    ) -> NodeId {
        let mut own_defined = Vec::new();
        let node = self.real_node(expr, tree, &mut own_defined);
        defined.push(self.defined_if_taken(taken, own_defined));
        node
    }
}
