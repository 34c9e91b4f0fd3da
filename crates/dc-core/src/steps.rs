//! The steps of a derivation, each written once and rendered as text and as LaTeX.
//!
//! A template is prose with mathematics between dollar signs. There `#` takes the next piece, `T`
//! and `n` become the recurrence's own names, `^{…}` is a power, and symbols are Unicode.

use std::fmt;

use crate::algebra::{Real, Scale};
use crate::syntax::{Expr, Names, Notation, latex_command, name_in};

/// One step of a derivation, or one assumption. It displays as its `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Plain Unicode.
    pub text: String,
    /// A LaTeX paragraph, with its mathematics between dollar signs.
    pub latex: String,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// Mathematics to put in a template, in both notations.
pub(crate) struct Piece(String, String);

impl Piece {
    pub(crate) fn new(print: impl Fn(Notation) -> String) -> Self {
        Self(print(Notation::Text), print(Notation::Latex))
    }

    /// A number, followed by its approximate value unless that is plain to see.
    pub(crate) fn valued(number: &Real) -> Self {
        let expr = number.to_expr();
        Self::new(|notation| {
            notation.print(&expr) + &approximately(number, notation).unwrap_or_default()
        })
    }
}

impl From<&Expr> for Piece {
    fn from(expr: &Expr) -> Self {
        Self::new(|notation| notation.print(expr))
    }
}

impl From<Expr> for Piece {
    fn from(expr: Expr) -> Self {
        Self::from(&expr)
    }
}

impl From<&Real> for Piece {
    fn from(number: &Real) -> Self {
        number.to_expr().into()
    }
}

/// " ≈ 1.585" for an irrational number, with as many digits as keep it from looking whole.
pub(crate) fn approximately(number: &Real, notation: Notation) -> Option<String> {
    let value = number.to_f64();
    let digits =
        (3..12).find(|&digits| (value - value.round()).abs() >= 10f64.powi(-digits)).unwrap_or(3);
    let sign = if value < 0.0 { notation.choose("−", "-") } else { "" };
    (number.as_rational().is_none() && value.is_finite()).then(|| {
        format!(" {} {sign}{:.*}", notation.choose("≈", "\\approx"), digits as usize, value.abs())
    })
}

/// Adds a step from a template and the pieces for its `#` marks.
macro_rules! say {
    ($steps:expr, $template:expr $(, $piece:expr)* $(,)?) => {{
        let pieces: &[$crate::steps::Piece] = &[$($piece.into()),*];
        $steps.add($template, pieces)
    }};
}
pub(crate) use say;

#[derive(Clone)]
pub(crate) struct Steps {
    pub(crate) names: Names,
    pub(crate) list: Vec<Step>,
}

impl Steps {
    pub(crate) fn new(names: Names) -> Self {
        Self { names, list: Vec::new() }
    }

    pub(crate) fn order(&self, scale: &Scale) -> Expr {
        scale.to_expr(&self.names.size())
    }

    /// A helper's letter, in the other case if the recurrence already uses it.
    pub(crate) fn letter(&self, letter: &str) -> String {
        match letter {
            _ if letter != self.names.function && letter != self.names.variable => letter.into(),
            _ if letter == letter.to_lowercase() => letter.to_uppercase(),
            _ => letter.to_lowercase(),
        }
    }

    pub(crate) fn add(&mut self, template: &str, pieces: &[Piece]) {
        debug_assert_eq!(template.matches('#').count(), pieces.len(), "{template}");
        let [text, latex] = [Notation::Text, Notation::Latex].map(|notation| {
            let mut pieces =
                pieces.iter().map(|Piece(text, latex)| notation.choose(text, latex).as_str());
            let parts = template.split('$').enumerate().map(|(index, part)| match index % 2 {
                0 => notation.choose(part.to_owned(), part.replace('–', "--")),
                _ => self.mathematics(part, notation, &mut pieces),
            });
            parts.collect::<Vec<_>>().join(notation.choose("", "$"))
        });
        self.list.push(Step { text, latex });
    }

    fn mathematics<'a>(
        &self,
        mut rest: &str,
        notation: Notation,
        pieces: &mut impl Iterator<Item = &'a str>,
    ) -> String {
        let mut out = String::new();
        while let Some(c) = rest.chars().next() {
            let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
            let (symbol, after) = rest.split_at(letters.max(c.len_utf8()));
            rest = after;
            out += &match (symbol, notation) {
                ("#", _) => pieces.next().unwrap_or_default().into(),
                ("T", _) => name_in(notation, &self.names.function),
                ("n", _) => name_in(notation, &self.names.variable),
                ("O", _) => symbol.into(),
                _ if letters == 1 => self.letter(symbol),
                ("{", Notation::Text) => "(".into(),
                ("}", Notation::Text) => ")".into(),
                (_, Notation::Text) | ("du", _) => symbol.into(),
                ("−", _) => "-".into(),
                ("ᵢ", _) => "_i".into(),
                ("₁", _) => "_1".into(),
                ("₂", _) => "_2".into(),
                _ if letters > 1 => format!("\\{symbol}"),
                _ => latex_command(c).map_or(symbol.into(), |command| {
                    let touches_letter =
                        rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '#');
                    format!("\\{command}{}", if touches_letter { " " } else { "" })
                }),
            };
        }
        out
    }
}
