//! Prints the errors of the classical and Strassen's floating products, against the exact one.
//!
//! ```sh
//! cargo run --release -p dc-matrix --example accuracy -- 250 1000 4000
//! ```

use dc_matrix::{Method, mul, mul_with};
use nalgebra::DMatrix;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

/// The exact product is taken of about this many rows and columns, spread evenly.
const SAMPLE: usize = 250;

const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let orders = std::env::args().skip(1).map(|word| word.parse());
    let orders = orders.collect::<Result<Vec<usize>, _>>()?;
    println!("Largest errors, in units of 2^-53 times max|a|·max|b| (norm) or (|a|·|b|)ij (entry)");
    println!("{:>6} {:8} {:9} {:>10} {:>10}", "order", "entries", "method", "norm", "entry");
    for order in if orders.is_empty() { vec![250, 1000] } else { orders } {
        // Graded: the lower half of a and the right half of b are 2³⁰ times smaller.
        for (name, grade) in [("uniform", 1.0), ("graded", 2_f64.powi(30))] {
            let mut rng = Rng::seed_from_u64(1);
            let mut entry = |index: usize| {
                let whole = (rng.random::<i64>() >> 11) as f64;
                if index < order / 2 { whole * grade } else { whole }
            };
            let a = DMatrix::from_fn(order, order, |row, _| entry(row));
            let b = DMatrix::from_fn(order, order, |_, column| entry(column));
            for method in [Method::Auto, Method::Strassen] {
                let [norm, entry] = errors(&a, &b, &mul_with(&a, &b, method)?)?;
                println!("{order:>6} {name:8} {method:9} {norm:>10.1e} {entry:>10.1e}");
            }
        }
    }
    Ok(())
}

/// The largest error in `product`, relative to the norms and to each entry's own terms.
fn errors(
    a: &DMatrix<f64>,
    b: &DMatrix<f64>,
    product: &DMatrix<f64>,
) -> dc_matrix::Result<[f64; 2]> {
    let sample: Vec<usize> = (0..a.nrows()).step_by(a.nrows().div_ceil(SAMPLE).max(1)).collect();
    let (rows, columns) = (a.select_rows(&sample), b.select_columns(&sample));
    let whole = |x: f64| BigInt::from_f64(x).expect("the entries are finite");
    let exact = mul(&rows.map(whole), &columns.map(whole))?;
    let product = product.select_rows(&sample).select_columns(&sample);
    let error = product.zip_map(&exact, |x, exact| (whole(x) - exact).to_f64().unwrap_or(f64::NAN));
    let terms = mul(&rows.abs(), &columns.abs())?;
    let relative = [error.amax() / (a.amax() * b.amax()), error.component_div(&terms).amax()];
    Ok(relative.map(|error| error / UNIT_ROUNDOFF))
}
