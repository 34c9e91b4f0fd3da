//! Exact convolution over the integers: modulo several 50-bit primes, then Chinese remaindering.
//!
//! [`recombine`] carries the coefficients into an integer's limbs; [`digits`] leaves them apart,
//! for polynomials.

pub(crate) mod carry;
mod digits;
pub(crate) mod garner;
mod pipeline;
mod recombine;
mod source;

pub(crate) use digits::Stretch;
pub(crate) use pipeline::{
    Job, Operand, Part, Steps, scratch_words, transformed_words, with_steps,
};
pub(crate) use source::Source;
