//! The inverse of a power series modulo a word. The size is the number of terms wanted.

use dc_poly::{ModPoly, Result, series};

use crate::residues::{
    COMPOSITE, MAX_TERMS, PRIMES, TUNED_CHECK_SIZE, eliminate, polynomial, random,
};
use crate::{Problem, Spec};

type Request = (ModPoly, usize);

pub(super) fn problem() -> Problem {
    let spec = spec();
    let entries = vec![
        spec.entry(series::SUBSTITUTION, |(f, len), meter| series::substitution(f, *len, meter)),
        spec.entry(series::NEWTON, |(f, len), driver| series::newton(f, *len, driver)),
        spec.entry(series::AUTO, |(f, len), _| f.series_inverse(*len)).tuned(TUNED_CHECK_SIZE),
    ];
    Problem {
        name: "poly-inverse",
        summary: "The inverse of a power series",
        unit: "terms",
        entries,
    }
}

fn spec() -> Spec<Request, Result<ModPoly>> {
    let mut spec = Spec::new(oracle, MAX_TERMS);
    for (name, modulus) in PRIMES.into_iter().chain([("composite", COMPOSITE)]) {
        spec = spec.with_family(name, move |n, seed| request(n, n, modulus, seed));
    }
    spec.with_family("short", |n, seed| request(n, n / 4, PRIMES[0].1, seed))
}

/// The constant term is −1, which every modulus can invert.
fn request(len: u64, terms: u64, modulus: u64, seed: u64) -> Request {
    let mut series = random(terms.max(1), modulus, seed);
    series[0] = modulus - 1;
    (polynomial(series, modulus), len as usize)
}

fn oracle((f, len): &Request) -> Result<ModPoly> {
    let mut terms: Vec<u64> = (0..*len).map(|k| u64::from(k == 0)).collect();
    eliminate(&mut terms, f.coefficients(), *len, f.modulus());
    ModPoly::new(terms, f.modulus())
}
