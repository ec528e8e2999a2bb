//! The sides of a run that a screen can show, by which a lesson names them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
pub enum Aspect {
    /// As many of the others as there is room for.
    #[default]
    All,
    Picture,
    Tree,
    /// The pseudo-code.
    Code,
    /// The algorithm's own records, such as its queue.
    Lists,
}
