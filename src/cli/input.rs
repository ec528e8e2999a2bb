//! Standard input, for a program that sends a command as soon as it has read the last answer.

use std::io::{self, Read};

/// Stays awake for a moment before it blocks, since waking a sleeping core takes longer than most steps.
pub struct Attentive;

impl Read for Attentive {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        #[cfg(unix)]
        wait_awake();
        io::stdin().read(buffer)
    }
}

#[cfg(unix)]
fn wait_awake() {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use std::time::{Duration, Instant};

    const AWAKE: Duration = Duration::from_micros(200);
    let (input, start) = (io::stdin(), Instant::now());
    let mut watched = [PollFd::new(&input, PollFlags::IN)];
    while start.elapsed() < AWAKE && poll(&mut watched, Some(&Timespec::default())) == Ok(0) {
        std::thread::yield_now();
    }
}
