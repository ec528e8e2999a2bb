//! The macro language, as `Documentation/kbuild/kconfig-macro-language.rst` has it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::remarks::Remarks;
use crate::base::limits::{DEPTH, KCONFIG_EXPANSION_BYTES, TEXT_BYTES};
use crate::base::text::counted;
use crate::format::kconfig::project::{Environment, Setting};
use crate::format::kconfig::shell::{Shell, rests_on_command};

/// What a call costs beside its text, in bytes, so that calls that give nothing count too.
const CALL_BYTES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assignment {
    /// `=`, which is expanded at each use.
    Lazy,
    /// `:=`
    Immediate,
    /// `+=`
    Append,
}

struct Variable {
    text: Rc<str>,
    is_lazy: bool,
    is_commanded: bool,
}

pub struct Macros<'a> {
    environment: &'a Environment,
    shell: &'a mut Shell,
    variables: FxHashMap<String, Variable>,
    /// The lazy variables that are being expanded.
    active: Vec<String>,
    depth: usize,
    spent_bytes: usize,
    /// Where the text that is being expanded stands.
    pub file: Rc<str>,
    pub line: u32,
    pub remarks: Remarks,
    /// Whether the files have something that can only be a macro.
    pub are_evident: bool,
    pub has_read_arch: bool,
    /// Whether a command has had a say in what was expanded, since this was last cleared.
    pub is_commanded: bool,
}

/// The length of the `$(...)` with which the text starts. It must end on its line.
pub fn reference_length(text: &str) -> Result<usize, String> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 1 => return Ok(at + 1),
            b')' => depth -= 1,
            b'\n' => break,
            _ => {}
        }
    }
    Err("a `$(` has no `)` on its line".to_string())
}

