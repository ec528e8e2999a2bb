//! The functions of the expression language, and how many operands each takes.

use crate::base::text::did_you_mean;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Count,
    If,
    Element,
    AllDifferent,
    Arithmetic(Arithmetic),
}

/// The functions whose operands are all numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Abs,
    Min,
    Max,
    Sum,
    Sqrt,
    Floor,
    Ceil,
    Div,
    Ratio,
    Pow,
    Circuit,
}

#[derive(Clone, Copy)]
enum Arity {
    Exactly(usize),
    AtLeast(usize),
}

struct Signature {
    name: &'static str,
    arity: Arity,
    function: Function,
}

const fn special(name: &'static str, arity: Arity, function: Function) -> Signature {
    Signature {
        name,
        arity,
        function,
    }
}

const fn arithmetic(name: &'static str, arity: Arity, function: Arithmetic) -> Signature {
    special(name, arity, Function::Arithmetic(function))
}

const SIGNATURES: [Signature; 15] = [
    arithmetic("abs", Arity::Exactly(1), Arithmetic::Abs),
    arithmetic("min", Arity::AtLeast(1), Arithmetic::Min),
    arithmetic("max", Arity::AtLeast(1), Arithmetic::Max),
    arithmetic("sum", Arity::AtLeast(0), Arithmetic::Sum),
    special("count", Arity::AtLeast(0), Function::Count),
    special("if", Arity::Exactly(3), Function::If),
    special("all_different", Arity::AtLeast(0), Function::AllDifferent),
    arithmetic("sqrt", Arity::Exactly(1), Arithmetic::Sqrt),
    arithmetic("floor", Arity::Exactly(1), Arithmetic::Floor),
    arithmetic("ceil", Arity::Exactly(1), Arithmetic::Ceil),
    arithmetic("div", Arity::Exactly(2), Arithmetic::Div),
    arithmetic("ratio", Arity::Exactly(2), Arithmetic::Ratio),
    arithmetic("pow", Arity::Exactly(2), Arithmetic::Pow),
    special("element", Arity::AtLeast(2), Function::Element),
    arithmetic("circuit", Arity::AtLeast(1), Arithmetic::Circuit),
];

impl Function {
    /// The function of this name, if it takes so many operands.
    pub fn find(name: &str, operands: usize) -> Result<Function, String> {
        let Some(signature) = SIGNATURES.iter().find(|signature| signature.name == name) else {
            let known = SIGNATURES.iter().map(|signature| signature.name);
            return Err(format!(
                "there is no function \"{name}\" of these operands{}",
                did_you_mean(name, known.chain(["total"]))
            ));
        };

        match signature.arity {
            Arity::Exactly(count) if operands != count => {
                Err(format!("{name} takes {count} operands"))
            }
            Arity::AtLeast(count) if operands < count => {
                Err(format!("{name} takes at least {count} operands"))
            }
            _ => Ok(signature.function),
        }
    }
}
