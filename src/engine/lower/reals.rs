//! Comparisons that involve reals, as trees for interval propagation.

use crate::engine::propagators::{Propagator, Real, RealNode};
use crate::engine::{Instance, Lit};
use crate::model::{Expr, Kind, Op};

fn push(nodes: &mut Vec<RealNode>, node: RealNode) -> usize {
    nodes.push(node);
    nodes.len() - 1
}

impl Instance {
    pub(super) fn real_literal(&mut self, op: Op, a: &Expr, b: &Expr, defined: &mut Vec<Lit>) -> Lit {
        let mut nodes = Vec::new();
        self.real_node(&a.clone().minus(b.clone()), &mut nodes, defined);
        let holds = self.solver.new_lit();
        self.solver.add_propagator(Propagator::Real(Real { holds, op, nodes }));
        holds
    }

    fn real_node(&mut self, expr: &Expr, nodes: &mut Vec<RealNode>, defined: &mut Vec<Lit>) -> usize {
        let model = self.model();
        let (op, args) = match expr {
            Expr::Call(op, args) if model.is_real(expr) => (*op, &args[..]),
            leaf => {
                let int = self.integer(leaf, defined);
                return match leaf.only_var().filter(|_| model.is_real(leaf)).map(|var| model.domain(var).kind) {
                    Some(Kind::Real { decimals }) => push(nodes, RealNode::Cells(int, 10i64.pow(decimals))),
                    _ => push(nodes, RealNode::Integer(int)),
                };
            }
        };
        if op == Op::If {
            let condition = self.integer(&args[0].clone().negated().negated(), defined);
            let [a, b] = [1, 2].map(|at| self.real_node(&args[at], nodes, defined));
            return push(nodes, RealNode::If(condition, a, b));
        }
        if op == Op::Min {
            let opposites = args.iter().map(|arg| Op::Neg.of([arg.clone()]));
            return self.real_node(&Op::Neg.of([Op::Max.of(opposites)]), nodes, defined);
        }
        let first = self.real_node(&args[0], nodes, defined);
        match op {
            Op::Neg => push(nodes, RealNode::Neg(first)),
            Op::Abs => push(nodes, RealNode::Abs(first)),
            Op::Sqrt => push(nodes, RealNode::Sqrt(first)),
            // The parser makes a real power only of a term that is multiplied by itself.
            Op::Pow => push(nodes, RealNode::Square(first)),
            _ => args[1..].iter().fold(first, |so_far, arg| {
                let next = self.real_node(arg, nodes, defined);
                let join = match op {
                    Op::Add => RealNode::Add,
                    Op::Mul => RealNode::Mul,
                    Op::Max => RealNode::Max,
                    _ => RealNode::Div,
                };
                push(nodes, join(so_far, next))
            }),
        }
    }
}
