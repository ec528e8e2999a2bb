//! From a syntax tree to a typed expression over a model's variables.

use super::arithmetic::{self, Division};
use super::function::Function;
use super::lexer::Dialect;
use super::syntax::{Form, Operator, Syntax};
use super::term::Term;
use crate::base::Fault;
use crate::base::error::fault;
use crate::format::Placed;
use crate::model::{Expr, Model, Op, ValueType, VarId};

/// The code of a text that no domain holds, so that it equals no value.
const UNKNOWN_SYMBOL: i64 = -1;
/// A bound on the terms that one node of a set's subject adds for each member.
const TERMS_PER_MEMBERSHIP: usize = 16;

/// What is asked of a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// Of a feature, whether it is selected.
    Truth,
    Value,
}

/// What names stand for in one format.
pub trait Resolver {
    fn resolve(&self, path: &[String], context: Context) -> Result<Term, String>;

    /// A function over the whole model, such as a total. `None` if the call is to no such function.
    fn aggregate(&self, function: &str, args: &[Syntax]) -> Option<Result<Term, String>>;
}

#[derive(Clone, Copy)]
pub struct Translator<'a> {
    model: &'a Model,
    resolver: &'a dyn Resolver,
    dialect: Dialect,
    division: Division,
}

impl<'a> Translator<'a> {
    pub fn new(model: &'a Model, resolver: &'a dyn Resolver, dialect: Dialect) -> Self {
        let division = match dialect {
            Dialect::Native => Division::Truncating,
            Dialect::Uvl | Dialect::UvlWithRemainder => Division::Exact,
        };
        Translator {
            model,
            resolver,
            dialect,
            division,
        }
    }

    /// The expression, which must be true or false.
    pub fn truth(&self, syntax: &Syntax) -> Result<Expr, Fault> {
        let term = match syntax.path() {
            Some(path) => self.resolver.resolve(path, Context::Truth).at(syntax.at)?,
            None => self.term(syntax)?,
        };

        match term {
            Term::Exact(expr, Expr::Const(1))
                if self.model.is_truth(&expr) || matches!(expr, Expr::Const(0 | 1)) =>
            {
                Ok(expr)
            }
            Term::Exact(Expr::Call(Op::If, args), _)
                if args.iter().all(|arg| self.model.is_truth(arg)) =>
            {
                Ok(Op::If.of(args))
            }
            _ => fault!(
                syntax.at,
                "expected something true or false here; compare it with a value"
            ),
        }
    }

    pub fn term(&self, syntax: &Syntax) -> Result<Term, Fault> {
        let resolve = |path| self.resolver.resolve(path, Context::Value).at(syntax.at);
        match &syntax.form {
            Form::Number(number) => Ok(Term::number(*number)),
            Form::Text(text) => {
                let code = self.model.symbol_code(text).unwrap_or(UNKNOWN_SYMBOL);
                Ok(Term::Symbolic(Expr::Symbol(code)))
            }
            Form::Name(path) => resolve(path),
            Form::Quoted(word) => resolve(std::slice::from_ref(word)),
            Form::Operation(operator, args) => self.operation(*operator, args, syntax.at),
            Form::Call(name, args) => self.call(name, args, syntax.at),
        }
    }

    fn terms(&self, args: &[Syntax]) -> Result<Vec<Term>, Fault> {
        args.iter().map(|arg| self.term(arg)).collect()
    }

    fn numbers(&self, args: &[Syntax]) -> Result<Vec<Term>, Fault> {
        args.iter()
            .map(|arg| self.term(arg)?.numeric(self.model).at(arg.at))
            .collect()
    }

    fn truths(&self, args: &[Syntax]) -> Result<Vec<Expr>, Fault> {
        args.iter().map(|arg| self.truth(arg)).collect()
    }

