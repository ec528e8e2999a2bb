//! Notices when a model's files change. It looks at them by name a few times a second, so it serves
//! editors that rename over a file, and any file system. With no file to watch, it sleeps.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, SystemTime};

use super::message::Message;

/// A change is reported once it has lasted from one look to the next, so that a file which is still
/// being written is not read.
const BETWEEN_LOOKS: Duration = Duration::from_millis(200);
/// Each file adds this much, so that a model of thousands costs as little as one of a few.
const FOR_EACH_FILE: Duration = Duration::from_millis(1);

/// What tells one content of a file from the next. `None` stands for a missing file.
#[derive(Clone, PartialEq)]
struct Version {
    modified: Option<SystemTime>,
    created: Option<SystemTime>,
    length: u64,
}

fn version_of(file: &Path) -> Option<Version> {
    let metadata = file.metadata().ok()?;
    Some(Version {
        modified: metadata.modified().ok(),
        created: metadata.created().ok(),
        length: metadata.len(),
    })
}

#[derive(Clone)]
struct Watched {
    file: PathBuf,
    /// As it was last read.
    version: Option<Version>,
}

pub struct Watcher {
    watched: Vec<Watched>,
    /// When the files were last about to be read.
    read_at: SystemTime,
    updates: Sender<Vec<Watched>>,
}

impl Watcher {
    pub fn spawn(messages: &Sender<Message>) -> Watcher {
        let (updates, received) = channel();
        let messages = messages.clone();
        std::thread::spawn(move || keep_watch(&received, &messages));
        Watcher {
            watched: Vec::new(),
            read_at: SystemTime::now(),
            updates,
        }
    }

    /// Watches these files in place of any others. One that is new here, and was written after the
    /// reading began, counts as changed.
    pub fn watch(&mut self, files: Vec<PathBuf>) {
        if self.watched.iter().map(|own| &own.file).eq(&files) {
            return;
        }

        let earlier = std::mem::take(&mut self.watched);
        for file in files {
            let version = match earlier.iter().find(|own| own.file == file) {
                Some(known) => known.version.clone(),
                None => version_of(&file).filter(|own| own.modified <= Some(self.read_at)),
            };
            self.watched.push(Watched { file, version });
        }
        self.updates.send(self.watched.clone()).ok();
    }

    /// Another model is about to be read. The one on show stays watched, as it may stay open.
    pub fn note_opening(&mut self) {
        self.read_at = SystemTime::now();
    }

    /// The files are about to be read again, so only later changes count.
    pub fn note_reading(&mut self) {
        self.read_at = SystemTime::now();
        for own in &mut self.watched {
            own.version = version_of(&own.file);
        }
        self.updates.send(self.watched.clone()).ok();
    }

    pub fn sees_change(&self) -> bool {
        let has_changed = |own: &Watched| version_of(&own.file) != own.version;
        self.watched.iter().any(has_changed)
    }
}

/// Ends when the watcher is dropped.
fn keep_watch(updates: &Receiver<Vec<Watched>>, messages: &Sender<Message>) {
    let mut watched: Vec<Watched> = Vec::new();
    let mut last_look = Vec::new();
    loop {
        let update = if watched.is_empty() {
            updates.recv().map_err(RecvTimeoutError::from)
        } else {
            updates.recv_timeout(BETWEEN_LOOKS + FOR_EACH_FILE * watched.len() as u32)
        };

        match update {
            Ok(files) => watched = files,
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                let look: Vec<_> = watched.iter().map(|own| version_of(&own.file)).collect();
                let has_changed = !watched.iter().map(|own| &own.version).eq(&look);
                if has_changed && look == last_look {
                    messages.send(Message::FilesChanged).ok();
                    for (own, version) in watched.iter_mut().zip(&look) {
                        own.version.clone_from(version);
                    }
                }
                last_look = look;
            }
        }
    }
}
