//! What the solver costs, from text to bound and steps, on a typical recurrence of each family.

use std::hint::black_box;

use anyhow::ensure;

use super::{Entrant, Job, Role};
use crate::contender::local;
use crate::options::Size;

/// Each family's name, its recurrence, and how the answer must begin.
const FAMILIES: [(&str, &str, &str); 13] = [
    ("master", "T(n) = 2T(n/2) + n", "Θ(n log n)"),
    ("master-irrational", "T(n) = 7T(n/2) + n^2", "Θ(n^(log₂ 7))"),
    ("master-rounded", "T(n) ≤ 2T(⌈n/2⌉) + O(n log n)", "O(n log² n)"),
    ("master-latex", r"T(n) = 2T\left(\frac{n}{2}\right) + \frac{n}{\log n}", "Θ(n log log n)"),
    ("akra-bazzi", "T(n) ≤ T(⌈n/5⌉) + T(7n/10 + 6) + O(n)", "O(n)"),
    ("akra-bazzi-root", "T(n) = T(n/2) + T(n/3) + 1", "Θ(n^p)"),
    ("subtract", "T(n) = 2T(n-1) + 1", "Θ(2^n)"),
    ("linear", "F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1", "Θ(((1 + √5)/2)^n)"),
    ("linear-repeated", "a(n) = 4a(n-1) - 4a(n-2), a(0) = 1, a(1) = 4", "Θ(n·2^n)"),
    ("first-order", "T(n) = n T(n-1) + 1", "Θ(n!)"),
    ("full-history", r"T(n) = \frac{2}{n} \sum_{k=0}^{n-1} T(k) + n", "Θ(n log n)"),
    ("change-of-variable", "T(n) = √n T(√n) + n", "Θ(n log log n)"),
    ("unrolling", "T(n) = T(n - √n) + 1", "Θ(√n)"),
];

pub(super) fn job() -> Job {
    Job {
        name: "solve".to_owned(),
        title: "Solving a recurrence of each family, from its text".to_owned(),
        unit: "solves",
        sizes: vec![Size::from(1)],
        entrants: FAMILIES.map(entrant).into(),
        yardstick: None,
    }
}

fn entrant((name, text, answer): (&str, &'static str, &'static str)) -> Entrant {
    Entrant::new(name, Role::Rung, move |size| {
        let solution = dc_core::solve(text)?.to_string();
        ensure!(solution.starts_with(answer), "{text} gives {solution}, not {answer}");
        let call = move |solves: &mut u64| {
            (0..*solves).filter(|_| black_box(dc_core::solve(black_box(text))).is_ok()).count()
        };
        Ok(local(size.long, call, |_, solved| solved as u64))
    })
}