    fn operation(&self, operator: Operator, args: &[Syntax], at: usize) -> Result<Term, Fault> {
        let model = self.model;
        let truth = match operator {
            Operator::Not => Op::Not.of(self.truths(args)?),
            Operator::And => Op::And.of(self.truths(args)?),
            Operator::Or => Op::Or.of(self.truths(args)?),
            Operator::Implies => self.truth(&args[0])?.implies(self.truth(&args[1])?),
            Operator::Iff => Op::Eq.of(self.truths(args)?),

            Operator::Equal => self.compare(Op::Eq, &args[0], &args[1])?,
            Operator::NotEqual => self.compare(Op::Ne, &args[0], &args[1])?,
            Operator::Less => self.compare(Op::Lt, &args[0], &args[1])?,
            Operator::Greater => self.compare(Op::Lt, &args[1], &args[0])?,
            Operator::AtMost => self.compare(Op::Le, &args[0], &args[1])?,
            Operator::AtLeast => self.compare(Op::Le, &args[1], &args[0])?,
            Operator::In => self.membership(&args[0], &args[1..])?,
            Operator::Range => fault!(at, "a range stands only in a set"),

            Operator::Add => return Term::sum(model, self.numbers(args)?).at(at),
            Operator::Negate => return arithmetic::negation(model, self.numbers(args)?).at(at),
            Operator::Multiply => return arithmetic::product(self.numbers(args)?).at(at),
            Operator::Remainder => return arithmetic::remainder(self.numbers(args)?).at(at),
            Operator::Divide => {
                return arithmetic::quotient(self.numbers(args)?, self.division).at(at);
            }
        };
        Ok(Term::whole(truth))
    }

    fn call(&self, name: &str, args: &[Syntax], at: usize) -> Result<Term, Fault> {
        // `in(x, 1, 2)` is `x in {1, 2}`.
        if name == "in" && !args.is_empty() {
            return self.operation(Operator::In, args, at);
        }
        if let Some(aggregate) = self.resolver.aggregate(name, args) {
            return aggregate.at(at);
        }

        match Function::find(name, args.len()).at(at)? {
            Function::Arithmetic(function) => {
                arithmetic::call(self.model, function, self.numbers(args)?).at(at)
            }
            Function::Count => Ok(Term::whole(Expr::sum(self.truths(args)?))),
            Function::AllDifferent => self.all_different(self.terms(args)?).at(at),
            Function::If => {
                let condition = self.truth(&args[0])?;
                let branches = self.terms(&args[1..])?;
                self.choice(Op::If, condition, branches).at(at)
            }
            Function::Element => {
                let index = self.term(&args[0])?.into_whole(name).at(args[0].at)?;
                let entries = self.terms(&args[1..])?;
                match self.choice(Op::Element, index, entries).at(at)? {
                    Term::Real(_) => fault!(at, "element does not take reals; use if"),
                    term => Ok(term),
                }
            }
        }
    }

    fn all_different(&self, terms: Vec<Term>) -> Result<Term, String> {
        let rule = if terms.iter().all(Term::is_symbolic) {
            Op::AllDifferent.of(terms.into_iter().map(Term::into_expr))
        } else {
            Term::relate(self.model, Op::AllDifferent, terms)?
        };
        Ok(Term::whole(rule))
    }

    /// The one of the `branches` that `selector` picks. They are all words, or else count as
    /// numbers.
    fn choice(&self, op: Op, selector: Expr, branches: Vec<Term>) -> Result<Term, String> {
        let select = |branches: Vec<Expr>| op.of([selector].into_iter().chain(branches));

        if branches.iter().all(Term::is_symbolic) {
            let words = branches.into_iter().map(Term::into_expr).collect();
            Ok(Term::Symbolic(select(words)))
        } else {
            Term::combine(self.model, branches, select)
        }
    }

    fn membership(&self, subject: &Syntax, members: &[Syntax]) -> Result<Expr, Fault> {
        // The subject is copied for each member.
        let copied_nodes = subject.nodes().count() * members.len();
        self.model
            .room_for(TERMS_PER_MEMBERSHIP * copied_nodes)
            .at(subject.at)?;

        let mut tests = Vec::with_capacity(members.len());
        for member in members {
            tests.push(match &member.form {
                Form::Operation(Operator::Range, ends) => Expr::all([
                    self.compare(Op::Le, &ends[0], subject)?,
                    self.compare(Op::Le, subject, &ends[1])?,
                ]),
                _ => self.compare(Op::Eq, subject, member)?,
            });
        }
        Ok(Expr::any(tests))
    }

