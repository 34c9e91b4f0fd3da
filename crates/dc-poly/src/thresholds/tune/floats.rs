//! Floating products.

use std::hint::black_box;

use dc_tuning::{Side, at_each_level, choice, fastest, rate};
use num_complex::Complex64;

use super::{direct_against_transform, multiply_adds_per_cycle, words};
use crate::convolution::float::{Layout, Shape, by_layout};
use crate::thresholds::{Coefficients, FLOAT_ROW_POINTS, FLOAT_ROWS};

/// The real terms for each point of a half.
const REALS: usize = 4;

/// Small integers, so that every method's product rounds to the same.
fn reals(len: usize, seed: u64) -> Vec<f64> {
    words(len, 100, seed).into_iter().map(|word| word as f64).collect()
}

/// The middle coefficient of the product by `layout`, or of the direct one.
fn middle(long: &[f64], short: &[f64], layout: Option<Layout>) -> f64 {
    by_layout(long, short, layout)[(long.len() + short.len()) / 2 - 1].round()
}

#[test]
#[ignore = "run by cargo xtask tune"]
fn direct_products() {
    let real = |long, short| {
        let (a, b) = (reals(long, 1), reals(short, 2));
        move |side| middle(&a, &b, (side == Side::From).then(|| Layout::choose(long, short, REALS)))
    };
    at_each_level(|| direct_against_transform(Coefficients::Real, real));
    let complex = |long, short| {
        let terms = |len| reals(len, 1).iter().map(|&x| Complex64::new(x, 9.0 - x)).collect();
        let [a, b]: [Vec<_>; 2] = [long, short].map(terms);
        move |side| {
            let layout = (side == Side::From).then(|| Layout::choose(long, short, REALS / 2));
            by_layout(&a, &b, layout)[short].im.round()
        }
    };
    at_each_level(|| direct_against_transform(Coefficients::Complex, complex));
}

/// Multiplies factors of `len` terms in the shape that `shape` gives their points.
fn in_shape<V>(len: usize, shape: impl Fn(usize, V) -> Shape) -> impl FnMut(V) -> f64 {
    let (a, b, layout) = (reals(len, 1), reals(len, 2), Layout::choose(len, len, REALS));
    move |value| {
        middle(&a, &b, Some(Layout { shape: shape(layout.shape.points(), value), ..layout }))
    }
}

#[test]
#[ignore = "run by cargo xtask tune"]
fn layouts() {
    const LONG: usize = 20_000;
    at_each_level(|| {
        let sizes = [1500, 4097, 5000, 14_000, 40_000];
        fastest("float_row_points", FLOAT_ROW_POINTS, &[512, 1024, 2048, 4096], &sizes, |len| {
            in_shape(len, |points, row_points| Shape::new(points, row_points, FLOAT_ROWS))
        });
        // The methods are so many lengths from the model's own, of which six double it.
        let steps = [0, -6, -3, -1, 1, 3, 6];
        choice(
            "float_layout",
            &steps,
            70..=700,
            |_| 0,
            |short| {
                let (a, b) = (reals(LONG, 1), reals(short, 2));
                let all: Vec<_> = Layout::candidates(LONG, short, REALS).collect();
                let chosen = Layout::choose(LONG, short, REALS);
                let place = all.iter().position(|&layout| layout == chosen).unwrap();
                move |step| {
                    middle(&a, &b, Some(all[place.saturating_add_signed(step).min(all.len() - 1)]))
                }
            },
        );
    });
    fastest("float_rows", FLOAT_ROWS, &[64, 128, 256, 512], &[1_000_000], |len| {
        in_shape(len, |points, rows| Shape::new(points, FLOAT_ROW_POINTS, rows))
    });
}

#[test]
#[ignore = "run by cargo xtask tune"]
fn kernels() {
    at_each_level(|| {
        let (a, b) = (reals(4096, 1), reals(48, 2));
        let limit = multiply_adds_per_cycle().recip();
        rate("float product, a term", (a.len() * b.len()) as f64, limit, || {
            black_box(middle(&a, &b, None));
        });
        // Three transforms of n points have 3·(n/2)·log₂ n butterflies, of six multiply-adds.
        let butterflies = 3.0 * (a.len() / 2) as f64 * (a.len() as f64).log2();
        let layout = Layout::choose(a.len(), a.len(), REALS);
        rate("float transform, a butterfly", butterflies, 6.0 * limit, || {
            black_box(middle(&a, &a, Some(layout)));
        });
    });
}
