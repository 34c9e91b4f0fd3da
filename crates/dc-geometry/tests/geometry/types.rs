//! Each kind of point.

use dc_geometry::{
    Dominance, Point, Sense, closest_pair_of, convex_hull_of, front_ranks, hull, non_dominated_rows,
};
use num_bigint::BigInt;
use rand::RngExt;

use crate::inputs::seeded;
use crate::{everywhere, oracle};

fn answers(points: &[impl Point]) -> (Vec<usize>, Option<(usize, usize)>) {
    let pair = closest_pair_of(points).unwrap().map(|pair| (pair.first, pair.second));
    (convex_hull_of(points).unwrap(), pair)
}

fn expected<T: Copy + Into<BigInt>>(points: &[[T; 2]]) -> (Vec<usize>, Option<(usize, usize)>) {
    let exact = Vec::from_iter(points.iter().map(|point| point.map(Into::into)));
    (oracle::hull(&exact), oracle::closest(&exact).map(|(_, i, j)| (i, j)))
}

#[test]
fn every_kind_of_point_gives_the_same_answers() {
    let mut rng = seeded(1);
    let points = Vec::from_iter((0..400).map(|_| [(); 2].map(|()| rng.random_range(-99..99_i16))));
    fn each<P>(points: &[[i16; 2]], make: impl Fn(i16, i16) -> P) -> Vec<P> {
        points.iter().map(|&[x, y]| make(x, y)).collect()
    }
    let expected = expected(&points);
    everywhere(|| {
        assert_eq!(answers(&each(&points, |x, y| [x, y].map(f32::from))), expected);
        assert_eq!(answers(&each(&points, |x, y| [x, y].map(i64::from))), expected);
        assert_eq!(answers(&each(&points, |x, y| (i32::from(x), i32::from(y)))), expected);
        assert_eq!(answers(&each(&points, |x, y| (f64::from(x), f64::from(y)))), expected);
    });
    #[cfg(feature = "nalgebra")]
    {
        assert_eq!(
            answers(&each(&points, |x, y| nalgebra::Point2::<f64>::new(x.into(), y.into()))),
            expected
        );
        assert_eq!(
            answers(&each(&points, |x, y| nalgebra::Vector2::<i32>::new(x.into(), y.into()))),
            expected
        );
    }
    #[cfg(feature = "geo-types")]
    {
        assert_eq!(
            answers(&each(&points, |x, y| geo_types::Point::<f32>::new(x.into(), y.into()))),
            expected
        );
        assert_eq!(
            answers(&each(&points, |x, y| geo_types::Coord::<i64> { x: x.into(), y: y.into() })),
            expected
        );
    }
}

#[test]
fn rows_of_32_bits_have_the_fronts_of_their_doubles() {
    fn assert_same<T: dc_geometry::Coordinate + Into<f64>>(values: &[T]) {
        let doubles = Vec::from_iter(values.iter().map(|&value| value.into()));
        for columns in 1..=4 {
            let senses = &[Sense::Max, Sense::Min, Sense::Min, Sense::Max][..columns];
            for rule in [Dominance::Pareto, Dominance::Strict] {
                assert_eq!(front_ranks(values, senses, rule), front_ranks(&doubles, senses, rule));
                let expected = non_dominated_rows(&doubles, senses, rule);
                assert_eq!(non_dominated_rows(values, senses, rule), expected);
            }
        }
    }
    let mut rng = seeded(3);
    let words = Vec::from_iter((0..2400).map(|_| rng.random::<i32>() >> rng.random_range(0..32)));
    assert_same(&words);
    // The exponents are never all ones, and zeros have either sign.
    let single = |&word: &i32| f32::from_bits(word.cast_unsigned() & !(1 << 23));
    let signed = |(i, x): (usize, f32)| if i % 7 < 3 { -x } else { x };
    assert_same(&Vec::from_iter(words.iter().map(single).enumerate().map(signed)));
}

#[test]
fn integers_beyond_doubles_stay_exact() {
    let mut rng = seeded(2);
    let mut points = |point: &dyn Fn(i64, i64) -> [i64; 2]| {
        Vec::from_iter((0..300).map(|_| point(rng.random(), rng.random())))
    };
    for points in [
        points(&|x, y| [x, y]),
        points(&|x, y| [i64::MAX - (x & 255), i64::MIN + (y & 255)]),
        points(&|x, y| [x, x ^ (y & 3)]),
        points(&|x, y| {
            [x, y].map(|z| if z < 0 { i64::MIN + (z & 63) } else { i64::MAX - (z & 63) })
        }),
    ] {
        let expected = expected(&points);
        everywhere(|| assert_eq!(answers(&points), expected));
    }
    let values = [i64::MAX, i64::MIN, i64::MAX - 1, i64::MIN];
    assert_eq!(non_dominated_rows(&values, &[Sense::Max; 2], Dominance::Pareto), Ok(vec![0]));
}

#[test]
fn the_widest_squares_have_exact_areas() {
    fn area<T: dc_geometry::Coordinate>(low: T, high: T) -> f64 {
        hull::area(&[[low, low], [high, low], [high, high], [low, high]], &[0, 1, 2, 3]).unwrap()
    }
    assert_eq!(area(i32::MIN, i32::MAX), u64::from(u32::MAX).pow(2) as f64);
    assert_eq!(area(i64::MIN, i64::MAX), u128::from(u64::MAX).pow(2) as f64);
    assert_eq!(area(f32::MIN, f32::MAX), (2.0 * f64::from(f32::MAX)).powi(2));
    assert_eq!(area(f64::MIN, f64::MAX), f64::INFINITY);
}
