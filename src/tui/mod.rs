pub enum Opening { Start, Model { name: String, level: Option<String>, config: Option<String> }, Lesson(crate::document::lesson::Lesson, usize) }
pub fn run(_: Opening) -> Result<(), crate::Refusal> { Ok(()) }
