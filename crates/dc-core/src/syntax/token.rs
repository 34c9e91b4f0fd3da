//! The tokens that every notation is reduced to.

use super::Op;
use crate::algebra::Rational;
use crate::error::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// Whether white space comes before it.
    pub(super) spaced: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number(Rational),
    /// A run of letters. Once names are resolved, only prose remains as words.
    Word(String),
    Function,
    Variable,
    Constant(String),
    Builtin(Builtin),
    /// One of `+ - * / ^ _ ! % , :`.
    Sign(char),
    FloorDivision,
    Open(Bracket),
    Close(Bracket),
    Comparison(Comparison),
    /// `..` or `to`, between the limits of a sum.
    Through,
    Ellipsis,
    /// The end of a clause: a semicolon, a new line, or a word such as "where".
    Break,
    /// A word that leads a condition, such as "for".
    For,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Floor,
    Ceiling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

impl Comparison {
    /// The comparison with its sides exchanged.
    pub(super) fn reversed(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    /// A function that is a node of the tree as it stands.
    Plain(Op),
    CubeRoot,
    Exp,
    Fraction,
    Binomial,
    Power,
    Sum,
}

impl Kind {
    /// Whether an expression can stop after this token.
    pub(super) fn ends_operand(&self) -> bool {
        use Kind::*;
        matches!(self, Number(_) | Word(_) | Variable | Constant(_) | Close(_) | Sign('!'))
    }

    pub(super) fn ends_clause(&self) -> bool {
        matches!(self, Self::Break | Self::For | Self::Sign(',' | ':'))
    }

    pub(super) fn is_word(&self, words: &[&str]) -> bool {
        matches!(self, Self::Word(word) if words.iter().any(|w| w.eq_ignore_ascii_case(word)))
    }
}

/// The index of the bracket that closes the one at `open`.
pub(super) fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0usize;
    (open..tokens.len()).find(|&index| {
        match tokens[index].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// The tokens that stand in no bracket.
pub(super) fn outermost(tokens: &[Token]) -> impl Iterator<Item = &Kind> {
    let mut depth = 0usize;
    tokens.iter().map(|token| &token.kind).filter(move |kind| {
        match kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}
