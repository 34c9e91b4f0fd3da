//! A cloud of points between two axes, with an answer drawn over it.

use std::collections::HashSet;

use super::axis::Axis;
use super::cloud::Cloud;
use super::svg::{ANSWER, CHARACTER_WIDTH, FAINT, MARGIN, Pixel, Svg, TOP, WIDTH, through};

const RULE: &str = "#e4e8ec";
const LATER: &str = "#f0b429";
/// More marks than this are thinned out.
const MAX_MARKS: usize = 3000;
const MAX_LINES: usize = 150;
/// Shapes are stretched to fill the frame only if they would otherwise be this much too thin.
const MAX_WASTE: f64 = 4.0;

pub(crate) struct Scatter {
    pub(crate) title: String,
    pub(crate) subtitle: String,
    /// Without a name for y, the points lie on a line.
    pub(crate) names: (String, Option<String>),
    pub(crate) answer: Answer,
}

type Points = Vec<[f64; 2]>;

pub(crate) enum Answer {
    /// The pairs of points of which one is to the left of the other, and higher.
    Inversions,
    Polygon(Points),
    Pair([[f64; 2]; 2]),
    /// The first front, those behind it, and the line that bounds what the first dominates.
    Fronts {
        first: Points,
        later: Points,
        staircase: Points,
    },
}

impl Scatter {
    pub(crate) fn draw(&self, cloud: &Cloud) -> Svg {
        let bottom = TOP + if self.names.1.is_some() { 560.0 } else { 70.0 };
        let mut svg = Svg::new(bottom + 58.0, &self.title, &self.subtitle);
        let axes = self.frame(&mut svg, cloud, bottom);
        cloud.draw(&mut svg, &axes);
        if cloud.is_shaded() {
            svg.remark([WIDTH - MARGIN, TOP - 7.0], "darker cells hold more points");
        }
        let pixel = |&[x, y]: &[f64; 2]| [axes[0].pixel(x), axes[1].pixel(y)];
        let line = format!("stroke=\"{ANSWER}\" stroke-width=\"1.5\" stroke-linejoin=\"round\"");
        match &self.answer {
            Answer::Inversions => {
                if let Some(pairs) = few_inversions(cloud) {
                    let lines = pairs.iter().map(|pair| pair.each_ref().map(pixel));
                    svg.segments(lines, ANSWER, 0.7);
                    svg.remark(
                        [WIDTH - MARGIN, TOP - 7.0],
                        "a line joins each pair that is out of order",
                    );
                }
            }
            Answer::Polygon(vertices) => {
                let outline = through(vertices.iter().chain(vertices.first()).map(pixel));
                svg.path(&outline, &format!("fill=\"{ANSWER}\" fill-opacity=\"0.05\" {line}"));
                mark(&mut svg, vertices.iter().map(pixel).collect(), ANSWER);
            }
            Answer::Pair(pair) => {
                let ends = pair.each_ref().map(pixel);
                svg.segments([ends], ANSWER, 1.5);
                ends.into_iter().for_each(|end| svg.ring(end, 13.0));
                mark(&mut svg, ends.into(), ANSWER);
            }
            Answer::Fronts { first, later, staircase } => {
                mark(&mut svg, later.iter().map(pixel).collect(), LATER);
                svg.path(&through(staircase.iter().map(pixel)), &format!("fill=\"none\" {line}"));
                mark(&mut svg, first.iter().map(pixel).collect(), ANSWER);
            }
        }
        svg
    }

    /// Draws the rules and their labels, and returns the axes.
    fn frame(&self, svg: &mut Svg, cloud: &Cloud, bottom: f64) -> [Axis; 2] {
        let [across, up] = cloud.extents;
        let y_ticks =
            |pixels: f64| self.names.1.as_ref().map_or(Vec::new(), |_| up.ticks(|_| pixels / 50.0));
        let widest =
            y_ticks(bottom - TOP).iter().map(|(_, label)| label.len() + 4).fold(3, usize::max);
        let (left, right) = (MARGIN + CHARACTER_WIDTH * widest as f64, WIDTH - MARGIN);
        let [x, y] =
            self.in_proportion([Axis::new(across, left, right), Axis::new(up, bottom, TOP)]);

        for (value, label) in x.ticks() {
            let at = x.pixel(value);
            svg.segments([[[at, TOP], [at, bottom]]], RULE, 1.0);
            svg.tick_label([at, bottom + 18.0], &label);
        }
        for (value, label) in y_ticks(y.pixels()) {
            let at = y.pixel(value);
            svg.segments([[[left, at], [right, at]]], RULE, 1.0);
            svg.label([left - 7.0, at + 4.0], "end", &label);
        }
        svg.path(
            &format!("M{left:.0} {TOP}H{right}V{bottom}H{left:.0}z"),
            &format!("fill=\"none\" stroke=\"{FAINT}\""),
        );
        svg.label([left.midpoint(right), bottom + 42.0], "middle", &self.names.0);
        if let Some(name) = &self.names.1 {
            svg.upright_label([MARGIN + 6.0, TOP.midpoint(bottom)], name);
        }
        [x, y]
    }

    /// One scale for both axes, where the answer is about distances and the shape allows it.
    fn in_proportion(&self, [x, y]: [Axis; 2]) -> [Axis; 2] {
        let is_metric = matches!(self.answer, Answer::Polygon(_) | Answer::Pair(_));
        let ratio = x.extent.length_in(4.0) / y.extent.length_in(4.0) * y.pixels() / x.pixels();
        if is_metric && (1.0 / MAX_WASTE..=MAX_WASTE).contains(&ratio) {
            [x.shrunk(ratio.min(1.0)), y.shrunk(ratio.recip().min(1.0))]
        } else {
            [x, y]
        }
    }
}

/// None if they would be too many to tell apart.
fn few_inversions(cloud: &Cloud) -> Option<Vec<[[f64; 2]; 2]>> {
    let pairs = cloud.dots.iter().flat_map(|&a| cloud.dots.iter().map(move |&b| [a, b]));
    let inverted: Vec<_> =
        pairs.filter(|[a, b]| a[0] < b[0] && a[1] > b[1]).take(MAX_LINES + 1).collect();
    (1..=MAX_LINES).contains(&inverted.len()).then_some(inverted)
}

/// Draws a dot for each of `pixels`, or else one that covers each square of a coarse enough grid.
fn mark(svg: &mut Svg, mut pixels: Vec<Pixel>, colour: &str) {
    let (diameter, mut side) = (if pixels.len() <= 150 { 7.0 } else { 3.0 }, 1.0);
    while pixels.len() > MAX_MARKS {
        let mut seen = HashSet::new();
        pixels.retain(|pixel| seen.insert(pixel.map(|at| (at / side) as i32)));
        side *= 1.3;
    }
    svg.dots(pixels, colour, f64::max(diameter, side.round()));
}
