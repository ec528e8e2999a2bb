//! One step of a chain, as a sentence about the tree with its file and line.

use super::terms::{NAMED, definer, placed, placed_need, proviso};
use crate::base::text::{counted, first_few, in_words, join, quoted};
use crate::configurator::account::{Dependency, Fact, Fallback, Fixed, Reached, settled_value};
use crate::model::kconfig::{
    ChoiceId, Condition, DefaultValue, Kconfig, Kind, Link, Location, Operand, Range, SymbolId,
    Tristate,
};

/// Characters: a longer command is cut.
const LONGEST_COMMAND: usize = 60;

pub struct Sentence {
    pub text: String,
    /// The symbol that it ends on, which a "which" may follow.
    pub object: Option<SymbolId>,
    /// What no configuration can change in it.
    pub fixed: Vec<Fixed>,
    /// Whether a command that was run has given it a value.
    pub is_commanded: bool,
}

/// Gathers what the conditions of one sentence rest on.
struct Writer<'a> {
    kconfig: &'a Kconfig,
    fixed: Vec<Fixed>,
    is_commanded: bool,
}

pub fn sentence(kconfig: &Kconfig, fact: &Fact) -> Sentence {
    let mut writer = Writer {
        kconfig,
        fixed: Vec::new(),
        is_commanded: false,
    };
    Sentence {
        text: writer.text(fact),
        object: object(kconfig, fact),
        fixed: writer.fixed,
        is_commanded: writer.is_commanded,
    }
}

fn lone_symbol(condition: &Condition) -> Option<SymbolId> {
    match condition {
        Condition::Is(Operand::Symbol(symbol)) => Some(*symbol),
        _ => None,
    }
}

fn object(kconfig: &Kconfig, fact: &Fact) -> Option<SymbolId> {
    match fact {
        Fact::Depends { symbol, on, from } => {
            let needed = lone_symbol(&on.condition)?;
            Some(if *from == Reached::Target {
                *symbol
            } else {
                needed
            })
        }
        Fact::Selects { link, from } if kconfig.select(*link).condition.is_none() => match from {
            Reached::Source => Some(kconfig.select(*link).target),
            Reached::Target => Some(link.source),
        },
        Fact::NeedsModules(_) => kconfig.tree.modules,
        _ => None,
    }
}