/// Splits at the commas that are outside brackets.
fn split_arguments(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let (mut depth, mut start) = (0, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' => depth -= 1,
            b',' if depth == 0 => {
                parts.push(&text[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

fn check_size(text: &str) -> Result<(), String> {
    if text.len() > KCONFIG_EXPANSION_BYTES {
        let most = KCONFIG_EXPANSION_BYTES >> 20;
        return Err(format!("a macro expands to more than {most} MiB"));
    }
    Ok(())
}

impl<'a> Macros<'a> {
    pub fn new(environment: &'a Environment, shell: &'a mut Shell) -> Self {
        Macros {
            environment,
            shell,
            variables: FxHashMap::default(),
            active: Vec::new(),
            depth: 0,
            spent_bytes: 0,
            file: "".into(),
            line: 0,
            remarks: Remarks::default(),
            are_evident: false,
            has_read_arch: false,
            is_commanded: false,
        }
    }

    pub fn assign(&mut self, name: &str, how: Assignment, value: &str) -> Result<(), String> {
        self.are_evident = true;
        let earlier = self.variables.get(name);
        let earlier = earlier.filter(|_| how == Assignment::Append);
        let is_lazy = earlier.map_or(how != Assignment::Immediate, |own| own.is_lazy);
        let mut text = earlier.map_or(String::new(), |own| format!("{} ", own.text));
        self.is_commanded = earlier.is_some_and(|own| own.is_commanded);

        match is_lazy {
            true => text += value,
            false => text += &self.expand(value, &[])?,
        }
        check_size(&text)?;
        self.spend(text.len())?;

        let variable = Variable {
            text: text.into(),
            is_lazy,
            is_commanded: self.is_commanded,
        };
        self.variables.insert(name.to_string(), variable);
        Ok(())
    }

    /// `arguments` are `$(1)`, `$(2)` and so on.
    pub fn expand(&mut self, text: &str, arguments: &[String]) -> Result<String, String> {
        let mut expanded = String::new();
        let mut rest = text;
        while let Some(start) = rest.find("$(") {
            let end = start + reference_length(&rest[start..])?;
            expanded += &rest[..start];
            expanded += &self.reference(&rest[start + 2..end - 1], arguments)?;
            check_size(&expanded)?;
            rest = &rest[end..];
        }
        expanded += rest;

        self.spend(CALL_BYTES + text.len() + expanded.len())?;
        Ok(expanded)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.spent_bytes += bytes;
        if self.spent_bytes > TEXT_BYTES {
            let most = TEXT_BYTES >> 20;
            return Err(format!("the macros expand to more than {most} MiB in all"));
        }
        Ok(())
    }

    /// `inside` stands between `$(` and `)`.
    fn reference(&mut self, inside: &str, arguments: &[String]) -> Result<String, String> {
        if let Ok(number @ 1..) = inside.parse::<usize>()
            && let Some(argument) = arguments.get(number - 1)
        {
            return Ok(argument.clone());
        }
        if self.depth == DEPTH {
            return Err(format!("macros are nested more than {DEPTH} deep"));
        }

        self.depth += 1;
        let mut parts = Vec::new();
        for part in split_arguments(inside) {
            parts.push(self.expand(part, arguments)?);
        }
        let text = self.call(&parts[0], &parts[1..])?;
        self.depth -= 1;
        Ok(text)
    }

    fn call(&mut self, name: &str, arguments: &[String]) -> Result<String, String> {
        if rests_on_command(name) {
            return Ok(format!("$({name},{})", arguments.join(",")));
        }
        let Some(variable) = self.variables.get(name) else {
            return self.built_in(name, arguments);
        };
        let text = variable.text.clone();
        self.is_commanded |= variable.is_commanded;
        if !variable.is_lazy {
            return Ok(text.to_string());
        }

        if arguments.is_empty() && self.active.iter().any(|own| own == name) {
            return Err(format!("the variable {name} refers to itself"));
        }
        self.active.push(name.to_string());
        let expanded = self.expand(&text, arguments);
        self.active.pop();
        expanded
    }

    fn built_in(&mut self, name: &str, arguments: &[String]) -> Result<String, String> {
        let wanted = match name {
            "filename" | "lineno" => 0,
            "shell" | "info" => 1,
            "warning-if" | "error-if" => 2,
            _ if arguments.is_empty() => return Ok(self.setting(name)?.unwrap_or_default()),
            _ => return Ok(String::new()),
        };
        if arguments.len() != wanted {
            let (wanted, given) = (counted(wanted, "argument"), arguments.len());
            return Err(format!("`{name}` takes {wanted}, and has {given}"));
        }
        self.are_evident = true;

        match (name, arguments) {
            ("filename", _) => return Ok(self.file.to_string()),
            ("lineno", _) => return Ok(self.line.to_string()),
            ("shell", [command]) => return self.ask(command),
            ("info", [text]) if !rests_on_command(text) => self.remarks.message(text.clone()),
            ("warning-if", [condition, text]) if condition == "y" => {
                let text = format!("{}:{}: {}", self.file, self.line, readable(text));
                self.remarks.message(text);
            }
            ("error-if", [condition, text]) if condition == "y" => return Err(readable(text)),
            _ => {}
        }
        Ok(String::new())
    }

    /// A variable of the environment.
    pub fn setting(&mut self, name: &str) -> Result<Option<String>, String> {
        self.has_read_arch |= matches!(name, "ARCH" | "SRCARCH");
        match self.environment.get(name) {
            None => Ok(None),
            Some(Setting::Text(text)) => Ok(Some(text.clone())),
            Some(Setting::Command(command)) => self.ask(command).map(Some),
        }
    }

    /// How a variable of the environment is shown: as its command, if one gives it.
    pub fn spelling_of(&self, name: &str) -> String {
        match self.environment.get(name) {
            Some(Setting::Command(command)) => format!("$(shell,{command})"),
            _ => format!("${name}"),
        }
    }

    fn ask(&mut self, command: &str) -> Result<String, String> {
        self.is_commanded = true;
        self.shell.ask(command)
    }
}

/// With `...` for what commands would have given.
fn readable(text: &str) -> String {
    let known: Vec<_> = text.split('\0').step_by(2).collect();
    known.join("...")
}
