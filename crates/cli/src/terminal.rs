//! Printing that survives a closed pipe, which `println!` does not.

use std::{
    fmt::Display,
    io::{self, Write},
};

use crate::failure::{Failure, Result};

/// Prints `text` and a newline.
pub fn print_line(text: impl Display) -> Result {
    print_with(|out| writeln!(out, "{text}"))
}

/// Prints a report or a listing. A reader that has seen enough, like `head`, is no failure.
pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    let mut out = io::stdout().lock();
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::system(error).about("standard output"))
        }
        _ => Ok(()),
    }
}

pub fn warn(message: impl Display) {
    tell("warning", message);
}

/// Prints on standard error. If that fails, there is nowhere left to say so.
pub fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
