//! Can oil from four wells be mixed to a given blend, and in what shares?
//!
//! The three components add up to 100%, so the first two fix the third, and a composition is a
//! point of the plane. The blends that can be mixed are the convex hull of the wells.
//!
//! `cargo run -p dc-geometry --example oil_blend`

use dc_geometry::Result;
use dc_geometry::hull::{Share, convex_combination};

/// Per cent of each component.
type Composition = [i32; 3];

const WELLS: [Composition; 4] = [[40, 40, 20], [60, 30, 10], [30, 40, 30], [20, 70, 10]];

fn main() -> Result<()> {
    for blend in [[40, 50, 10], [35, 45, 20], [10, 10, 80]] {
        let Some(shares) = recipe(blend)? else {
            println!("{blend:?} cannot be mixed");
            continue;
        };
        let part = |share: &Share| format!("{} of {:?}", share.exact, WELLS[share.index]);
        println!("{blend:?} = {}", Vec::from_iter(shares.iter().map(part)).join(" + "));
    }
    Ok(())
}

fn recipe([first, second, _]: Composition) -> Result<Option<Vec<Share>>> {
    convex_combination(&WELLS.map(|[first, second, _]| [first, second]), &[first, second])
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_rational::BigRational;

    use super::*;

    #[test]
    fn the_shares_reproduce_all_three_components() {
        for blend in [[40, 50, 10], [35, 45, 20]] {
            let shares = recipe(blend).unwrap().unwrap();
            for component in 0..3 {
                let part =
                    |share: &Share| &share.exact * BigInt::from(WELLS[share.index][component]);
                let mixed: BigRational = shares.iter().map(part).sum();
                assert_eq!(mixed, BigInt::from(blend[component]).into());
            }
        }
    }

    #[test]
    fn a_blend_outside_the_hull_cannot_be_mixed() {
        assert_eq!(recipe([10, 10, 80]), Ok(None));
    }
}
