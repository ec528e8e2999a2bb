//! The places in which keys apply.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Scope {
    Everywhere,
    Menu,
    /// A menu whose entries are rules.
    Rules,
    Exporting,
    /// The form for a puzzle's title, author and rules.
    Caption,
    /// Any open document.
    Work,
    /// A document whose values are on show, which is any but a puzzle in play.
    Configuring,
    List,
    /// The menus of a Kconfig tree.
    Kconfig,
    /// The hits of a search in one.
    Hits,
    Grid,
    /// A side pane that has links.
    Links,
    Decisions,
    Findings,
    Products,
    /// The cells of a puzzle, while it is set or played.
    Selecting,
    /// Any screen with a puzzle's grid.
    Puzzle,
    Setting,
    /// A rule that is being chosen, typed or moved, and the list of rules.
    Drafting,
    Playing,
    /// The solve path.
    Path,
    Classroom,
    /// The student is the algorithm.
    Practice,
    Question,
    Lesson,
}

impl Scope {
    /// Whether `wider` can be in force together with this scope, and is asked after it.
    pub(super) fn lies_within(self, wider: Scope) -> bool {
        use Scope::*;
        match wider {
            Everywhere => !matches!(self, Menu | Caption),
            Work => matches!(
                self,
                Configuring
                    | List
                    | Kconfig
                    | Grid
                    | Links
                    | Decisions
                    | Findings
                    | Products
                    | Selecting
                    | Puzzle
                    | Setting
                    | Playing
                    | Lesson
            ),
            Configuring => matches!(
                self,
                List | Kconfig
                    | Grid
                    | Links
                    | Decisions
                    | Findings
                    | Products
                    | Selecting
                    | Setting
                    | Lesson
            ),
            List => self == Kconfig,
            Puzzle => matches!(self, Selecting | Setting | Playing | Path),
            _ => false,
        }
    }
}
