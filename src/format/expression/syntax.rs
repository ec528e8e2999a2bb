//! The syntax tree of an expression. Its names are not yet looked up.

use crate::base::Fault;
use crate::base::limits::DEPTH;
use crate::model::Decimal;

#[derive(Clone, Debug)]
pub struct Syntax {
    /// The byte offset of its sign, or else of its start.
    pub at: usize,
    pub form: Form,
    /// Held within a limit, since all that walks the tree recurses.
    height: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(Decimal),
    /// Names joined by dots.
    Name(Vec<String>),
    /// A word that was put in quotes on its own: a value if it can be one, else a name.
    Quoted(String),
    Text(String),
    Operation(Operator, Vec<Syntax>),
    /// A function by its name, and its operands.
    Call(String, Vec<Syntax>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Equal,
    NotEqual,
    AtMost,
    AtLeast,
    Less,
    Greater,
    /// Its operands are the subject, and then the members of the set.
    In,
    /// `low..high`, as a member of a set.
    Range,
    /// A difference is a sum with a negated term.
    Add,
    Negate,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    fn is_associative(self) -> bool {
        matches!(
            self,
            Operator::Or | Operator::And | Operator::Add | Operator::Multiply
        )
    }
}

impl Form {
    fn operands(&self) -> &[Syntax] {
        match self {
            Form::Operation(_, operands) | Form::Call(_, operands) => operands,
            _ => &[],
        }
    }
}

impl Syntax {
    pub(super) fn new(at: usize, form: Form) -> Result<Syntax, Fault> {
        let heights = form.operands().iter().map(|operand| operand.height + 1);
        let height = match form {
            Form::Operation(..) | Form::Call(..) => heights.max().unwrap_or(1),
            _ => 0,
        };
        if height > DEPTH {
            return Err(too_deep(at));
        }
        Ok(Syntax { at, form, height })
    }

    /// Joins two operands. A run of one associative operator becomes one node, however long it is.
    pub(super) fn join(
        mut self,
        at: usize,
        operator: Operator,
        right: Syntax,
    ) -> Result<Syntax, Fault> {
        match &mut self.form {
            Form::Operation(own, operands) if *own == operator && operator.is_associative() => {
                self.height = self.height.max(right.height + 1);
                operands.push(right);
                Ok(self)
            }
            _ => Syntax::new(at, Form::Operation(operator, vec![self, right])),
        }
    }

    /// This node and all below it, each before its operands, from left to right.
    pub fn nodes(&self) -> impl Iterator<Item = &Syntax> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.form.operands().iter().rev());
            Some(node)
        })
    }

    /// The name that this is, if it is one.
    pub fn path(&self) -> Option<&[String]> {
        match &self.form {
            Form::Name(path) => Some(path),
            Form::Quoted(word) => Some(std::slice::from_ref(word)),
            _ => None,
        }
    }
}

pub(super) fn too_deep(at: usize) -> Fault {
    Fault::new(
        at,
        format!("the expression is nested past the limit of {DEPTH} levels"),
    )
}
