//! The names of the instruction sets that kernels are written for.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result, Token};

/// A set of instructions that kernels are written for.
///
/// ```
/// use dc_simd::Level;
///
/// assert_eq!("avx2".parse(), Ok(Level::Avx2));
/// assert_eq!(Level::Avx512.to_string(), "avx512");
/// assert_eq!(Level::available().first(), Some(&Level::Scalar));
/// assert_eq!(Level::available().last(), Some(&Level::current()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Portable integer code.
    Scalar,
    /// AVX2 with FMA and BMI2.
    Avx2,
    /// AVX-512 with IFMA and VBMI.
    Avx512,
    /// Arm's NEON. It is accepted as a cap, but no kernel uses it.
    Neon,
}

impl Level {
    const ALL: [Self; 4] = [Self::Scalar, Self::Neon, Self::Avx2, Self::Avx512];

    /// The level at which kernels called from this thread run.
    pub fn current() -> Self {
        Token::current().level()
    }

    /// The levels that [`with_level`](crate::with_level) can select here, slowest first.
    pub fn available() -> Vec<Self> {
        let best = Token::for_process();
        Self::ALL.into_iter().filter(|&level| best.capped(level).level() == level).collect()
    }

    /// The cap that `DIVCONQ_SIMD` sets, if it is set and not empty.
    ///
    /// Kernels have nobody to report a misspelt value to, and ignore it. A program calls this
    /// at its start to report one.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownLevel`] if the variable names no level.
    pub fn from_environment() -> Result<Option<Self>> {
        let value = std::env::var_os("DIVCONQ_SIMD").filter(|value| !value.is_empty());
        value.map(|value| value.to_string_lossy().parse()).transpose()
    }

    /// The name that `DIVCONQ_SIMD` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Level {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = |level: &Self| level.name().eq_ignore_ascii_case(text.trim());
        Self::ALL.into_iter().find(named).ok_or_else(|| Error::UnknownLevel(text.to_owned()))
    }
}
