//! A rule as clauses over conditions, which is how people say what needs what.
//!
//! A condition that the author denied is a premise, and one that was affirmed is a conclusion, so
//! `a => b` and `!a | b` read alike. A part that has no such form counts as true: every clause
//! then still follows from the rule.

use super::condition::Condition;
use crate::model::{ANY, Expr, Model, Op, Table, VarId};

/// The most clauses that a disjunction is multiplied out to, and the most rows read of a table.
const MOST_CLAUSES: usize = 64;
/// A clause with more conditions than this tells a reader nothing of any one.
const LONGEST_CLAUSE: usize = 8;
/// Subexpressions read of one rule. Nested equivalences would otherwise take exponential time.
const MOST_STEPS: usize = 20_000;

/// If all the premises are met, so is one of the conclusions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Clause {
    pub premises: Vec<Condition>,
    pub conclusions: Vec<Condition>,
}

impl Clause {
    /// The clause that holds if either does. `None` if that always holds.
    fn or(&self, other: &Clause) -> Option<Clause> {
        let joined = |own: &[Condition], more: &[Condition]| {
            let new = more.iter().filter(|condition| !own.contains(condition));
            Vec::from_iter(own.iter().chain(new).copied())
        };
        let premises = joined(&self.premises, &other.premises);
        let conclusions = joined(&self.conclusions, &other.conclusions);

        let is_trivial = premises.iter().any(|own| conclusions.contains(own));
        (!is_trivial).then_some(Clause {
            premises,
            conclusions,
        })
    }

    fn len(&self) -> usize {
        self.premises.len() + self.conclusions.len()
    }
}

/// As much of a rule as can be said in clauses.
pub struct Meaning {
    pub clauses: Vec<Clause>,
    /// Sets of conditions, of which at most one is met.
    pub rivals: Vec<Vec<Condition>>,
    /// Whether these say all that the rule does.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub is_whole: bool,
}

impl Meaning {
    pub fn of(model: &Model, rule: &Expr) -> Meaning {
        let mut reader = Reader {
            model,
            steps_left: MOST_STEPS,
            is_whole: true,
        };
        let conjuncts = match rule {
            Expr::Call(Op::And, parts) => &parts[..],
            _ => std::slice::from_ref(rule),
        };

        let (mut clauses, mut rivals) = (Vec::new(), Vec::new());
        for conjunct in conjuncts {
            match at_most_one(model, conjunct) {
                Some(set) => rivals.push(set),
                None => clauses.extend(reader.clauses(conjunct, Sign::Affirmed)),
            }
        }
        Meaning {
            clauses,
            rivals,
            is_whole: reader.is_whole,
        }
    }
}

fn at_most_one(model: &Model, rule: &Expr) -> Option<Vec<Condition>> {
    let Expr::Call(Op::Le, sides) = rule else {
        return None;
    };
    let [Expr::Call(Op::Add, terms), Expr::Const(1)] = &sides[..] else {
        return None;
    };

    let mut rivals = Vec::new();
    for term in terms {
        let var = term.only_var().filter(|_| model.is_truth(term))?;
        rivals.push(Condition::of(model, var, term)?);
    }
    Some(rivals)
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Affirmed,
    Denied,
}

impl Sign {
    fn flipped(self) -> Sign {
        match self {
            Sign::Affirmed => Sign::Denied,
            Sign::Denied => Sign::Affirmed,
        }
    }
}

struct Reader<'a> {
    model: &'a Model,
    steps_left: usize,
    is_whole: bool,
}

