//! The page for `man`, made from the flags and subcommands.

use clap::CommandFactory;

use super::arguments::Arguments;

/// One page, with a section for each subcommand.
pub fn render() -> std::io::Result<String> {
    let mut page = Vec::new();
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    clap_mangen::Man::new(command.clone()).render(&mut page)?;
    for subcommand in command.get_subcommands() {
        let mut section = Vec::new();
        let manual = clap_mangen::Man::new(subcommand.clone());
        manual.render_synopsis_section(&mut section)?;
        manual.render_options_section(&mut section)?;
        manual.render_extra_section(&mut section)?;
        page.extend(format!(".SH \"VIABLE {}\"\n", subcommand.get_name().to_uppercase()).bytes());
        let body = String::from_utf8_lossy(&section).into_owned();
        for line in body.lines() {
            // A subcommand's own sections become paragraphs of its section.
            let line = if line.starts_with(".SH") { ".PP" } else { line };
            page.extend(format!("{line}\n").bytes());
        }
    }
    Ok(String::from_utf8_lossy(&page).into_owned())
}
