use crate::{rows, solved};

#[test]
fn the_steps_state_what_a_marker_looks_for() {
    let table = "2T(n/2) + O(log n) => 1 ≤ log n ≤ √n
         3T(n/2) + n => a = 3 and b = 2
         3T(n/2) + n => log₂ 3 ≈ 1.585
         3T(n/2) + n => Bottom-heavy (case 1)
         2T(n/2) + n => Steady (case 2)
         7T(n/4) + n² => Regularity holds: a f(n/b) / f(n) → 7/16
         2T(n/2) + n/log n => classroom three-case theorem does not apply
         T(n/2)/2 + n => asks for a ≥ 1
         T(n/2) + n(3 + sin n) => need not be regular
         T(⌈n/5⌉) + T(7n/10 + 6) + n => (1/5)^p + (7/10)^p = 1
         T(⌈n/5⌉) + T(7n/10 + 6) + n => Rounding and offsets
         3T(n-1) + 3^n => resonance
         T(n) = 7T(n-1) - 10T(n-2), T(0) = 1, T(1) = 2 => cancel the factor x − 5
         2T(√n) + log n => S(m) = 2S(m/2) + m
         T(n+1) - T(n) = n => T(n) = (n − 1) + T(n − 1)
         f(n) = f(n/2) + n => F(n) = n
         3T(n/2) + n^(log 3) => taken to be 2";
    for (text, words) in rows(table) {
        let solution = solved(text);
        let steps = solution.steps();
        assert!(steps.iter().any(|step| step.text.contains(words)), "{text}: {steps:#?}");
        for latex in steps.iter().map(|step| &step.latex) {
            let count = |c| latex.matches(c).count();
            assert!(latex.is_ascii() && count('$') % 2 == 0 && count('{') == count('}'), "{latex}");
        }
    }
}
