//! Starts the user's editor at a line of a file. No shell is involved, so a file's name stays a name.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::base::platform::terminal::{BACKSLASH_QUOTES, USUAL_EDITORS};
use crate::base::text::failure_in_words;

/// Returns when the editor has ended. The error is a sentence for the user.
pub fn edit(file: &Path, line: usize) -> Result<(), String> {
    let Some((program, options)) = chosen_editor() else {
        return Err("No editor was found. Name one in VISUAL or EDITOR.".into());
    };

    let status = Command::new(&program)
        .args(options)
        .args(arguments(&program, file, line))
        .status()
        .map_err(|error| {
            let reason = failure_in_words(error);
            format!("Cannot start the editor {program}: {reason}.")
        })?;
    if !status.success() {
        return Err(format!("The editor {program} ended with {status}."));
    }
    Ok(())
}

/// The program, and its own options.
fn chosen_editor() -> Option<(String, Vec<String>)> {
    for variable in ["VISUAL", "EDITOR"] {
        let setting = std::env::var(variable).unwrap_or_default();
        if Path::new(&setting).is_absolute() && Path::new(&setting).is_file() {
            return Some((setting, Vec::new()));
        }
        if let Some((program, options)) = words(&setting).split_first() {
            return Some((program.clone(), options.to_vec()));
        }
    }

    let path = std::env::var_os("PATH")?;
    let is_installed =
        |name: &&str| std::env::split_paths(&path).any(|folder| folder.join(name).is_file());
    let program = USUAL_EDITORS.iter().copied().find(is_installed)?;
    Some((program.into(), Vec::new()))
}

/// Splits at blanks outside single and double quotes, and expands nothing.
fn words(setting: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut open_quote = None;
    let mut characters = setting.chars();
    while let Some(c) = characters.next() {
        match (open_quote, c) {
            (Some(quote), _) if c == quote => open_quote = None,
            (None, '"' | '\'') => {
                open_quote = Some(c);
                word.get_or_insert_default();
            }
            (None, '\\') if BACKSLASH_QUOTES => {
                word.get_or_insert_default().extend(characters.next())
            }
            (None, _) if c.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(c),
        }
    }
    words.extend(word);
    words
}

/// `+LINE FILE` is the custom, and the editors that do not keep it are known by name. The file's
/// path is absolute, so it is never taken for an option.
fn arguments(program: &str, file: &Path, line: usize) -> Vec<OsString> {
    let mut with_line = file.as_os_str().to_owned();
    with_line.push(format!(":{line}"));

    let name = Path::new(program).file_stem().unwrap_or_default();
    match name.to_str() {
        Some("code" | "code-insiders" | "codium") => vec!["--goto".into(), with_line],
        Some("subl" | "zed" | "hx" | "helix") => vec![with_line],
        Some("kate" | "mate" | "idea") => {
            vec!["--line".into(), line.to_string().into(), file.into()]
        }
        Some("notepad" | "open" | "xdg-open" | "ed") => vec![file.into()],
        _ => vec![format!("+{line}").into(), file.into()],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_is_split_and_never_expanded() {
        assert_eq!(words(" code  --wait "), ["code", "--wait"]);
        assert_eq!(
            words("emacsclient -a '' -t"),
            ["emacsclient", "-a", "", "-t"]
        );
        assert_eq!(words("\"my editor\" $HOME;x"), ["my editor", "$HOME;x"]);
    }

    #[test]
    fn the_name_of_a_file_stays_one_argument() {
        let file = Path::new("/a b/$(c).ron");
        assert_eq!(arguments("/bin/vim", file, 7), ["+7", "/a b/$(c).ron"]);
        assert_eq!(arguments("code", file, 7), ["--goto", "/a b/$(c).ron:7"]);
    }
}
