use dc_geometry::Point;
use dc_geometry::predicates::*;
use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::inputs::{families, seeded};
use crate::oracle::{Exact, cross, scaled, squared_distance};

fn agree<P: Point + std::fmt::Debug>(points: &[P], exact: &[Exact]) {
    let ([a, b, c, d], [ea, eb, ec, ed]) = (points, exact) else { panic!("four points") };
    let side = match cross(ea, eb, ec).sign() {
        Sign::Plus => Orientation::CounterClockwise,
        Sign::Minus => Orientation::Clockwise,
        Sign::NoSign => Orientation::Collinear,
    };
    assert_eq!(orientation(a, b, c), Ok(side), "{points:?}");
    let by_length = squared_distance(ea, eb).cmp(&squared_distance(ec, ed));
    assert_eq!(compare_distances(a, b, c, d), Ok(by_length), "{points:?}");
    let by_height = (ea != eb).then(|| cross(ea, eb, ec).abs().cmp(&cross(ea, eb, ed).abs()));
    assert_eq!(compare_distances_from_line(a, b, c, d).ok(), by_height, "{points:?}");
}

#[test]
fn predicates_match_big_integers_on_degenerate_and_extreme_doubles() {
    for (_, points) in families(6000, 1) {
        points.chunks(4).for_each(|four| agree(four, &scaled(four).0));
    }
}

#[test]
fn predicates_match_big_integers_within_ulps_of_a_tie_at_every_scale() {
    let mut rng = seeded(2);
    for _ in 0..30_000 {
        let scale = 2_f64.powi(rng.random_range(-1060..1000));
        let [a, step, c] = [(); 3].map(|()| [(); 2].map(|()| scale * rng.random_range(-1.0..1.0)));
        let (t, nudge) = (rng.random_range(-9.0..9.0), [f64::next_up, f64::next_down, |x| x]);
        let b = [a[0] + step[0], a[1] + step[1]];
        let on_line = [a[0] + t * step[0], a[1] + t * step[1]];
        let as_long = [c[0] - step[1], c[1] + step[0]];
        let as_high = [c[0] + t * step[0], c[1] + t * step[1]];
        let mirrored = [2.0 * on_line[0] - c[0], 2.0 * on_line[1] - c[1]];
        let mut four =
            *[[a, b, on_line, c], [a, b, c, as_long], [a, b, c, as_high], [a, b, c, mirrored]]
                .choose(&mut rng)
                .unwrap();
        four[2][0] = nudge.choose(&mut rng).unwrap()(four[2][0]);
        agree(&four, &scaled(&four).0);
    }
}

#[test]
fn predicates_match_big_integers_across_all_of_i64() {
    let mut rng = seeded(3);
    let landmarks = [i64::MIN + 2, -(1 << 62), -(1 << 53), 0, 1 << 53, 1 << 62, i64::MAX - 2];
    for _ in 0..30_000 {
        let mut coordinate = |()| landmarks.choose(&mut rng).unwrap() + rng.random_range(-2..=2);
        let four = [(); 4].map(|()| [(); 2].map(&mut coordinate));
        agree(&four, &four.map(|point| point.map(BigInt::from)));
    }
}
