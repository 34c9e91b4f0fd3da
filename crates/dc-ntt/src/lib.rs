#![doc = include_str!("../README.md")]

mod arithmetic;
mod error;
mod huge_pages;
mod plan;
mod primes;
mod product;
mod scratch;
#[cfg(test)]
mod testing;
mod threads;
mod transform;

pub use error::{Error, Result};
pub use plan::MAX_PRODUCT_LIMBS;
pub use product::{Transformed, mul, square};
