//! Help texts, which end where the indentation falls below that of their first line.

const TAB_COLUMNS: usize = 8;
const BLANKS: [char; 2] = [' ', '\t'];

pub struct Help {
    pub text: String,
    /// How much of the file it takes.
    pub bytes: usize,
    pub lines: u32,
}

/// `rest` starts on the line after `help`.
pub fn read_help(rest: &str) -> Help {
    let mut help = Help {
        text: String::new(),
        bytes: 0,
        lines: 0,
    };
    let mut margin = 0;

    for line in rest.split_inclusive('\n') {
        let content = line.trim_start_matches(BLANKS);
        let indentation = columns(&line[..line.len() - content.len()]);
        let content = content.trim_end_matches([' ', '\t', '\n']);

        if !content.is_empty() {
            // As in `conf`, the very first line is help even if it is not indented.
            if indentation < margin || indentation == 0 && help.lines > 0 {
                break;
            }
            if margin == 0 {
                margin = indentation;
            }
            help.text
                .extend(std::iter::repeat_n(' ', indentation - margin));
            help.text += content;
        }
        if !help.text.is_empty() {
            help.text.push('\n');
        }
        help.bytes += line.len();
        help.lines += 1;
    }

    help.text.truncate(help.text.trim_end_matches('\n').len());
    help
}

fn columns(blanks: &str) -> usize {
    blanks.bytes().fold(0, |column, blank| match blank {
        b'\t' => (column / TAB_COLUMNS + 1) * TAB_COLUMNS,
        _ => column + 1,
    })
}
