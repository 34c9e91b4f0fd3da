//! The number systems that the commands work in.

use dc_poly::multiplication::CoefficientRing;
use dc_poly::{Domain, Method, ModPoly, Poly, Polynomial, Residues, Result, mul_with};
use dc_traits::{Modular, Monoid, Numbers};

use super::answer::Column;

/// What differs between a modulus and a number type.
pub(super) trait System {
    type Number: Clone;
    type Domain: Domain<Element = Self::Number>;

    fn polynomial(&self, text: &str) -> Result<Of<Self>>;
    fn numbers(&self, text: &str) -> Result<Vec<Self::Number>>;
    fn multiply(&self, a: &Of<Self>, b: &Of<Self>, method: Method) -> Result<Of<Self>>;
    fn interpolate(&self, points: &[Self::Number], values: &[Self::Number]) -> Result<Of<Self>>;
    fn with_roots(&self, roots: &[Self::Number]) -> Result<Of<Self>>;
    fn column(numbers: Vec<Self::Number>) -> Column;
}

type Of<S> = Polynomial<<S as System>::Domain>;

impl<T: Clone> System for Numbers<T>
where
    Self: Domain<Element = T> + CoefficientRing + Monoid<Element = T>,
    Column: From<Vec<T>>,
{
    type Number = T;
    type Domain = Self;

    fn polynomial(&self, text: &str) -> Result<Poly<T>> {
        text.parse()
    }

    fn numbers(&self, text: &str) -> Result<Vec<T>> {
        dc_poly::parse_numbers(text)
    }

    fn multiply(&self, a: &Poly<T>, b: &Poly<T>, method: Method) -> Result<Poly<T>> {
        mul_with(self, a.coefficients(), b.coefficients(), method).map(Poly::new)
    }

    fn interpolate(&self, points: &[T], values: &[T]) -> Result<Poly<T>> {
        Poly::interpolate(points, values)
    }

    fn with_roots(&self, roots: &[T]) -> Result<Poly<T>> {
        Poly::from_roots(roots)
    }

    fn column(numbers: Vec<T>) -> Column {
        numbers.into()
    }
}

pub(super) struct Modulo(pub(super) u64);

impl System for Modulo {
    type Number = u64;
    type Domain = Residues;

    fn polynomial(&self, text: &str) -> Result<ModPoly> {
        format!("{text} (mod {})", self.0).parse()
    }

    fn numbers(&self, text: &str) -> Result<Vec<u64>> {
        dc_poly::parse_residues(text, self.0)
    }

    fn multiply(&self, a: &ModPoly, b: &ModPoly, method: Method) -> Result<ModPoly> {
        let ring = Modular::new(self.0).map_err(|_| dc_poly::Error::ZeroModulus)?;
        ModPoly::new(mul_with(&ring, a.coefficients(), b.coefficients(), method)?, self.0)
    }

    fn interpolate(&self, points: &[u64], values: &[u64]) -> Result<ModPoly> {
        ModPoly::interpolate(points, values, self.0)
    }

    fn with_roots(&self, roots: &[u64]) -> Result<ModPoly> {
        ModPoly::from_roots(roots, self.0)
    }

    fn column(numbers: Vec<u64>) -> Column {
        Column::Integers(numbers.into_iter().map(Into::into).collect())
    }
}
