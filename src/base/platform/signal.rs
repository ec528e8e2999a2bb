//! What the operating system may ask of the program.

#[derive(Clone, Copy)]
#[cfg_attr(not(unix), allow(dead_code))]
pub enum Signal {
    /// It comes from a key, such as Ctrl-C, while another program has the terminal.
    Interrupt,
    Suspend,
    End,
}
