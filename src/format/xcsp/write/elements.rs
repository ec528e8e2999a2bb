//! The XML element of each form, on one line.

use super::form::Form;
use super::linear::Linear;
use super::spelling::Spelling;
use crate::base::text::join;
use crate::model::{Automaton, Domain, Expr, Op, Table, Transition, VarId};

pub struct Elements<'a> {
    spelling: &'a Spelling<'a>,
}

fn element(tag: &str, content: &str) -> String {
    format!("<{tag}> {content} </{tag}>")
}

/// The operators that are left after rewriting have XCSP3's own names.
fn keyword(op: Op) -> String {
    format!("{op:?}").to_lowercase()
}

impl<'a> Elements<'a> {
    pub fn new(spelling: &'a Spelling<'a>) -> Self {
        Elements { spelling }
    }

    pub fn constraint(&self, form: &Form) -> String {
        match form {
            Form::Intension(truth) => element("intension", &self.term(truth)),
            Form::Extension(scope, table) => match scope[..] {
                // ACE misreads a table on one symbolic variable.
                [var] if self.spelling.is_symbolic(var) && table.supports => {
                    self.symbol_tests("or", "eq", var, &table.cells)
                }
                [var] if self.spelling.is_symbolic(var) => {
                    self.symbol_tests("and", "ne", var, &table.cells)
                }
                _ => self.extension(&self.vars(scope), scope, table),
            },
            Form::AllDifferent(terms) => element("allDifferent", &self.terms(terms, " ")),
            Form::Sum(sum, op) => self.sum(sum, *op, &(-sum.constant).to_string()),
            Form::Total(sum, total) => self.sum(sum, Op::Eq, self.spelling.id(*total)),
            Form::Regular(scope, automaton) => self.regular(scope, automaton),
            Form::Circuit { successors, start } => {
                let mut list = self.vars(successors);
                if *start != 0 {
                    list = format!("<list startIndex=\"{start}\"> {list} </list>");
                }
                element("circuit", &list)
            }
        }
    }

    /// A constraint that mentions the variable, and allows its whole domain.
    pub fn tautology(&self, var: VarId, domain: &Domain) -> String {
        if self.spelling.is_symbolic(var) {
            return self.symbol_tests("or", "eq", var, domain.listed());
        }
        let (least, _) = domain.bounds();
        let id = self.spelling.id(var);
        element("intension", &format!("ge({id},{least})"))
    }

    /// `tag` is `minimize` or `maximize`.
    pub fn objective(&self, tag: &str, cost: &Linear) -> String {
        match (&cost.terms[..], &cost.factors[..]) {
            ([term], [1]) => element(tag, &self.term(term)),
            ([term], [factor]) => element(tag, &format!("mul({},{factor})", self.term(term))),
            _ => format!("<{tag} type=\"sum\"> {} </{tag}>", self.weighted_list(cost)),
        }
    }

    /// `list` is the text of the scope, or the parameters of a group.
    pub fn extension(&self, list: &str, scope: &[VarId], table: &Table) -> String {
        let cells = |row: &[i64]| {
            let columns = scope.iter().zip(row);
            let values = columns.map(|(&var, &cell)| self.spelling.value(var, cell));
            join(values, ",")
        };
        let rows = match table.arity {
            1 => join(table.rows().map(cells), " "),
            _ => join(table.rows().map(|row| format!("({})", cells(row))), ""),
        };

        let kind = if table.supports {
            "supports"
        } else {
            "conflicts"
        };
        let children = [element("list", list), element(kind, &rows)];
        element("extension", &children.join(" "))
    }

    pub fn vars(&self, vars: &[VarId]) -> String {
        join(vars.iter().map(|&var| self.spelling.id(var)), " ")
    }

    /// An expression such as `or(eq(x,red),eq(x,blue))`.
    fn symbol_tests(&self, junction: &str, test: &str, var: VarId, codes: &[i64]) -> String {
        let id = self.spelling.id(var);
        let test_for = |&code: &i64| format!("{test}({id},{})", self.spelling.value(var, code));

        let mut tests = join(codes.iter().map(test_for), ",");
        if codes.len() != 1 {
            tests = format!("{junction}({tests})");
        }
        element("intension", &tests)
    }

    fn sum(&self, sum: &Linear, op: Op, operand: &str) -> String {
        let condition = element("condition", &format!("({},{operand})", keyword(op)));
        element("sum", &format!("{} {condition}", self.weighted_list(sum)))
    }

    fn regular(&self, scope: &[VarId], automaton: &Automaton) -> String {
        let tuple =
            |Transition { from, value, to }: &Transition| format!("(q{from},{value},q{to})");
        let transitions = join(automaton.transitions().iter().map(tuple), "");
        let accepting = automaton.accepting.iter().map(|state| format!("q{state}"));

        let children = [
            element("list", &self.vars(scope)),
            element("transitions", &transitions),
            element("start", &format!("q{}", automaton.start)),
            element("final", &join(accepting, " ")),
        ];
        element("regular", &children.join(" "))
    }

    fn weighted_list(&self, sum: &Linear) -> String {
        let list = element("list", &self.terms(&sum.terms, " "));
        if sum.factors.iter().all(|&factor| factor == 1) {
            return list;
        }
        format!("{list} {}", element("coeffs", &join(&sum.factors, " ")))
    }

    fn terms(&self, terms: &[Expr], separator: &str) -> String {
        join(terms.iter().map(|term| self.term(term)), separator)
    }

    fn term(&self, term: &Expr) -> String {
        match term {
            Expr::Const(value) => value.to_string(),
            Expr::Var(var) => self.spelling.id(*var).to_string(),
            Expr::Call(op, args) => match (op, &args[..]) {
                (Op::Add, [minuend, Expr::Call(Op::Neg, negated)]) => {
                    format!("sub({},{})", self.term(minuend), self.term(&negated[0]))
                }
                _ => format!("{}({})", keyword(*op), self.terms(args, ",")),
            },
            _ => unreachable!("a rewritten term has only constants, variables and calls"),
        }
    }
}
