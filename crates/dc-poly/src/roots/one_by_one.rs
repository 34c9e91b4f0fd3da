//! One linear factor at a time.

use dc_traits::{Algorithm, Meter};

use crate::slices::Terms;
use crate::{Domain, Polynomial, Result};

/// Describes [`one_by_one`].
pub const ONE_BY_ONE: Algorithm = Algorithm::new("poly-from-roots", "one-by-one")
    .with_idea("Multiply by each root's linear factor in turn.")
    .with_recurrence("T(n) = Θ(n^2)")
    .with_source("Viète's formulas");

/// `factor`·∏(x − rᵢ). Floating roots are taken in Leja's order, which keeps the partial products
/// small. A step is one product of coefficients.
///
/// ```
/// use dc_poly::{Poly, roots::one_by_one};
///
/// let p = one_by_one(&Poly::new([3]), &[0, 2, 3], &mut dc_traits::Unmetered)?;
/// assert_eq!(p.coefficients(), [0, 18, -15, 3]);
/// # Ok::<(), dc_poly::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Poly::from_roots`](crate::Poly::from_roots).
pub fn one_by_one<D: Domain>(
    factor: &Polynomial<D>,
    roots: &[D::Element],
    meter: &mut impl Meter,
) -> Result<Polynomial<D>> {
    let (domain, mut product) = (factor.domain, factor.terms()?.to_vec());
    let roots = domain.admit(roots, "root")?;
    super::check_size(domain, &roots)?;
    for index in domain.stable_order(&roots) {
        meter.count(product.len() as u64);
        times_root_factor(domain, &mut product, &roots[index])?;
    }
    Ok(Polynomial::trimmed(domain, product))
}

/// Multiplies `p` by x − `root`.
pub(crate) fn times_root_factor<D: Domain>(
    domain: D,
    p: &mut Terms<D>,
    root: &D::Element,
) -> Result<()> {
    let (negated, mut below) = (domain.neg(root)?, domain.zero());
    for term in p.iter_mut() {
        let updated = domain.mul_add(term, &negated, &below)?;
        below = std::mem::replace(term, updated);
    }
    p.push(below);
    Ok(())
}
