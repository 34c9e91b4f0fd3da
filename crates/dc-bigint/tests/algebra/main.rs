//! Everything above multiplication, against num-bigint or against what defines the answer.

mod common_divisor;
mod division;
mod int;
mod operands;
mod powers;
mod radix;
mod roots;
mod series;
