//! The multiplication ladder: each textbook method, short and readable, below the tuned
//! [`convolve`](crate::convolve) family.
//!
//! | Rung | Steps for n terms | Needs of the ring |
//! |---|---|---|
//! | [`schoolbook()`], [`four_products()`] | n² | Nothing |
//! | [`karatsuba()`] | n^1.585 | Nothing |
//! | [`toom_3()`] | n^1.465 | Exact division by 2 and by 3 |
//! | [`evaluate_interpolate()`] | n·log n | A root of unity of order 2ᵏ ≥ 2n − 1, and division by 2ᵏ |
//!
//! The last rests on [`fft()`] and [`inverse_fft()`], whose baseline is [`dft()`].
//!
//! Coefficients go lowest degree first. A product has `a.len() + b.len() - 1` of them, or none if
//! either factor is empty. A rung takes a [`Ring`](dc_traits::Ring), or a [`CoefficientRing`] if
//! it needs more, and a [`Driver`](dc_traits::Driver), which runs it on one thread, on several, or
//! traced. [`Method`] picks a rung at run time.
//!
//! # What a trace shows
//!
//! A step is one sum, product, division or copy of a coefficient; tables of roots are not counted.
//! Where a rung splits in k, a node of size n has children of size ⌈n/k⌉. If one factor is at least
//! twice as long as the other, the node instead has a child for each block of the long one.

// The rungs.
mod dft;
mod evaluate_interpolate;
mod fft;
mod four_products;
mod karatsuba;
mod schoolbook;
mod toom_3;

// What they stand on.
mod method;
mod ring;
mod splitting;

pub use dft::{DFT, dft};
pub use evaluate_interpolate::{EVALUATE_INTERPOLATE, evaluate_interpolate};
pub use fft::{FFT, fft, inverse_fft};
pub use four_products::{FOUR_PRODUCTS, four_products};
pub use karatsuba::{KARATSUBA, karatsuba};
pub use method::{Method, mul_with};
pub use ring::CoefficientRing;
pub use schoolbook::{SCHOOLBOOK, schoolbook};
pub use toom_3::{TOOM_3, toom_3};
