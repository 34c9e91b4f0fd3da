//! Points and an answer among them, as SVG whose size does not follow their number.

mod axis;
mod cloud;
mod ladder;
mod scatter;
mod svg;

pub(crate) use cloud::Cloud;
pub(crate) use ladder::ladder;
pub(crate) use scatter::{Answer, Scatter};
pub(crate) use svg::Svg;