impl Writer<'_> {
    fn text(&mut self, fact: &Fact) -> String {
        let kconfig = self.kconfig;
        let name = |symbol: &SymbolId| kconfig.name(*symbol);
        match fact {
            Fact::Depends { symbol, on, from } => match (lone_symbol(&on.condition), from) {
                (Some(needed), Reached::Target) => {
                    let text = format!("{} is needed by {}", name(&needed), name(symbol));
                    placed_need(kconfig, text, on)
                }
                _ => format!("{} depends on {}", name(symbol), self.dependency(on)),
            },
            Fact::DependsOnAny { symbol, options } => {
                format!("{} depends on {}", name(symbol), self.options(options))
            }
            Fact::SelectedWithin { symbol, options } => {
                let options = self.options(options);
                format!("{} may be selected only with {options}", name(symbol))
            }
            Fact::InChoice { symbol, choice } => self.in_choice(*symbol, *choice),
            Fact::Selects { link, from } => self.select(*link, *from),
            Fact::NeedsCause(symbol) => self.causes(*symbol),
            Fact::Defaulted(symbol) => self.defaults(*symbol),
            Fact::FallsBack(own) => {
                self.default_value(own.owner, &own.line);
                fallback(kconfig, own)
            }
            Fact::Bounded {
                symbol,
                range,
                ends,
            } => bounds(kconfig, *symbol, range, ends),
            Fact::NeedsModules(symbol) => match &kconfig.tree.modules {
                Some(modules) => format!("{} can be m only with {}", name(symbol), name(modules)),
                None => format!("{} cannot be m in a tree without modules", name(symbol)),
            },
            Fact::InRange(symbol) => self.ranges(*symbol),
            Fact::AtMostOne(choice, members) if members.len() > 1 => {
                let members = first_few(members.iter().map(name), NAMED);
                format!("{members} exclude each other in {}", self.choice(*choice))
            }
            Fact::AtMostOne(choice, _) => format!("{} takes only one", self.choice(*choice)),
            Fact::AtLeastOne(choice) => {
                let members = kconfig.choices[*choice].members.iter().map(name);
                let members = first_few(members, NAMED + 1);
                format!("{} needs one of {members}", self.choice(*choice))
            }
        }
    }

    fn note(&mut self, condition: &Condition, location: Location) {
        for own in Fixed::all_in(self.kconfig, condition) {
            if !self.fixed.contains(&own) {
                self.fixed.push(own);
            }
        }

        let mut has_constant = false;
        condition.visit_atoms(&mut |atom| {
            has_constant |= matches!(atom, Condition::Is(Operand::Constant(_)));
        });
        self.is_commanded |= has_constant && self.kconfig.tree.commanded.contains(&location);
    }

    fn show(&self, condition: &Condition) -> String {
        let mut text = self.kconfig.show(condition);
        for own in Fixed::all_in(self.kconfig, condition) {
            if let Fixed::Probe(probe) = own {
                let command = &self.kconfig.tree.probes[probe];
                text = text.replace(command, &abridged(command));
            }
        }
        text
    }

    fn dependency(&mut self, need: &Dependency) -> String {
        self.note(&need.condition, need.location);
        placed_need(self.kconfig, self.show(&need.condition), need)
    }

    fn options(&mut self, options: &[Dependency]) -> String {
        let mut texts = Vec::new();
        for option in options.iter().take(NAMED) {
            texts.push(self.dependency(option));
        }
        if options.len() > NAMED {
            let others = counted(options.len() - NAMED, "other definition");
            texts.push(format!("what one of {others} needs"));
        }
        join(texts, ", or ")
    }

    fn choice(&self, choice: ChoiceId) -> String {
        let kconfig = self.kconfig;
        let location = kconfig.entry(kconfig.choices[choice].entry).location;
        placed(kconfig, kconfig.show_choice(choice), location)
    }

    fn in_choice(&mut self, symbol: SymbolId, choice: ChoiceId) -> String {
        let kconfig = self.kconfig;
        let entry = kconfig.choices[choice].entry;
        let mut needs = Dependency::all_of(kconfig, entry);
        needs.extend(Dependency::of_prompt(kconfig, entry));

        let text = format!("{} is in {}", kconfig.name(symbol), self.choice(choice));
        match self.all(&needs) {
            Some(needs) => format!("{text}, which depends on {needs}"),
            None => text,
        }
    }

    /// `A && (B || C)`. `None` if there is none.
    fn all(&mut self, needs: &[Dependency]) -> Option<String> {
        let mut parts = Vec::new();
        for need in needs {
            self.note(&need.condition, need.location);
            parts.push(need.condition.clone());
        }
        match &parts[..] {
            [] => None,
            [only] => Some(self.show(only)),
            _ => Some(self.show(&Condition::All(parts))),
        }
    }

    fn select(&mut self, link: Link, from: Reached) -> String {
        let kconfig = self.kconfig;
        let line = kconfig.select(link);
        let (source, target) = (kconfig.name(link.source), kconfig.name(line.target));
        let proviso = proviso(kconfig, &line.condition);
        let text = match from {
            Reached::Source => format!("{source} selects {target}{proviso}"),
            Reached::Target => format!("{target} is selected by {source}{proviso}"),
        };
        placed(kconfig, text, line.location)
    }

    /// What each of the symbol's prompts needs. A lone definition's dependencies are steps of their
    /// own, or are told beside its default.
    fn prompts(&mut self, symbol: SymbolId) -> Vec<String> {
        let kconfig = self.kconfig;
        let definitions = kconfig.definitions(symbol);
        let mut prompts = Vec::new();
        for &entry in definitions {
            if kconfig.entry(entry).prompt.is_none() {
                continue;
            }
            let mut needs = Dependency::of_prompt(kconfig, entry);
            if definitions.len() > 1 {
                needs.extend(Dependency::all_of(kconfig, entry));
            }
            prompts.push(self.all(&needs).unwrap_or_else(|| "y".into()));
        }
        prompts
    }

    fn subject(&self, symbol: SymbolId) -> String {
        let kconfig = self.kconfig;
        let location = kconfig.entry(kconfig.home(symbol)).location;
        placed(kconfig, kconfig.name(symbol), location)
    }

    /// `y if PCI`, for each default that can apply.
    fn default_lines(&mut self, symbol: SymbolId) -> Vec<String> {
        let kconfig = self.kconfig;
        let definitions = kconfig.definitions(symbol);
        let mut lines = Vec::new();
        for &entry in definitions {
            for default in &kconfig.entry(entry).defaults {
                let mut needs = Vec::new();
                if let Some(condition) = &default.condition {
                    needs.extend(Dependency::parts(condition, default.location));
                }
                if definitions.len() > 1 {
                    needs.extend(Dependency::all_of(kconfig, entry));
                }

                let value = self.default_value(symbol, default);
                let never_holds = |need: &Dependency| {
                    settled_value(kconfig, &need.condition, &|_| None) == Some(Tristate::No)
                };
                if !kconfig.is_switch(symbol) && needs.iter().any(never_holds) {
                    continue;
                }
                let Some(needs) = self.all(&needs) else {
                    lines.push(value);
                    return lines;
                };
                lines.push(format!("{value} if {needs}"));
            }
        }
        lines
    }

    /// A word that is a number's or a text's default is no undefined symbol.
    fn default_value(&mut self, symbol: SymbolId, default: &DefaultValue) -> String {
        if self.kconfig.is_switch(symbol) || lone_symbol(&default.value).is_none() {
            self.note(&default.value, default.location);
        } else {
            // A number that a command has printed is read as a symbol.
            self.is_commanded |= self.kconfig.tree.commanded.contains(&default.location);
        }
        self.show(&default.value)
    }

    /// All that could turn a switch on.
    fn causes(&mut self, symbol: SymbolId) -> String {
        let kconfig = self.kconfig;
        let prompts = self.prompts(symbol);
        let mut causes = Vec::new();
        if !prompts.is_empty() {
            causes.push(format!("by its prompt, which needs {}", either(&prompts)));
        }

        let selectors = kconfig.selected_by(symbol);
        if !selectors.is_empty() {
            let links = self.links(selectors, |link| &kconfig.select(link).condition);
            causes.push(format!("by a select from {links}"));
        }
        let impliers = kconfig.implied_by(symbol);
        if !impliers.is_empty() {
            let links = self.links(impliers, |link| &kconfig.imply(link).condition);
            causes.push(format!("by an imply from {links}"));
        }
        let defaults = self.default_lines(symbol);
        if !defaults.is_empty() {
            causes.push(format!("by its default, which is {}", in_turn(&defaults)));
        }

        let (subject, listed) = (self.subject(symbol), join(&causes, ", or "));
        match (prompts.is_empty(), causes.is_empty()) {
            (true, true) => {
                let definer = definer(kconfig);
                format!("{subject} has no prompt or default, and nothing in {definer} selects it")
            }
            (true, false) => format!("{subject} has no prompt, and is turned on only {listed}"),
            (false, _) => format!("{subject} is turned on only {listed}"),
        }
    }

    /// `A, or B if C`, or `one of 37 options, such as A and B`.
    fn links<'c>(
        &mut self,
        links: &[Link],
        condition: impl Fn(Link) -> &'c Option<Condition>,
    ) -> String {
        let kconfig = self.kconfig;
        let mut names = Vec::from_iter(links.iter().map(|link| kconfig.name(link.source)));
        names.dedup();
        if names.len() > NAMED {
            let count = counted(names.len(), "option");
            return format!("one of {count}, such as {}", in_words(&names[..2]));
        }

        let mut texts = Vec::new();
        for &link in links {
            let mut text = kconfig.name(link.source).to_string();
            if let Some(condition) = condition(link) {
                self.note(condition, kconfig.entry(link.entry).location);
                text += &format!(" if {}", self.show(condition));
            }
            texts.push(text);
        }
        join(texts, " or ")
    }

    /// What a symbol is while it is hidden.
    fn defaults(&mut self, symbol: SymbolId) -> String {
        let kconfig = self.kconfig;
        let prompts = self.prompts(symbol);
        let defaults = self.default_lines(symbol);

        let mut parts = Vec::new();
        if !defaults.is_empty() {
            parts.push(format!("defaults to {}", in_turn(&defaults)));
        }
        let impliers = kconfig.implied_by(symbol);
        if !impliers.is_empty() {
            let links = self.links(impliers, |link| &kconfig.imply(link).condition);
            parts.push(format!("is implied by {links}"));
        }
        if parts.is_empty() {
            parts.push("has no value".into());
        }

        let (mut subject, mut parts) = (self.subject(symbol), in_words(parts));
        if let [only] = *kconfig.definitions(symbol)
            && kconfig.needs(only).next().is_some()
        {
            if kconfig.is_switch(symbol) {
                parts += ", as far as its dependencies are met";
            } else if let Some(needs) = self.all(&Dependency::all_of(kconfig, only)) {
                subject += &format!(" depends on {needs}, and has no value without that");
                if prompts == ["y"] {
                    return subject;
                }
                subject += "; it";
            }
        }
        if prompts.is_empty() {
            return format!("{subject} has no prompt, and {parts}");
        }
        let prompts = either(&prompts);
        format!("{subject} has a prompt only with {prompts}, and without it {parts}")
    }

    fn ranges(&mut self, symbol: SymbolId) -> String {
        let kconfig = self.kconfig;
        let definitions = kconfig.definitions(symbol).iter();
        let mut ranges = Vec::new();
        for range in definitions.flat_map(|&entry| &kconfig.entry(entry).ranges) {
            let settled = |own| settled_value(kconfig, own, &|_| None);
            if range.condition.as_ref().and_then(settled) == Some(Tristate::No) {
                continue;
            }
            let [low, high] = [&range.low, &range.high].map(|end| kconfig.show_operand(end));
            let text = format!("{low} to {high}{}", proviso(kconfig, &range.condition));
            ranges.push(placed(kconfig, text, range.location));
        }
        format!(
            "{} has the range {}",
            kconfig.name(symbol),
            in_turn(&ranges)
        )
    }
}

