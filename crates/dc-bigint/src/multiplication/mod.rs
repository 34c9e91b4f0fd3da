//! The multiplication ladder.

pub(crate) mod tuned;
