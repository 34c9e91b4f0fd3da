//! Quotients, roots, gcds, powers and factorials.

use dc_bigint::{common_divisor, division, powers, products, roots};
use num_bigint::BigInt;

use crate::sandbox::{Sandbox, assert_mentions};

#[test]
fn each_command_prints_for_people_and_as_json() {
    let sandbox = Sandbox::new();
    for (line, text, json) in [
        ("divrem -17 5", "quotient:  -3\nremainder: -2", r#""quotient":"-3","remainder":"-2""#),
        (
            "divrem -17 5 --floor",
            "quotient:  -4\nremainder: 3",
            r#""quotient":"-4","remainder":"3""#,
        ),
        (
            "divrem 15 -5 --floor",
            "quotient:  -3\nremainder: 0",
            r#""quotient":"-3","remainder":"0""#,
        ),
        ("sqrt 99", "9", r#""result":"9""#),
        ("sqrt 99 --remainder", "result:    9\nremainder: 18", r#""result":"9","remainder":"18""#),
        ("gcd -1071 462", "21", r#""result":"21""#),
        (
            "gcd 240 46 --extended",
            "result: 2\nx:      -9\ny:      47",
            r#""result":"2","x":"-9","y":"47""#,
        ),
        ("pow -3 5", "-243", r#""result":"-243""#),
        ("pow 0 0", "1", r#""result":"1""#),
        ("pow -1 0x10000000000000001", "-1", r#""result":"-1""#),
        ("pow 4 13 --mod 497", "445", r#""result":"445""#),
        ("pow 3 -1 --mod 10", "7", r#""result":"7""#),
        ("factorial 21", "51090942171709440000", r#""result":"51090942171709440000""#),
        ("mul 6 7", "42", r#""result":"42""#),
        ("mul -6 7 --radix 16", "-2a", r#""result":"-2a","radix":16"#),
    ] {
        assert_eq!(sandbox.answer(&format!("int {line}")), format!("{text}\n"));
        assert_eq!(sandbox.answer(&format!("int {line} --json")), format!("{{{json}}}\n"));
    }
}

#[test]
fn every_method_of_every_command_matches_num_bigint() {
    fn check(line: &str, methods: impl Iterator<Item = impl ToString>, expected: String) {
        for method in methods.map(|method| method.to_string()) {
            let answer = Sandbox::new().answer(&format!("int {line} --method {method}"));
            assert!(answer == format!("{expected}\n"), "{line:.9}, {method}");
        }
    }
    let (a, b) = (BigInt::from(21).pow(700), BigInt::from(-35).pow(251));
    let division = format!("quotient:  {}\nremainder: {}", &a / &b, &a % &b);
    check(&format!("divrem {a} {b}"), division::Method::all(), division);
    check(&format!("sqrt {}", &a - 1), roots::Method::all(), (a.sqrt() - 1_u8).to_string());
    let common = BigInt::from(7).pow(251).to_string();
    check(&format!("gcd {a} {b}"), common_divisor::Method::all(), common);
    check("pow -35 251", powers::Method::all(), b.to_string());
    check("factorial 500", products::Method::all(), (1..=500).product::<BigInt>().to_string());
}

#[test]
fn what_has_no_answer_exits_with_1_and_says_why() {
    let sandbox = Sandbox::new();
    for (line, cause) in [
        ("divrem 1 0", "division by zero"),
        ("sqrt -1", "no square root"),
        ("pow 10 1000000000000", "past the limit of"),
        ("pow 2 0x10000000000000000", "past the limit of"),
        ("pow 2 -1", "exponent is negative"),
        ("pow 2 3 --mod 0", "division by zero"),
        ("pow 2 -1 --mod 4", "no inverse"),
        ("factorial -1", "no factorial"),
        ("factorial 10000000000", "past the limit of"),
        ("factorial 0x10000000000000000", "past the limit of"),
    ] {
        assert_mentions(&sandbox.error(1, &format!("int {line}")), cause);
    }
}

#[test]
fn bad_options_exit_with_2_and_name_the_cause() {
    let sandbox = Sandbox::new();
    for (line, cause) in [
        ("divrem 1 2 --method fft", "burnikel-ziegler"),
        ("gcd 1 2 --extended --method euclid", "cannot be used with"),
        ("pow 1 2 --mod 3 --method squaring", "cannot be used with"),
        ("pow 2 - --mod -", "only one operand"),
        ("sqrt 4 --radix 37", "2..=36"),
        ("convert 4 --from 1", "2..=36"),
        ("convert --jsno", "'--jsno'"),
    ] {
        assert_mentions(&sandbox.error(2, &format!("int {line}")), cause);
    }
}