impl Reader<'_> {
    /// No clause at all is a truth, and one that is empty a falsehood.
    fn clauses(&mut self, expr: &Expr, sign: Sign) -> Vec<Clause> {
        if self.steps_left == 0 {
            return self.pass_over();
        }
        self.steps_left -= 1;

        match expr {
            Expr::Const(value) if (*value != 0) == (sign == Sign::Affirmed) => return Vec::new(),
            Expr::Const(_) => return vec![Clause::default()],
            Expr::Call(Op::Not, args) => return self.clauses(&args[0], sign.flipped()),
            _ => {}
        }
        if let Some(var) = expr.only_var()
            && let Some(clauses) = self.test(var, expr, sign)
        {
            return clauses;
        }

        match (expr, sign) {
            (Expr::Call(Op::And, parts), Sign::Affirmed)
            | (Expr::Call(Op::Or, parts), Sign::Denied) => {
                let mut clauses = Vec::new();
                for part in parts {
                    clauses.extend(self.clauses(part, sign));
                }
                clauses
            }
            (Expr::Call(Op::Or | Op::And, parts), _) => {
                let mut clauses = vec![Clause::default()];
                for part in parts {
                    let more = self.clauses(part, sign);
                    clauses = self.either(&clauses, &more);
                }
                clauses
            }
            (Expr::Call(Op::Eq, sides), _) => self.equivalence(sides, sign),
            (Expr::Call(Op::Ne, sides), _) => self.equivalence(sides, sign.flipped()),
            (Expr::Table(vars, table), Sign::Affirmed) => {
                let clauses = self.table(vars, table);
                clauses.unwrap_or_else(|| self.pass_over())
            }
            _ => self.pass_over(),
        }
    }

    fn pass_over(&mut self) -> Vec<Clause> {
        self.is_whole = false;
        Vec::new()
    }

    /// A test of one variable. `a != b` is the denial of `a == b`, unless a side may have no value.
    fn test(&self, var: VarId, test: &Expr, sign: Sign) -> Option<Vec<Clause>> {
        if let Expr::Call(Op::Ne, sides) = test
            && sides.iter().all(Expr::is_always_defined)
        {
            return self.test(var, &Op::Eq.of(sides.clone()), sign.flipped());
        }

        let condition = Condition::of(self.model, var, test)?;
        let opposite = condition.negated(self.model);
        let (wanted, unwanted) = match sign {
            Sign::Affirmed => (condition, opposite),
            Sign::Denied => (opposite, condition),
        };
        if unwanted.is_never_met() {
            return Some(Vec::new());
        }

        let mut clause = Clause::default();
        match sign {
            _ if wanted.is_never_met() => {}
            Sign::Affirmed => clause.conclusions.push(condition),
            Sign::Denied => clause.premises.push(condition),
        }
        Some(vec![clause])
    }

    fn either(&mut self, first: &[Clause], second: &[Clause]) -> Vec<Clause> {
        if first.len().min(second.len()) > 1 && first.len() * second.len() > MOST_CLAUSES {
            return self.pass_over();
        }

        let mut clauses = Vec::new();
        for one in first {
            for other in second {
                match one.or(other) {
                    Some(clause) if clause.len() > LONGEST_CLAUSE => self.is_whole = false,
                    joined => clauses.extend(joined),
                }
            }
        }
        clauses
    }

    fn equivalence(&mut self, sides: &[Expr], sign: Sign) -> Vec<Clause> {
        let is_truth = |side| self.model.is_truth(side) || matches!(side, Expr::Const(0 | 1));
        let (left, right) = match sides {
            [left, right] if is_truth(left) && is_truth(right) => (left, right),
            _ => return self.pass_over(),
        };

        let mut clauses = Vec::new();
        for (of_left, of_right) in [(Sign::Denied, sign), (Sign::Affirmed, sign.flipped())] {
            let first = self.clauses(left, of_left);
            let second = self.clauses(right, of_right);
            clauses.extend(self.either(&first, &second));
        }
        clauses
    }

    /// A short list of what is forbidden, or of the pairs that are allowed.
    fn table(&self, vars: &[VarId], table: &Table) -> Option<Vec<Clause>> {
        if vars.len() > LONGEST_CLAUSE || table.cells.len() > MOST_CLAUSES * vars.len() {
            return None;
        }
        if table.supports {
            return self.allowed_pairs(vars, table);
        }

        let mut clauses = Vec::new();
        for row in table.rows() {
            let mut clause = Clause::default();
            for (&var, &cell) in vars.iter().zip(row) {
                if cell != ANY {
                    let premise = Condition::equal(self.model, var, cell)?;
                    clause.premises.push(premise);
                }
            }
            if !clause.premises.iter().any(|own| own.is_never_met()) {
                clauses.push(clause);
            }
        }
        Some(clauses)
    }

    /// Each value of the first column needs one of those that stand beside it.
    fn allowed_pairs(&self, vars: &[VarId], table: &Table) -> Option<Vec<Clause>> {
        let &[first, second] = vars else {
            return None;
        };
        let values = self.model.domain(first).listed();
        if values.is_empty() || values.len() > MOST_CLAUSES {
            return None;
        }

        let mut clauses = Vec::new();
        for &value in values {
            let rows = table.rows().filter(|row| row[0] == value || row[0] == ANY);
            let partners = Vec::from_iter(rows.map(|row| row[1]));
            if partners.contains(&ANY) {
                continue;
            }

            let premise = Condition::equal(self.model, first, value)?;
            let among = Expr::Var(second).within(partners.iter().map(|&own| (own, own)));
            for mut clause in self.test(second, &among, Sign::Affirmed)? {
                clause.premises.push(premise);
                clauses.push(clause);
            }
        }
        Some(clauses)
    }
}
