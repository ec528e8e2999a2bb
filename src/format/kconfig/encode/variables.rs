//! A variable for each symbol, with its prompt, its help and its place in the menus.

use crate::model::kconfig::{EntryId, Kconfig, Kind, SymbolId, Tristate};
use crate::model::{Domain, Model, Reading, VarId, Variable};

/// Gives an empty model all the variables, and no rule.
pub fn declare(kconfig: &Kconfig, mut model: Model) -> Result<Model, String> {
    let tree = &kconfig.tree;
    model.title.clone_from(&tree.title);
    if model.title.is_empty() {
        let folder = tree.root.file_name().unwrap_or("Kconfig".as_ref());
        model.title = folder.to_string_lossy().into();
    }
    model.notices.clone_from(&tree.notices);
    model.digest = tree.digest;
    for file in &tree.files {
        model.places.add_lines(tree.root.join(file));
    }

    // These come first, so that a tristate's code is its rank.
    let tristate = model.symbol_domain(&Tristate::ALL.map(Tristate::letter))?;
    for &symbol in &kconfig.symbols {
        let domain = match (kconfig.kind(symbol), kconfig.samples.get(&symbol)) {
            (_, Some(samples)) => {
                let texts: Vec<_> = samples.list.iter().map(|own| &own.text).collect();
                model.symbol_domain(&texts)?.opened()
            }
            (Some(Kind::Tristate), _) => tristate.clone(),
            _ => Domain::boolean(),
        };
        model.add_variable(variable(kconfig, symbol, domain))?;

        let location = kconfig.entry(kconfig.home(symbol)).location;
        model.stated_in(location.file.index(), location.line as usize - 1);
    }
    Ok(model)
}

fn variable(kconfig: &Kconfig, symbol: SymbolId, domain: Domain) -> Variable {
    let home = kconfig.home(symbol);
    let mut variable = Variable::new(kconfig.name(symbol), domain);
    variable.label = prompt(kconfig, home).into();
    variable.help = help(kconfig, symbol).into();
    variable.group = menu_path(kconfig, home);
    variable.parent = parent(kconfig, symbol);

    if let Some(choice) = kconfig.choice_of(symbol).map(|own| &kconfig.choices[own])
        && choice.kind == Kind::Bool
    {
        variable.one_of = kconfig.show_location(kconfig.entry(choice.entry).location);
    }
    if variable.domain.is_open() {
        variable.reading = Reading::Unclear("a rule cannot be posted on it; use set".into());
    }
    variable
}

fn prompt(kconfig: &Kconfig, entry: EntryId) -> &str {
    let prompt = kconfig.entry(entry).prompt.as_ref();
    prompt.map_or("", |prompt| &prompt.text)
}

/// That of its home, or else the first that another definition has.
fn help(kconfig: &Kconfig, symbol: SymbolId) -> &str {
    let others = kconfig.definitions(symbol).iter().copied();
    let entries = std::iter::once(kconfig.home(symbol)).chain(others);
    let mut texts = entries.map(|entry| kconfig.entry(entry).help.as_str());
    texts.find(|text| !text.is_empty()).unwrap_or("")
}

/// The prompts above it, outermost first.
fn menu_path(kconfig: &Kconfig, entry: EntryId) -> String {
    let above = std::iter::successors(kconfig.parent(entry), |&own| kconfig.parent(own));
    let mut prompts: Vec<_> = above.map(|own| prompt(kconfig, own)).collect();
    prompts.reverse();
    prompts.join(" > ")
}

/// The symbol that it stands directly below, if that comes earlier.
fn parent(kconfig: &Kconfig, symbol: SymbolId) -> Option<VarId> {
    let above = kconfig.parent(kconfig.home(symbol))?;
    let parent = kconfig.var(kconfig.entry(above).symbol()?);
    parent.filter(|_| parent < kconfig.var(symbol))
}
