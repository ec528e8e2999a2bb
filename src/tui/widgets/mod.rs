//! What the screens draw with. A widget knows nothing of screens, keys or the worker: it is handed
//! what to show, and costs what it shows, not what the model holds.

pub mod choices;
mod frame_map;
pub mod grid;
pub mod layout;
mod painter;
pub mod problem;
pub mod puzzle;
pub mod range;
pub mod rows;
pub mod scene;
pub mod search_tree;
pub mod text;
mod text_area;
mod text_field;
pub mod tree;
pub mod values;

pub use frame_map::{FrameMap, Target};
pub use painter::{Focus, Painter, Phrase};
pub use text_area::TextArea;
pub use text_field::TextField;
