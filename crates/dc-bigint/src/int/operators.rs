//! The operators. Those that are linear, as all are with a primitive operand, are `BigInt`'s own.

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use num_bigint::BigInt;

use super::{Int, or_panic};
use crate::{div_rem, mul, product};

/// `$left $op $right`, by `$body`.
macro_rules! binary {
    ($op:ident $method:ident, $a:ident: $left:ty, $b:ident: $right:ty => $body:expr) => {
        impl $op<$right> for $left {
            type Output = Int;

            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> Int {
                let $a = self;
                $body
            }
        }
    };
}

/// `Int $op= $right`, by `$body`.
macro_rules! assigning {
    ($op:ident $method:ident, $a:ident, $b:ident: $right:ty => $body:expr) => {
        impl $op<$right> for Int {
            #[inline]
            #[track_caller]
            fn $method(&mut self, $b: $right) {
                let $a = self;
                $body;
            }
        }
    };
}

/// An operator that `BigInt` does in place, where it is given a value.
macro_rules! linear {
    ($($op:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        binary!($op $method, a: Int, b: Int => Int(a.0.$method(b.0)));
        binary!($op $method, a: Int, b: &Int => Int(a.0.$method(&b.0)));
        binary!($op $method, a: &Int, b: Int => Int((&a.0).$method(b.0)));
        binary!($op $method, a: &Int, b: &Int => Int((&a.0).$method(&b.0)));
        assigning!($assign $assign_method, a, b: Int => a.0.$assign_method(b.0));
        assigning!($assign $assign_method, a, b: &Int => a.0.$assign_method(&b.0));
    )*};
}

linear! {
    Add add AddAssign add_assign, Sub sub SubAssign sub_assign,
    BitAnd bitand BitAndAssign bitand_assign, BitOr bitor BitOrAssign bitor_assign,
    BitXor bitxor BitXorAssign bitxor_assign
}

/// An operator that `$function` does on two references.
macro_rules! fast {
    ($op:ident $method:ident $assign:ident $assign_method:ident, $function:path) => {
        binary!($op $method, a: Int, b: Int => $function(&a, &b));
        binary!($op $method, a: Int, b: &Int => $function(&a, b));
        binary!($op $method, a: &Int, b: Int => $function(a, &b));
        binary!($op $method, a: &Int, b: &Int => $function(a, b));
        assigning!($assign $assign_method, a, b: Int => *a = $function(&*a, &b));
        assigning!($assign $assign_method, a, b: &Int => *a = $function(&*a, b));
    };
}

#[inline]
#[track_caller]
fn quotient(a: &Int, b: &Int) -> Int {
    or_panic(div_rem(a, b)).0
}

#[inline]
#[track_caller]
fn remainder(a: &Int, b: &Int) -> Int {
    or_panic(div_rem(a, b)).1
}

fast!(Mul mul MulAssign mul_assign, mul);
fast!(Div div DivAssign div_assign, quotient);
fast!(Rem rem RemAssign rem_assign, remainder);

macro_rules! primitive_on_the_right {
    ($primitive:ty: $($op:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        binary!($op $method, a: Int, b: $primitive => Int(a.0.$method(b)));
        binary!($op $method, a: &Int, b: $primitive => Int((&a.0).$method(b)));
        assigning!($assign $assign_method, a, b: $primitive => a.0.$assign_method(b));
    )*};
}

macro_rules! primitive_on_the_left {
    ($primitive:ty: $($op:ident $method:ident),*) => {$(
        binary!($op $method, a: $primitive, b: Int => Int(a.$method(b.0)));
        binary!($op $method, a: $primitive, b: &Int => Int(a.$method(&b.0)));
    )*};
}

macro_rules! with_primitives {
    ($($primitive:ty),*) => {$(
        primitive_on_the_right! {
            $primitive: Add add AddAssign add_assign, Sub sub SubAssign sub_assign,
            Mul mul MulAssign mul_assign, Div div DivAssign div_assign, Rem rem RemAssign rem_assign,
            Shl shl ShlAssign shl_assign, Shr shr ShrAssign shr_assign
        }
        primitive_on_the_left!($primitive: Add add, Sub sub, Mul mul, Div div, Rem rem);
    )*};
}

with_primitives!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! unary {
    ($($op:ident $method:ident),*) => {$(
        impl $op for Int {
            type Output = Int;

            #[inline]
            fn $method(self) -> Int {
                Int(self.0.$method())
            }
        }

        impl $op for &Int {
            type Output = Int;

            #[inline]
            fn $method(self) -> Int {
                Int((&self.0).$method())
            }
        }
    )*};
}

unary!(Neg neg, Not not);

impl<T: Borrow<Int>> Sum<T> for Int {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        Self(terms.fold(BigInt::ZERO, |sum, term| sum + &term.borrow().0))
    }
}

/// By a [product tree](product).
impl<T: Borrow<Int>> Product<T> for Int {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        product(&factors.map(|factor| factor.borrow().clone()).collect::<Vec<_>>())
    }
}
