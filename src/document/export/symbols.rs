//! A model's variables as a build knows them: by C identifiers that start with `CONFIG_`.

use rustc_hash::FxHashSet;

use crate::model::kconfig::Tristate;
use crate::model::{Model, PerVar, ValueType, VarId};

pub const PREFIX: &str = "CONFIG_";
/// What a header adds to the symbol of a tristate that is `m`.
const MODULE: &str = "_MODULE";

/// The values of any model's yes/no variables and tristates.
impl Tristate {
    /// `None` unless the variable is a switch.
    pub fn of(model: &Model, var: VarId, value: i64) -> Option<Tristate> {
        let mut states = Tristate::ALL.into_iter();
        states.find(|state| state.value(model, var) == Some(value))
    }

    /// `None` unless the variable is a switch that has this state.
    pub fn value(self, model: &Model, var: VarId) -> Option<i64> {
        let domain = model.domain(var);
        match (domain.kind, self) {
            (ValueType::Bool, Tristate::No) => Some(0),
            (ValueType::Bool, Tristate::Yes) => Some(1),
            (ValueType::Symbol, _) if is_switch(model, var) => {
                let code = model.symbol_code(self.letter())?;
                domain.contains(code).then_some(code)
            }
            _ => None,
        }
    }
}

/// Whether it is a `Bool`, or has `n` and no other values than `m` and `y`.
pub fn is_switch(model: &Model, var: VarId) -> bool {
    let domain = model.domain(var);
    let words = || domain.listed().iter().map(|&code| model.symbol(code));
    match domain.kind {
        ValueType::Bool => true,
        ValueType::Symbol if !domain.is_open() => {
            words().all(|word| matches!(word, "n" | "m" | "y")) && words().any(|word| word == "n")
        }
        _ => false,
    }
}

/// Whether it is a switch that cannot be a module.
pub fn is_yes_or_no(model: &Model, var: VarId) -> bool {
    is_switch(model, var) && Tristate::Module.value(model, var).is_none()
}

pub fn is_identifier_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// A distinct symbol for each variable.
pub struct Symbols {
    pub of: PerVar<String>,
    /// For a tristate, the macro that says that it is a module.
    pub module_of: PerVar<Option<String>>,
    /// The variables whose symbols got an ending, since they would have been another's.
    pub disambiguated: Vec<VarId>,
}

impl Symbols {
    /// Of the names that come to one symbol, the one that needs the least change keeps it. Each of
    /// the others gets an ending from its own name, so that a file outlives a change of their order.
    pub fn new(model: &Model) -> Symbols {
        let plain: PerVar<String> = model.vars().map(|var| mangled(model.name(var))).collect();
        let changes = |var: VarId| match model.name(var) {
            name if name == plain[var] => 0,
            name if name == &plain[var][PREFIX.len()..] => 1,
            _ => 2,
        };

        let mut order: Vec<VarId> = model.vars().collect();
        order.sort_by_key(|&var| (&plain[var], changes(var)));
        let mut disambiguated = Vec::new();
        for namesakes in order.chunk_by(|&one, &other| plain[one] == plain[other]) {
            let has_owner = namesakes.len() == 1 || changes(namesakes[0]) < 2;
            disambiguated.extend_from_slice(&namesakes[usize::from(has_owner)..]);
        }
        disambiguated.sort_unstable();

        let mut taken: FxHashSet<String> = plain.iter().cloned().collect();
        let mut of = plain;
        for &var in &disambiguated {
            of[var] = claim(&mut taken, of[var].clone(), model.name(var));
        }

        let mut module_of = PerVar::new();
        for var in model.vars() {
            let mut module = None;
            if Tristate::Module.value(model, var).is_some() {
                module = Some(claim(&mut taken, of[var].clone() + MODULE, model.name(var)));
            }
            module_of.push(module);
        }
        Symbols {
            of,
            module_of,
            disambiguated,
        }
    }
}

/// The prefix once, and `_` for each character that an identifier cannot have.
fn mangled(name: &str) -> String {
    let identifier = name.replace(|c| !is_identifier_character(c), "_");
    match identifier.strip_prefix(PREFIX) {
        Some(_) => identifier,
        None => format!("{PREFIX}{identifier}"),
    }
}

/// Takes the symbol, or else the first free one with endings from the name.
fn claim(taken: &mut FxHashSet<String>, mut symbol: String, name: &str) -> String {
    while !taken.insert(symbol.clone()) {
        symbol += &format!("_{:08X}", fnv1a(name));
    }
    symbol
}

/// The 32-bit FNV-1a hash, which is the same on every machine and in every version.
fn fnv1a(text: &str) -> u32 {
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    text.bytes().fold(0x811c_9dc5, mix)
}
