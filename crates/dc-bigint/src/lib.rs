#![doc = include_str!("../README.md")]

mod integer;
pub mod limbs;
pub mod multiplication;

pub use integer::Integer;
pub use multiplication::tuned::{mul, square};
