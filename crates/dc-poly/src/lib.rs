#![doc = include_str!("../README.md")]

mod convolution;
mod error;
mod thresholds;

#[cfg(feature = "bigint")]
pub use convolution::big::convolve_big;
pub use convolution::integer::convolve_int;
pub use convolution::modular::{convolve_mod, convolve_mod_u32};
pub use error::{Error, Result};
