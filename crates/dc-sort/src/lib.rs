#![doc = include_str!("../README.md")]

mod buffer;
mod threads;
mod thresholds;
mod words;

pub use words::{float_key, integer_key, sort_by_word};
