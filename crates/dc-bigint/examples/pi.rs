//! Prints π to ten million decimal places, or to as many as the argument says.
//!
//! ```sh
//! cargo run --release -p dc-bigint --example pi > pi.txt
//! ```
//!
//! It sums the Chudnovskys' series, which gains 14 digits a term:
//!
//! ```text
//! 426880·√10005/π = Σ (13591409 + 545140134k) · (−1)ᵏ·(6k)! / ((3k)!·(k!)³·640320³ᵏ)
//! ```

use std::io::Write;

use dc_bigint::Int;
use dc_bigint::series::{Term, sum};

/// Only this many nines or zeros in a row, just past the last place, could make that place wrong.
const GUARD_DIGITS: u32 = 20;

fn term(k: u64) -> Term {
    let k = i128::from(k);
    let a = 13_591_409 + 545_140_134 * k;
    if k == 0 {
        return Term::new(a, 1, 1);
    }
    let p = -(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
    Term::new(a, p, Int::from(k * k * k) * (640_320_u64.pow(3) / 24))
}

/// `3.` and the first `places` decimals.
pub(crate) fn pi(places: u32) -> dc_bigint::Result<String> {
    let digits = u64::from(places) + u64::from(GUARD_DIGITS);
    let root = dc_bigint::sqrt(&(dc_bigint::pow(&Int::from(100), digits)? * 10_005_u32))?;
    let series = sum(digits / 14 + 1, term)?;

    // The fraction is exact, and far longer than the digits need.
    let excess = series.denominator.bits().saturating_sub(root.bits());
    let [above, below] = [series.denominator, series.numerator].map(|x| Int::from(x >> excess));
    let mut text = (root * 426_880_u32 * above / below).to_string();
    text.truncate(places as usize + 1);
    text.insert(1, '.');
    Ok(text)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let places = std::env::args().nth(1).map_or(Ok(10_000_000), |places| places.parse())?;
    match writeln!(std::io::stdout(), "{}", pi(places)?) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
