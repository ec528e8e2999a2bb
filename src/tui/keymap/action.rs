//! What a key can stand for.

use serde::Deserialize;

/// A named command. The settings and `assets/keys.ron` spell these names, and the latter says what
/// each does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Action {
    // Everywhere
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
    Cancel,
    Line,
    Help,
    Quit,
    Suspend,
    Open,

    // Menus
    Choose,
    Filter,
    EditRule,
    Copy,

    // Configuring
    Set,
    Exclude,
    Retract,
    Why,
    Repairs,
    Force,
    Reveal,
    AtLeast,
    AtMost,
    Budget,
    Prices,
    Post,
    NextOpen,
    Search,
    NextHit,
    PreviousHit,
    Shares,
    Doomed,
    Complete,
    Level,
    Compare,
    Rules,
    Findings,
    View,
    Watch,
    Pane,
    Links,
    NextChange,
    PreviousChange,
    Differences,
    Formulas,
    LinkBack,

    // Any open document
    Undo,
    Redo,
    Save,
    Export,
    Edit,
    Reload,
    Notices,

    // The list, the grid and the decisions
    Toggle,
    Fold,
    FoldAll,
    Filters,
    HideSettled,
    PreviousValue,
    NextValue,
    FollowLink,
    RetractEntry,
    Sort,
    Raise,
    Lower,

    // A Kconfig tree
    Yes,
    Module,
    No,
    Hidden,
    /// It has no key, since the question is rarely asked twice.
    Commands,
    Describe,
    AskForHit,
    AskForModule,

    // A puzzle's grid
    ZoomIn,
    ZoomOut,
    LightDigit,
    Legend,

    // Selecting cells
    Select,
    ExtendUp,
    ExtendDown,
    ExtendLeft,
    ExtendRight,
    CutCorner,
    Draw,
    SelectAll,

    // Setting
    Variants,
    ChangeRule,
    MoveRule,
    RedrawRule,
    DeleteRule,
    OtherRule,
    AllRules,
    Turn,
    Suggest,
    Finish,
    Minimise,
    Symmetry,
    Pattern,
    Grade,
    Play,

    // Playing
    Hint,
    Pencil,
    DigitMode,
    CornerMode,
    CentreMode,
    ColourMode,
    NextMode,
    FillMarks,
    Restart,
    Pause,
    Clashes,
    Erase,
    Check,
    AutoMarks,
    StopPlaying,

    // A puzzle's caption
    Caption,
    KeepCaption,
    NextField,
    WordRules,

    // The solve path
    Path,
    HardestStep,
    PastSingles,
    BackPastSingles,
    ReadStep,

    // The classroom
    Forward,
    Back,
    Run,
    Seek,
    RunToEnd,
    Grain,
    Revisit,
    Aspect,
    Reseed,
    Faster,
    Slower,
    Picture,
    Algorithm,
    Beside,
    Ordering,

    // Practice
    Practice,
    Predict,
    Split,
    Backtrack,
    Score,

    // Lessons
    NextPage,
    PreviousPage,
    ReadPage,
    Try,
}

impl Action {
    /// False for those about prices, counts, grids and the like, of which a tree has none.
    pub fn suits_kconfig(self) -> bool {
        use Action::*;
        !matches!(
            self,
            AtLeast
                | AtMost
                | Budget
                | Prices
                | Reveal
                | NextOpen
                | Shares
                | Doomed
                | Complete
                | Compare
                | Rules
                | View
                | Watch
        )
    }

    pub fn is_for_lesson(self) -> bool {
        matches!(
            self,
            Action::NextPage | Action::PreviousPage | Action::ReadPage | Action::Try
        )
    }
}
