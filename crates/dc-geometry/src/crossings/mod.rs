//! Crossings of segments between two parallel lines.
