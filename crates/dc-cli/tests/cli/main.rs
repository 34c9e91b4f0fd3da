//! Tests of the real `divconq` binary.

mod errors;
mod int_mul;
mod list;
mod output;
mod sandbox;
#[cfg(unix)]
mod unix;
