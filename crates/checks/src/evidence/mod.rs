//! One module for each subcommand.

pub mod declassified;
pub mod decoding;
pub mod fuzz;
pub mod mutants;
pub mod processors;
pub mod round_trips;
pub mod sanitizers;
pub mod surroundings;
pub mod taint;
pub mod timing;
pub mod trace;
pub mod wiping;
