#![doc = include_str!("../README.md")]

mod error;
mod integer;
mod kernels;
pub mod limbs;
pub mod multiplication;
mod spare;
mod thresholds;

pub use error::{Error, Result};
pub use integer::BigInteger;
pub use multiplication::tuned::{mul, square};
pub use multiplication::{Method, mul_with};
