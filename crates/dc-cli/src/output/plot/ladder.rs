//! Segments between two parallel lines, and where they cross.

use super::axis::{Axis, Extent};
use super::svg::{ANSWER, DATA, FAINT, MARGIN, Pixel, Svg, TOP, WIDTH};

const UPPER: f64 = TOP + 46.0;
const LOWER: f64 = UPPER + 320.0;
/// Of more segments than this, an even sample is drawn.
const MAX_SEGMENTS: usize = 300;
/// Of more than this, the crossings are not marked.
const MAX_MARKED: usize = 40;

/// Each segment has its position on the upper line, then on the lower. Each line has its own scale,
/// which changes no crossing.
pub(crate) fn ladder(
    title: &str,
    subtitle: &str,
    names: [String; 2],
    segments: &[[f64; 2]],
) -> Svg {
    let mut svg = Svg::new(LOWER + 62.0, title, subtitle);
    let axes = [0, 1].map(|line| {
        let extent =
            segments.iter().fold(Extent::EMPTY, |extent, ends| extent.including(ends[line]));
        Axis::new(extent, MARGIN, WIDTH - MARGIN)
    });
    for ((axis, name), (y, outwards)) in axes.iter().zip(&names).zip([(UPPER, -1.0), (LOWER, 1.0)])
    {
        svg.segments([[[MARGIN, y], [WIDTH - MARGIN, y]]], FAINT, 1.5);
        svg.label([WIDTH / 2.0, y + 4.0 + 38.0 * outwards], "middle", name);
        for (value, label) in axis.ticks() {
            let x = axis.pixel(value);
            svg.segments([[[x, y], [x, y + 7.0 * outwards]]], FAINT, 1.0);
            svg.tick_label([x, y + 4.0 + 17.0 * outwards], &label);
        }
    }
    let count = segments.len().min(MAX_SEGMENTS);
    let shown: Vec<_> = (0..count).map(|i| segments[i * segments.len() / count]).collect();
    let ends = |&[p, q]: &[f64; 2]| [[axes[0].pixel(p), UPPER], [axes[1].pixel(q), LOWER]];
    svg.segments(shown.iter().map(ends), DATA, if count <= MAX_MARKED { 1.3 } else { 0.4 });
    if count < segments.len() {
        svg.remark([WIDTH - MARGIN, TOP - 7.0], &format!("{count} of the segments are drawn"));
    } else if count <= MAX_MARKED {
        svg.dots(shown.iter().flat_map(ends), DATA, 6.0);
        let pairs = shown.iter().flat_map(|a| shown.iter().map(move |b| (a, b)));
        let crossing = pairs.filter(|(a, b)| a[0] < b[0] && a[1] > b[1]);
        svg.dots(crossing.map(|(a, b)| meeting(ends(a), ends(b))), ANSWER, 6.0);
    }
    svg
}

/// The gap between two segments that cross shrinks to nothing at an even rate.
fn meeting([start, end]: [Pixel; 2], other: [Pixel; 2]) -> Pixel {
    let (above, below) = (other[0][0] - start[0], end[0] - other[1][0]);
    let share = if above + below > 0.0 { above / (above + below) } else { 0.5 };
    [0, 1].map(|axis| start[axis] + share * (end[axis] - start[axis]))
}
