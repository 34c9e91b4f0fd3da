//! NumPy's .npy: a magic string, a version, a header written as a Python dictionary, and the
//! entries' bytes.

mod header;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{IntegerType, write};

pub(super) const MAGIC: &[u8; 6] = b"\x93NUMPY";
