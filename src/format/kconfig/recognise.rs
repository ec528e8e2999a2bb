//! Tells a Kconfig file from other texts.

/// Lines that are looked at, not counting comments and blank ones.
const SAMPLE_LINES: usize = 2000;

/// Whether it opens as a Kconfig file may, and has a line that only one would have.
pub fn is_kconfig(text: &str) -> bool {
    let lines = text.lines().map(str::trim);
    let mut lines = lines
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .take(SAMPLE_LINES)
        .peekable();

    lines.peek().is_some_and(|first| may_open(first)) && lines.any(is_telling)
}

fn split_word(line: &str) -> (&str, &str) {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    let (word, rest) = line.split_at(line.find(|c| !is_in_word(c)).unwrap_or(line.len()));
    (word, rest.trim_start())
}

fn may_open(line: &str) -> bool {
    let (word, rest) = split_word(line);
    match word {
        "" => rest.starts_with("$("),
        "mainmenu" | "menu" | "config" | "menuconfig" | "choice" | "comment" | "if" => true,
        "source" | "rsource" | "osource" | "orsource" => true,
        _ => ["=", ":=", "+="].iter().any(|sign| rest.starts_with(sign)),
    }
}

fn is_telling(line: &str) -> bool {
    let (word, rest) = split_word(line);
    match word {
        "config" | "menuconfig" => {
            let (name, after) = split_word(rest);
            !name.is_empty() && (after.is_empty() || after.starts_with('#'))
        }
        "mainmenu" | "menu" => rest.starts_with(['"', '\'']),
        "source" | "rsource" | "osource" | "orsource" => {
            rest.contains("Kconfig") || rest.contains("Config.")
        }
        _ => false,
    }
}
