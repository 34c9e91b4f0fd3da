//! The monic polynomial with given roots, modulo a word. The size is the number of roots.

use dc_poly::{ModPoly, Result, roots};

use crate::residues::{COMPOSITE, MAX_TERMS, PRIMES, mul_add, polynomial, random};
use crate::{Problem, Spec};

/// The polynomial 1, which carries the modulus, and the roots.
type Request = (ModPoly, Vec<u64>);

pub(super) fn problem() -> Problem {
    let mut spec = Spec::new(oracle, MAX_TERMS);
    for (name, m) in PRIMES.into_iter().chain([("composite", COMPOSITE), ("repeats", 6)]) {
        spec = spec.with_family(name, move |n, seed| (polynomial(vec![1], m), random(n, m, seed)));
    }
    let entries = vec![
        spec.entry(roots::ONE_BY_ONE, |(one, list), meter| roots::one_by_one(one, list, meter)),
        spec.entry(roots::PRODUCT_TREE, |(one, list), driver| {
            roots::product_tree(one, list, driver)
        }),
    ];
    let summary = "The polynomial with given roots";
    Problem { name: "poly-from-roots", summary, unit: "roots", entries }
}

fn oracle((one, list): &Request) -> Result<ModPoly> {
    let (modulus, mut descending) = (one.modulus(), vec![1]);
    for root in list {
        descending.push(0);
        for k in (1..descending.len()).rev() {
            descending[k] = mul_add(descending[k - 1], modulus - root, descending[k], modulus);
        }
    }
    descending.reverse();
    ModPoly::new(descending, modulus)
}