    fn compare(&self, op: Op, left: &Syntax, right: &Syntax) -> Result<Expr, Fault> {
        let is_equality = matches!(op, Op::Eq | Op::Ne);
        if is_equality {
            for (subject, other) in [(left, right), (right, left)] {
                if let Some(var) = self.kconfig_bool(subject)
                    && self.named_var(other).is_none()
                    && let Some(code) = self.value_of(var, other)?
                {
                    return Ok(op.of([Expr::Var(var), Expr::Const(code)]));
                }
                if let Some(var) = self.symbolic_var(subject)
                    && let Some(code) = self.value_of(var, other)?
                {
                    return Ok(op.of([Expr::Var(var), Expr::Symbol(code)]));
                }
            }
        }

        let mut translator = *self;
        if self.division == Division::Truncating
            && (self.mentions_fractions(left) || self.mentions_fractions(right))
        {
            translator.division = Division::Exact;
        }

        match (translator.term(left)?, translator.term(right)?) {
            (Term::Symbolic(left), Term::Symbolic(right))
                if is_equality && !(self.is_amount(&left) && self.is_amount(&right)) =>
            {
                Ok(op.of([left, right]))
            }
            (left_term, right_term) => {
                let sides = vec![
                    left_term.numeric(self.model).at(left.at)?,
                    right_term.numeric(self.model).at(right.at)?,
                ];
                Term::relate(self.model, op, sides).at(left.at)
            }
        }
    }

    /// Whether it names a real or a decimal variable. Nothing rounds in a comparison that does.
    fn mentions_fractions(&self, syntax: &Syntax) -> bool {
        let mut vars = syntax.nodes().filter_map(|node| self.named_var(node));
        vars.any(|var| {
            matches!(
                self.model.domain(var).kind,
                ValueType::Real { .. } | ValueType::Number { decimals: 1.. }
            )
        })
    }

    /// Whether this is a variable whose words stand for numbers, such as "2 kg".
    fn is_amount(&self, expr: &Expr) -> bool {
        matches!(*expr, Expr::Var(var) if self.model.has_amounts(var))
    }

    fn named_var(&self, syntax: &Syntax) -> Option<VarId> {
        self.model.var(&syntax.path()?.join("."))
    }

    /// A bool of a Kconfig tree has the words `n` and `y` for its values.
    fn kconfig_bool(&self, syntax: &Syntax) -> Option<VarId> {
        self.model.kconfig()?;
        self.named_var(syntax)
            .filter(|&var| self.model.domain(var).kind == ValueType::Bool)
    }

    /// Only the native dialect spells a variable's values as bare words.
    fn symbolic_var(&self, syntax: &Syntax) -> Option<VarId> {
        if self.dialect != Dialect::Native {
            return None;
        }
        self.named_var(syntax)
            .filter(|&var| self.model.domain(var).kind == ValueType::Symbol)
    }

    /// Beside a symbolic variable, a word or a number is first taken as one of its values.
    fn value_of(&self, var: VarId, syntax: &Syntax) -> Result<Option<i64>, Fault> {
        let word = match &syntax.form {
            Form::Number(number) => {
                return self.model.value_written_as(var, *number).at(syntax.at);
            }
            Form::Name(_) if self.is_comparable_var(var, syntax) => return Ok(None),
            Form::Name(path) => path.join("."),
            Form::Quoted(word) => word.clone(),
            _ => return Ok(None),
        };

        let is_dotted = syntax.path().is_some_and(|path| path.len() > 1);
        let may_mean_more = is_dotted || self.model.var(&word).is_some();
        match self.model.find_value(var, &word) {
            Ok(code) => Ok(Some(code)),
            Err(_) if may_mean_more => Ok(None),
            Err(message) => Err(Fault::new(syntax.at, message)),
        }
    }

    /// Whether `syntax` names a symbolic variable that has a value in common with `var`.
    fn is_comparable_var(&self, var: VarId, syntax: &Syntax) -> bool {
        let Some(other) = self.symbolic_var(syntax) else {
            return false;
        };
        let domain = self.model.domain(var);
        let others = self.model.domain(other).listed();
        others.iter().any(|&code| domain.contains(code))
    }
}
