//! A page with a caption, and the few shapes that plots put on it.

use std::io::{self, Write};

use serde::Serialize;
use unicode_width::UnicodeWidthChar;

use crate::diagnostics::printable;
use crate::output::Report;

pub(super) const WIDTH: f64 = 760.0;
pub(super) const MARGIN: f64 = 24.0;
/// Where the picture starts, under the caption.
pub(super) const TOP: f64 = 84.0;
/// About the width of a digit.
pub(super) const CHARACTER_WIDTH: f64 = 7.6;

pub(super) const INK: &str = "#1f2933";
pub(super) const FAINT: &str = "#66727f";
pub(super) const DATA: &str = "#3f7cba";
pub(super) const ANSWER: &str = "#d9480f";

/// A place on the page.
pub(super) type Pixel = [f64; 2];

#[derive(Serialize)]
pub(crate) struct Svg(String);

impl Report for Svg {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}</svg>", self.0)
    }
}

impl Svg {
    pub(super) fn new(height: f64, title: &str, subtitle: &str) -> Self {
        let mut svg = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
            as_markup(title, usize::MAX)
        ));
        svg.text([MARGIN, 34.0], title, &format!("fill=\"{INK}\" font-size=\"17\""));
        svg.text([MARGIN, 56.0], subtitle, &format!("fill=\"{FAINT}\" font-size=\"13\""));
        svg
    }

    /// `anchor` is the end of the text that stands at `at`: `start`, `middle` or `end`.
    pub(super) fn label(&mut self, at: Pixel, anchor: &str, text: &str) {
        self.text(at, text, &format!("fill=\"{INK}\" text-anchor=\"{anchor}\""));
    }

    /// Centred on `at`, unless it would then leave the page.
    pub(super) fn tick_label(&mut self, [x, y]: Pixel, text: &str) {
        let reach = CHARACTER_WIDTH * (text.len() + 1) as f64 / 2.0;
        self.label([x.clamp(reach, WIDTH - reach), y], "middle", text);
    }

    pub(super) fn upright_label(&mut self, [x, y]: Pixel, text: &str) {
        let turned = format!("transform=\"rotate(-90 {x:.1} {y:.1})\"");
        self.text([x, y], text, &format!("fill=\"{INK}\" text-anchor=\"middle\" {turned}"));
    }

    /// In small print, ending at `at`.
    pub(super) fn remark(&mut self, at: Pixel, text: &str) {
        self.text(at, text, &format!("fill=\"{FAINT}\" text-anchor=\"end\" font-size=\"11\""));
    }

    fn text(&mut self, [x, y]: Pixel, text: &str, style: &str) {
        self.0 +=
            &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>\n", as_markup(text, 100));
    }

    pub(super) fn path(&mut self, commands: &str, style: &str) {
        if !commands.is_empty() {
            self.0 += &format!("<path d=\"{commands}\" {style}/>\n");
        }
    }

    pub(super) fn segments(
        &mut self,
        segments: impl IntoIterator<Item = [Pixel; 2]>,
        colour: &str,
        width: f64,
    ) {
        let commands: String = segments.into_iter().map(through).collect();
        self.path(&commands, &format!("stroke=\"{colour}\" stroke-width=\"{width}\""));
    }

    pub(super) fn dots(
        &mut self,
        centres: impl IntoIterator<Item = Pixel>,
        colour: &str,
        diameter: f64,
    ) {
        let commands: String =
            centres.into_iter().map(|[x, y]| format!("M{x:.1} {y:.1}h0")).collect();
        let style =
            format!("stroke=\"{colour}\" stroke-width=\"{diameter}\" stroke-linecap=\"round\"");
        self.path(&commands, &style);
    }

    pub(super) fn ring(&mut self, [x, y]: Pixel, radius: f64) {
        // The white under it shows on a dark cloud.
        for (colour, width) in [("white", 4.0), (ANSWER, 1.5)] {
            let style = format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"");
            self.0 += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {style}/>\n");
        }
    }
}

/// The commands for a line through `pixels`, without those that would not show.
pub(super) fn through(pixels: impl IntoIterator<Item = Pixel>) -> String {
    let (mut commands, mut last) = (String::new(), [f64::INFINITY; 2]);
    for [x, y] in pixels {
        if (x - last[0]).abs().max((y - last[1]).abs()) >= 0.7 {
            commands += &format!("{}{x:.1} {y:.1}", if commands.is_empty() { 'M' } else { 'L' });
            last = [x, y];
        }
    }
    commands
}

/// `text`, cut to `most` columns, with nothing in it that XML would obey or refuse.
fn as_markup(text: &str, most: usize) -> String {
    let (mut markup, mut columns) = (String::new(), 0);
    for character in printable(text).chars() {
        columns += character.width().unwrap_or(0);
        match character {
            _ if columns > most => return markup + "…",
            '&' => markup += "&amp;",
            '<' => markup += "&lt;",
            '>' => markup += "&gt;",
            _ => markup.push(character),
        }
    }
    markup
}
