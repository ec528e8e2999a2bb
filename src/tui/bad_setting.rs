//! A word in the user's settings that means nothing.

pub struct BadSetting {
    /// By this it is found in the file.
    pub word: String,
    pub message: String,
}

impl BadSetting {
    /// `complaint` follows the word in the message.
    pub fn new(word: &str, complaint: &str) -> BadSetting {
        BadSetting {
            word: word.into(),
            message: format!("\"{word}\" {complaint}"),
        }
    }
}
