#![doc = include_str!("../README.md")]

mod error;
mod integer;
pub mod limbs;
pub mod multiplication;

pub use error::{Error, Result};
pub use integer::Integer;
pub use multiplication::tuned::{mul, square};
pub use multiplication::{Method, mul_with};
