//! `Poly`, `ModPoly` and `PointValues`, against oracles that share no code with them.
#![cfg(feature = "bigint")]

mod arithmetic;
mod division;
mod int;
mod oracle;
mod representations;
mod text;
