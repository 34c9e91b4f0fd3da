//! Exact values, for the few answers that need more than a sign.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Coordinate;

/// The area of the polygon with these `vertices`, positive if they run counter-clockwise. It is
/// half of Σ (xᵢyᵢ₊₁ − xᵢ₊₁yᵢ), by the shoelace formula.
pub(crate) fn signed_area<T: Coordinate>(vertices: &[[T; 2]]) -> BigRational {
    let edges = vertices.iter().zip(vertices.iter().cycle().skip(1));
    let terms = edges.flat_map(|(from, to)| [(from[0], to[1], 1), (to[0], from[1], -1)]);
    let terms = terms.map(|(x, y, sign)| {
        let (x, y) = (x.to_dyadic(), y.to_dyadic());
        (sign * i128::from(x.mantissa) * i128::from(y.mantissa), x.exponent + y.exponent)
    });
    let terms = terms.filter(|&(mantissa, _)| mantissa != 0);
    let unit = terms.clone().fold(0, |least, (_, exponent)| least.min(exponent));
    let sum = terms.map(|(mantissa, exponent)| BigInt::from(mantissa) << (exponent - unit)).sum();
    BigRational::new(sum, BigInt::from(2) << -unit)
}
