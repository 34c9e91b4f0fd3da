#![doc = include_str!("../README.md")]

mod arithmetic;
mod error;
mod huge_pages;
mod load;
mod multi_prime;
mod plan;
mod polynomial;
mod primes;
mod product;
mod root_tables;
mod scratch;
#[cfg(test)]
mod testing;
mod threads;
mod transform;

pub use error::{Error, Result};
pub use plan::MAX_PRODUCT_LIMBS;
pub use polynomial::{convolve_int, convolve_mod, convolve_mod_u32};
pub use product::{Transformed, mul, square};
