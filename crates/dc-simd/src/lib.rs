#![doc = include_str!("../README.md")]

mod dispatch;
mod doubles;
mod error;
mod level;

pub use dispatch::{Token, with_level};
pub use doubles::Doubles;
pub use error::{Error, Result};
pub use fearless_simd;
pub use level::Level;
