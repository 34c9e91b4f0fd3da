//! FLINT's polynomials. A result goes into a polynomial that keeps its allocation between calls,
//! as in C.
#![allow(unsafe_code)]

mod integers;
mod residues;

pub(crate) use integers::IntegerPoly;
pub(crate) use residues::ResiduePoly;
