//! A fit in words.

use std::fmt;

use super::ladder::{LOG2_3, LOG2_7};
use super::{Class, Fit};
use crate::Growth;

/// With fewer sizes than this, the noise itself is poorly known.
const ENOUGH_SIZES: usize = 5;
/// More classes than this between the first and the last are counted, not named.
const MAX_LISTED: usize = 4;

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const POWERS: [(f64, &str); 8] = [
            (0.5, "√n"),
            (1.0, "n"),
            (1.5, "n^(3/2)"),
            (LOG2_3, "n^(log₂ 3)"),
            (2.0, "n²"),
            (LOG2_7, "n^(log₂ 7)"),
            (3.0, "n³"),
            (4.0, "n⁴"),
        ];
        const LOGS: [(f64, &str); 2] = [(1.0, "log n"), (2.0, "log² n")];
        let Growth { base, power, log, .. } = self.growth;
        let named = |names: &[(f64, &str)], exponent| {
            names.iter().find(|name| name.0 == exponent).map(|name| name.1.to_owned())
        };
        let exponential = (base > 1.0).then(|| format!("{}^n", rounded_base(base)));
        let factors: Vec<_> =
            [named(&POWERS, power), named(&LOGS, log), exponential].into_iter().flatten().collect();
        f.pad(&if factors.is_empty() {
            "1".to_owned()
        } else {
            factors.join(if base > 1.0 { " · " } else { " " })
        })
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [exponent, low, high] =
            [self.exponent, self.interval[0], self.interval[1]].map(decimals);
        writeln!(
            f,
            "Exponent {exponent}, 95% interval {low} to {high}, from {} sizes.",
            self.sizes
        )?;
        self.write_classes(f)?;
        if let Some([lower, upper]) = self.curvature.map(|halves| halves.map(decimals)) {
            write!(
                f,
                "\nOne exponent misleads: it is {lower} over the smaller sizes and {upper} over the larger."
            )?;
        }
        if self.sizes < ENOUGH_SIZES {
            write!(f, "\nSo few sizes are weak evidence; measure at least {ENOUGH_SIZES}.")?;
        }
        Ok(())
    }
}

impl Fit {
    fn write_classes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.classes[..] {
            [] => write!(f, "None of the usual growth classes fits."),
            [only] if self.exact => {
                write!(f, "The costs follow a formula of order {only} exactly.")
            }
            [only] => {
                let scatter = 100.0 * only.scatter;
                write!(
                    f,
                    "Of the usual growth classes only {only} fits, with {scatter:.1}% scatter."
                )
            }
            [first, between @ .., last] => {
                write!(f, "Allowing for noise and lower-order terms, ")?;
                if between.len() > MAX_LISTED {
                    let count = self.classes.len();
                    writeln!(
                        f,
                        "the data cannot tell apart {count} classes, from {first} to {last}."
                    )?;
                } else {
                    let between: String =
                        between.iter().map(|class| format!(", {class}")).collect();
                    writeln!(f, "the data cannot tell {first}{between} and {last} apart.")?;
                }
                match self.separating_size {
                    Some(size) if size < 1e6 => {
                        write!(f, "Doubling n up to about {size:.0} should settle it.")
                    }
                    Some(size) => write!(f, "Doubling n up to about {size:.1e} should settle it."),
                    None => write!(
                        f,
                        "No practical range of n would at this noise; measure more precisely."
                    ),
                }
            }
        }
    }
}

/// Three decimals, and no sign on zero.
fn decimals(value: f64) -> String {
    format!("{:.3}", if value.abs() < 0.0005 { 0.0 } else { value })
}

/// `base` with three significant digits of its excess over 1, as in 1.618 and 1.000693.
fn rounded_base(base: f64) -> String {
    let places = (2.0 - (base - 1.0).log10().floor()).clamp(2.0, 16.0) as usize;
    format!("{base:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
