//! An argument that is a value, or says where to find one.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap_lex::OsStrExt;

use super::Text;
use crate::diagnostics::{Failure, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Literal(String),
    /// `@FILE`
    File(PathBuf),
    /// `-`
    StandardInput,
}

impl Operand {
    /// The parser for an argument that allows hyphen values, so that `-0x1f` is a number. It
    /// refuses the misspelt options that clap then lets through.
    pub(crate) fn numeric() -> impl TypedValueParser<Value = Self> {
        Self::signed(b"", "it is neither a number nor one of this command's options")
    }

    /// The same for polynomials and complex numbers, where `-x` and `-i` are values too.
    pub(crate) fn algebraic() -> impl TypedValueParser<Value = Self> {
        Self::signed(b"xXij", "it is neither an operand nor one of this command's options")
    }

    /// A hyphen may come before any of `letters`.
    fn signed(
        letters: &'static [u8],
        refusal: &'static str,
    ) -> impl TypedValueParser<Value = Self> {
        OsStringValueParser::new().try_map(move |word| match word.as_encoded_bytes() {
            [b'-', next, ..]
                if *next == b'-' || next.is_ascii_alphabetic() && !letters.contains(next) =>
            {
                Err(refusal)
            }
            b"@" => Err("a file's name must follow the @"),
            _ => Ok(Self::from_word(word)),
        })
    }

    /// The parser for an argument that is free text.
    pub(crate) fn textual() -> impl TypedValueParser<Value = Self> {
        OsStringValueParser::new().map(Self::from_word)
    }

    fn from_word(word: OsString) -> Self {
        match word.strip_prefix("@") {
            Some(path) if path != "-" => Self::File(path.into()),
            None if word != "-" => Self::Literal(word.to_string_lossy().into_owned()),
            _ => Self::StandardInput,
        }
    }

    /// The text. Errors call a literal one `name`.
    pub(crate) fn read(self, name: &str) -> Result<Text> {
        match self {
            Self::Literal(content) => Ok(Text::new(name.to_owned(), content)),
            Self::File(path) => Text::from_file(&path),
            Self::StandardInput => Text::from_standard_input(),
        }
    }

    /// The texts of a command's operands, which errors call A, B and so on.
    pub(crate) fn read_all<const N: usize>(operands: [Self; N]) -> Result<[Text; N]> {
        if operands.iter().filter(|&operand| *operand == Self::StandardInput).count() > 1 {
            return Err(Failure::usage("only one operand can come from standard input")
                .with_hint("give the other as @FILE"));
        }
        let texts = operands
            .into_iter()
            .zip('A'..)
            .map(|(operand, name)| operand.read(&format!("operand {name}")));
        Ok(texts.collect::<Result<Vec<_>>>()?.try_into().expect("one text for each operand"))
    }
}
