//! Between digits and the textbook NTT's polynomials, whose coefficients come lowest degree first.

use dc_traits::Meter;

use super::Base;
use super::digits::{Columns, Digits};
use super::residues::Residues;

/// The polynomial whose coefficients are the digits of `number`, padded to `len`.
pub(super) fn polynomial(number: &Digits, len: usize) -> Vec<Residues> {
    let digits = number.digits().iter().copied().map(Residues::of);
    digits.chain(std::iter::repeat(Residues::default())).take(len).collect()
}

/// The value at x = `base` of a product of two such polynomials.
pub(super) fn recombine(terms: &[Residues], base: Base, meter: &mut impl Meter) -> Digits {
    // In the small bases a coefficient is below 81·2⁵⁵, so it is all in its first limb.
    let limbs = if base == Base::Limb { 3 } else { 1 };
    let mut columns = Columns::new(base, terms.len() + limbs);
    for (degree, term) in terms.iter().enumerate() {
        columns.add(1, &term.to_limbs()[..limbs], degree, meter);
    }
    columns.carry(meter)
}

/// The first few coefficients, modulo the first prime.
pub(super) fn describe(terms: &[Residues]) -> String {
    const SHOWN: usize = 8;
    let mut shown: Vec<_> = terms.iter().take(SHOWN).map(|term| term.first().to_string()).collect();
    if terms.len() > SHOWN {
        shown.push("…".to_owned());
    }
    format!("[{}]", shown.join(", ").replace('-', "−"))
}
