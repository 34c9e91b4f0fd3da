//! `divconq int`

mod algebra;
mod products;
mod spelling;
