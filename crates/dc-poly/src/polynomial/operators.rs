//! Operators and num-traits, over the checked methods.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub, One, Pow, Zero,
};

use crate::{Domain, Polynomial, Result};

#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// One operator, for values and references, with its assigning and its checked form.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $Checked:ident $checked:ident, $try:expr) => {
        operator!(@binary $Op $op, $try, Polynomial<D>, Polynomial<D>);
        operator!(@binary $Op $op, $try, Polynomial<D>, &Polynomial<D>);
        operator!(@binary $Op $op, $try, &Polynomial<D>, Polynomial<D>);
        operator!(@binary $Op $op, $try, &Polynomial<D>, &Polynomial<D>);
        operator!(@assign $Assign $assign, $try, Polynomial<D>);
        operator!(@assign $Assign $assign, $try, &Polynomial<D>);

        impl<D: Domain> $Checked for Polynomial<D> {
            fn $checked(&self, other: &Self) -> Option<Self> {
                $try(self, other).ok()
            }
        }
    };
    (@binary $Op:ident $op:ident, $try:expr, $Left:ty, $Right:ty) => {
        impl<D: Domain> $Op<$Right> for $Left {
            type Output = Polynomial<D>;

            #[track_caller]
            fn $op(self, other: $Right) -> Polynomial<D> {
                or_panic($try(&self, &other))
            }
        }
    };
    (@assign $Assign:ident $assign:ident, $try:expr, $Right:ty) => {
        impl<D: Domain> $Assign<$Right> for Polynomial<D> {
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = or_panic($try(self, &other));
            }
        }
    };
}

fn quotient<D: Domain>(a: &Polynomial<D>, b: &Polynomial<D>) -> Result<Polynomial<D>> {
    Ok(a.div_rem(b)?.0)
}

fn remainder<D: Domain>(a: &Polynomial<D>, b: &Polynomial<D>) -> Result<Polynomial<D>> {
    Ok(a.div_rem(b)?.1)
}

operator!(Add add, AddAssign add_assign, CheckedAdd checked_add, Polynomial::try_add);
operator!(Sub sub, SubAssign sub_assign, CheckedSub checked_sub, Polynomial::try_sub);
operator!(Mul mul, MulAssign mul_assign, CheckedMul checked_mul, Polynomial::try_mul);
operator!(Div div, DivAssign div_assign, CheckedDiv checked_div, quotient);
operator!(Rem rem, RemAssign rem_assign, CheckedRem checked_rem, remainder);

impl<D: Domain> Neg for &Polynomial<D> {
    type Output = Polynomial<D>;

    #[track_caller]
    fn neg(self) -> Polynomial<D> {
        or_panic(self.try_neg())
    }
}

impl<D: Domain> Neg for Polynomial<D> {
    type Output = Self;

    #[track_caller]
    fn neg(self) -> Self {
        -&self
    }
}

impl<D: Domain> CheckedNeg for Polynomial<D> {
    fn checked_neg(&self) -> Option<Self> {
        self.try_neg().ok()
    }
}

// Only for references: by value it would hide the checked method of the same name.
impl<D: Domain> Pow<u64> for &Polynomial<D> {
    type Output = Polynomial<D>;

    #[track_caller]
    fn pow(self, exponent: u64) -> Polynomial<D> {
        or_panic(Polynomial::pow(self, exponent))
    }
}

// `D: Default` leaves out `ModPoly`, whose 0 and 1 would need a modulus.
impl<D: Domain + Default> Default for Polynomial<D> {
    fn default() -> Self {
        Self::trimmed(D::default(), Vec::new())
    }
}

impl<D: Domain + Default> Zero for Polynomial<D> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }
}

impl<D: Domain + Default> One for Polynomial<D> {
    fn one() -> Self {
        Self::trimmed(D::default(), vec![D::default().one()])
    }
}

impl<D: Domain + Default> Sum for Polynomial<D> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<D: Domain + Default> Product for Polynomial<D> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}
