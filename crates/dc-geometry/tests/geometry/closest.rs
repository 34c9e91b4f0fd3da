use dc_geometry::closest::{self, Method};
use dc_geometry::{Pair, closest_pair, closest_pair_on_line, closest_pair_with};
use dc_traits::Traced;
use num_rational::BigRational;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::inputs::{Points, families, seeded, small_inputs};
use crate::oracle::{self, rational, scaled};

fn indices(pair: dc_geometry::Result<Option<Pair>>) -> Option<(usize, usize)> {
    pair.unwrap().map(|pair| (pair.first, pair.second))
}

#[test]
fn every_rung_finds_the_earliest_of_the_closest_pairs() {
    for (name, points) in small_inputs().chain(families(150, 1)) {
        let expected = oracle::closest(&scaled(&points).0).map(|(_, i, j)| (i, j));
        for method in Method::all() {
            assert_eq!(indices(closest_pair_with(&points, method)), expected, "{name}: {method}");
        }
    }
}

#[test]
fn the_distance_is_within_two_units_in_the_last_place() {
    for (name, points) in families(9, 1).chain(families(2, 1)) {
        let (exact, scale) = scaled(&points);
        let truth = BigRational::new_raw(oracle::closest(&exact).unwrap().0, &scale * &scale);
        let distance = closest_pair(&points).unwrap().unwrap().distance;
        let (low, high) = (distance.next_down().next_down().max(0.0), distance.next_up().next_up());
        assert!(rational(low).pow(2) <= truth, "{name}");
        assert!(high.is_infinite() || truth <= rational(high).pow(2), "{name}");
    }
}

#[test]
fn the_tuned_pair_matches_the_textbook_across_chunks() {
    for (name, points) in families(2000, 2).chain(families(40_000, 1)) {
        let expected = closest_pair_with(&points, Method::MergeByY);
        assert_eq!(closest_pair(&points), expected, "{name}");
    }
}

/// Columns of a lattice, jittered so that neighbours in x are far apart in y.
fn lattice(columns: usize, rows: usize, stride: usize, seed: usize) -> Points {
    let mut rng = seeded(seed);
    let mut point = |i: usize| {
        let (column, place) = (i / rows, i % rows);
        let y = (place * stride % rows) as f64 + rng.random_range(0.0..0.3);
        [column as f64 * rng.random_range(0.999..1.0) + place as f64 * 1e-3, y]
    };
    let mut points = Points::from_iter((0..columns * rows).map(&mut point));
    points.shuffle(&mut rng);
    points
}

#[test]
fn a_pair_is_found_whichever_of_the_three_methods_has_to() {
    // The first bound grows with the stride, which crowds first the sweep and then the slabs.
    for (columns, rows) in [(1, 31), (1, 401), (2, 211), (3, 37), (9, 41), (40, 11)] {
        for (stride, seed) in
            [1, 2, 3, 5, 8, 13, 34, 89].into_iter().flat_map(|s| [(s, 1), (s, 2), (s, 3)])
        {
            let points = lattice(columns, rows, stride, seed);
            let expected = closest_pair_with(&points, Method::BruteForce);
            assert_eq!(closest_pair(&points), expected, "{columns} × {rows} by {stride}, {seed}");
        }
    }
}

#[test]
fn a_pair_across_a_chunk_boundary_is_found() {
    for position in 32_763..32_770 {
        let mut points =
            Points::from_iter((0..40_000).map(|i| [i.into(), (i * 7919 % 40_000).into()]));
        points[position + 4][1] = points[position][1];
        assert_eq!(indices(closest_pair(&points)), Some((position, position + 4)));
    }
}

#[test]
fn duplicates_grids_and_a_shared_x_cost_at_most_nine_steps_a_point_and_level() {
    for (name, points) in families(4096, 1) {
        let mut traced = Traced::new();
        closest::merge_by_y(&points, &mut traced).unwrap();
        assert!(traced.into_trees()[0].total_work() <= 9 * 4096 * 12, "{name}");
    }
}

#[test]
fn values_on_a_line_give_the_same_pair_as_points_on_an_axis() {
    for (name, points) in small_inputs().chain(families(150, 1)) {
        let values = Vec::from_iter(points.iter().map(|point| point[1]));
        let on_axis = Points::from_iter(values.iter().map(|&x| [x, 0.0]));
        let expected = oracle::closest(&scaled(&on_axis).0).map(|(_, i, j)| (i, j));
        assert_eq!(indices(closest_pair_on_line(&values)), expected, "{name}");
    }
}

#[test]
fn the_textbook_example_gives_one_and_two() {
    let values = [6, 9, -3, 1, 12, 2, 15];
    let pair = closest_pair_on_line(&values).unwrap().unwrap();
    assert_eq!((values[pair.first], values[pair.second], pair.distance), (1, 2, 1.0));
}
