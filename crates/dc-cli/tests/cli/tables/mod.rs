//! The commands that answer a question about the rows of a table.