/// `MAXSMP hides the prompt of NR_CPUS, so it takes 8192 from its default for MAXSMP`.
pub fn fallback(kconfig: &Kconfig, fallback: &Fallback) -> String {
    let Fallback {
        symbol,
        line,
        owner,
        ..
    } = fallback;
    let name = kconfig.name(*symbol);
    let opening = match &fallback.hidden_by {
        None => name.into(),
        Some(need) => {
            let hider = match &need.condition {
                Condition::Not(inner) => lone_symbol(inner),
                _ => None,
            };
            let text = match hider {
                Some(hider) => format!("{} hides the prompt of {name}", kconfig.name(hider)),
                None => format!(
                    "{name} has no prompt without {}",
                    kconfig.show(&need.condition)
                ),
            };
            format!("{}, so it", placed(kconfig, text, need.location))
        }
    };

    let value = match kconfig.kind(*symbol) {
        Some(Kind::String) => quoted(&fallback.value),
        _ => fallback.value.clone(),
    };
    let mut source = match owner == symbol {
        true => "its default".to_string(),
        false => format!("the default of {}", kconfig.name(*owner)),
    };
    if let Some(condition) = &line.condition {
        source += &format!(" for {}", kconfig.show(condition));
    }
    let source = placed(kconfig, source, line.location);
    match fallback.is_clamped {
        true => format!("{opening} takes {value}, the nearest in its range to {source}"),
        false => format!("{opening} takes {value} from {source}"),
    }
}

fn bounds(kconfig: &Kconfig, symbol: SymbolId, range: &Range, ends: &[String; 2]) -> String {
    let written = [&range.low, &range.high].map(|end| kconfig.show_operand(end));
    let ([low, high], proviso) = (&written, proviso(kconfig, &range.condition));
    let text = format!(
        "{} has the range {low} to {high}{proviso}",
        kconfig.name(symbol)
    );
    let text = placed(kconfig, text, range.location);
    if written == *ends {
        return text;
    }
    format!("{text}, which comes to {} to {}", ends[0], ends[1])
}

fn either(conditions: &[String]) -> String {
    join(conditions, ", or ")
}

/// Cases of which the first that applies counts.
fn in_turn(cases: &[String]) -> String {
    if cases.len() <= NAMED + 1 {
        return join(cases, ", or else ");
    }
    let (text, others) = (join(&cases[..NAMED], ", or else "), cases.len() - NAMED);
    format!("{text}, or else as {others} more lines have it")
}

pub fn abridged(command: &str) -> String {
    match command.char_indices().nth(LONGEST_COMMAND) {
        Some((end, _)) => format!("{}...)", &command[..end]),
        None => command.into(),
    }
}
