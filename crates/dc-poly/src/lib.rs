#![doc = include_str!("../README.md")]

mod convolution;
mod error;
pub mod multiplication;
mod thresholds;

#[cfg(feature = "bigint")]
pub use convolution::big::convolve_big;
pub use convolution::float::{convolve, convolve_complex};
pub use convolution::integer::convolve_int;
pub use convolution::modular::{convolve_mod, convolve_mod_u32};
pub use error::{Error, Result};
pub use multiplication::{Method, mul_with};
