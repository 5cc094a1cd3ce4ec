//! The command, run as a user runs it.

mod encryption;
mod kat;
mod key_files;
mod outputs;
mod shell;
mod study;
mod usage;
