//! Problems on integers.

mod int_divrem;
mod int_gcd;
mod int_mul;
mod int_pow;
mod int_product;
mod int_radix;
mod int_series;
mod int_sqrt;
mod int_square;
mod pow;

use crate::Problem;

pub(super) fn problems() -> Vec<Problem> {
    vec![
        int_mul::problem(),
        int_square::problem(),
        int_divrem::problem(),
        int_sqrt::problem(),
        int_gcd::problem(),
        int_radix::print(),
        int_radix::parse(),
        int_pow::problem(),
        int_product::problem(),
        int_product::factorial(),
        int_series::problem(),
        int_series::fibonacci(),
        pow::problem(),
    ]
}

#[cfg(test)]
mod tests {
    use dc_bigint::{common_divisor, division, powers, products, radix, roots};

    fn assert_listed(problem: &str, methods: impl Iterator<Item = impl std::fmt::Display>) {
        for method in methods {
            crate::find(&format!("{problem}/{method}")).unwrap();
        }
    }

    #[test]
    fn every_method_has_the_name_of_its_entry() {
        assert_listed("int-divrem", division::Method::all());
        assert_listed("int-sqrt", roots::Method::all());
        assert_listed("int-gcd", common_divisor::Method::all());
        assert_listed("int-print", radix::Method::all());
        assert_listed("int-parse", radix::Method::all());
        assert_listed("int-pow", powers::Method::all());
        assert_listed("int-product", products::Method::all());
    }
}
