//! Hulls, closest pairs and non-dominated points.

use std::f64::consts::TAU;

use dc_catalog::random_limbs;
use dc_geometry::{Dominance, Sense};
use geo::{ConvexHull, MultiPoint, Polygon};

use super::{Entrant, Job, Role, Yardstick, entrant};
use crate::contender::digest;
use crate::options::Size;
use crate::peers::{cgal, python};

type Points = Vec<[f64; 2]>;

pub(super) fn jobs() -> Vec<Job> {
    vec![
        job::<2>(
            "hull-disk",
            "convex_hull, in a disk",
            &[100, 1_000, 33_000, 500_001, 5_000_000],
            hulls(disk),
        ),
        job::<2>(
            "hull-circle",
            "convex_hull, on a circle",
            &[100, 1_000, 33_000, 1_000_000],
            hulls(circle),
        ),
        job::<2>(
            "closest-square",
            "closest_pair, in a square",
            &[100, 1_000, 33_000, 1_000_000],
            closest_pairs(),
        ),
        job::<2>(
            "pareto-square",
            "non_dominated, in a square",
            &[100, 1_000, 33_000, 1_000_000],
            fronts::<2>(cube),
        ),
        job::<3>(
            "pareto-front-3d",
            "non_dominated, all on the front in 3-D",
            &[100, 1_000, 33_000, 200_000],
            fronts::<3>(sphere),
        ),
        job::<5>(
            "pareto-front-5d",
            "non_dominated, all on the front in 5-D",
            &[100, 1_000, 8_193, 50_000],
            fronts::<5>(sphere),
        ),
    ]
}

fn job<const D: usize>(name: &str, title: &str, sizes: &[u64], entrants: Vec<Entrant>) -> Job {
    Job {
        name: name.to_owned(),
        title: title.to_owned(),
        unit: "points",
        sizes: sizes.iter().copied().map(Size::from).collect(),
        entrants,
        yardstick: Some(Yardstick::Input { bytes: |size| 8 * D as u64 * size.long, output: |_| 0 }),
    }
}

/// Uniform in [0, 1) in each coordinate.
fn cube<const D: usize>(size: Size) -> Vec<[f64; D]> {
    let words = random_limbs(D * size.long as usize, 1);
    let fraction = |word: u64| (word >> 11) as f64 / (1_u64 << 53) as f64;
    words.as_chunks().0.iter().map(|words| words.map(fraction)).collect()
}

/// On the positive part of the unit sphere, where no point dominates another.
fn sphere<const D: usize>(size: Size) -> Vec<[f64; D]> {
    let length = |point: [f64; D]| point.iter().map(|x| x * x).sum::<f64>().sqrt();
    cube(size).into_iter().map(|point| point.map(|x| x / length(point))).collect()
}

fn polar(radius: f64, turns: f64) -> [f64; 2] {
    [radius * (TAU * turns).cos(), radius * (TAU * turns).sin()]
}

fn disk(size: Size) -> Points {
    cube(size).into_iter().map(|[area, turns]| polar(area.sqrt(), turns)).collect()
}

/// In random order. Each point has an arc of its own, so that rounding leaves it a vertex.
fn circle(size: Size) -> Points {
    let mut draws = Vec::from_iter(cube(size).into_iter().enumerate());
    draws.sort_unstable_by(|(_, [a, _]), (_, [b, _])| f64::total_cmp(a, b));
    let turns = |arc: usize, within: f64| (arc as f64 + within / 2.0) / size.long as f64;
    draws.into_iter().map(|(arc, [_, within])| polar(1.0, turns(arc, within))).collect()
}

fn digest_of_vertices(vertices: impl Iterator<Item = [f64; 2]>) -> u64 {
    digest(&Vec::from_iter(vertices.flatten().map(f64::to_bits)))
}

fn digest_of_indices(indices: impl IntoIterator<Item = usize>) -> u64 {
    digest(&Vec::from_iter(indices.into_iter().map(|index| index as u64)))
}

fn hulls(points: fn(Size) -> Points) -> Vec<Entrant> {
    vec![
        entrant(
            "divconq",
            Role::Ours,
            move |size| Ok(points(size)),
            |points| dc_geometry::convex_hull(points),
            |points, hull| digest_of_vertices(hull.into_iter().flatten().map(|i| points[i])),
        ),
        entrant(
            "geo",
            Role::Peer,
            move |size| Ok(MultiPoint::from(points(size))),
            |points| points.convex_hull(),
            |_, hull| digest_of_vertices(from_smallest(&hull).into_iter()),
        ),
        Entrant::new("cgal", Role::Peer, move |size| {
            cgal::hull((points(size).as_flattened(), &[size.long as usize, 2]))
        }),
    ]
}

/// The vertices of a closed ring, in our order.
fn from_smallest(hull: &Polygon) -> Points {
    let mut vertices = Points::from_iter(hull.exterior().coords().map(|at| [at.x, at.y]));
    vertices.dedup();
    vertices.truncate(vertices.len().saturating_sub(1).max(1));
    let smallest = (0..vertices.len()).reduce(|i, j| if vertices[j] < vertices[i] { j } else { i });
    vertices.rotate_left(smallest.unwrap_or(0));
    vertices
}

fn closest_pairs() -> Vec<Entrant> {
    vec![
        entrant(
            "divconq",
            Role::Ours,
            |size| Ok(cube(size)),
            |points| dc_geometry::closest_pair(points),
            |_, pair| {
                digest_of_indices(pair.into_iter().flatten().flat_map(|p| [p.first, p.second]))
            },
        ),
        in_python("scipy", "closest-pair", cube::<2>),
    ]
}

fn fronts<const D: usize>(points: fn(Size) -> Vec<[f64; D]>) -> Vec<Entrant> {
    vec![
        entrant(
            "divconq",
            Role::Ours,
            move |size| Ok(points(size)),
            |points| dc_geometry::non_dominated(points, &[Sense::Min; D], Dominance::Pareto),
            |_, front| digest_of_indices(front.into_iter().flatten()),
        ),
        in_python("moocore", "non-dominated", points),
    ]
}

fn in_python<const D: usize>(
    peer: &str,
    function: &'static str,
    points: fn(Size) -> Vec<[f64; D]>,
) -> Entrant {
    Entrant::new(peer, Role::Peer, move |size| {
        python::start(function, &[(points(size).as_flattened(), &[size.long as usize, D])])
    })
}
