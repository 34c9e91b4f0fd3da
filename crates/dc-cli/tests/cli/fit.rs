//! `divconq fit`

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_mentions};

fn fitted(table: &str) -> (String, Value) {
    let answer = |line| Sandbox::new().answer_given(line, table.as_bytes());
    (answer("fit -"), serde_json::from_str(&answer("fit - --json")).unwrap())
}

#[test]
fn exact_counts_get_their_class_and_a_warning_about_the_exponent() {
    let (text, json) = fitted("n,comparisons\n2,1\n4,5\n8,17\n16,49\n32,129\n64,321\n128,769\n");
    assert_mentions(
        &text,
        "The costs follow a formula of order n log n exactly.\nOne exponent misleads",
    );
    assert_eq!(json["classes"], json!([{"name": "n log n", "scatter": 0.0}]));
    assert_eq!((&json["exact"], &json["separating_size"]), (&json!(true), &Value::Null));
    assert!(json["curvature"][0].as_f64() > json["curvature"][1].as_f64());
}

#[test]
fn the_exponent_and_interval_match_a_calculation_by_hand() {
    // In base 2 the points are (0, 0), (1, 2), (2, 3): slope 3/2, end residuals −1/6, leverage 5/6.
    let (text, json) = fitted("1 1\n2 4\n4 8\n4 8\n");
    let margin = 12.7062 * 2f64.sqrt() / 2.0;
    let found = [&json["interval"][0], &json["exponent"], &json["interval"][1]];
    for (found, expected) in found.into_iter().zip([1.5 - margin, 1.5, 1.5 + margin]) {
        assert!((found.as_f64().unwrap() - expected).abs() < 1e-9, "{json}");
    }
    assert_eq!((&json["rows"], &json["sizes"]), (&json!(4), &json!(3)));
    assert_mentions(&text, "weak evidence");
}

#[test]
fn a_narrow_range_is_told_how_far_to_go() {
    let (text, json) = fitted("1000 10.1\n1500 15.4\n2000 22.3\n3000 33.9\n4000 48.6\n6000 74.0\n");
    assert_mentions(&text, "the data cannot tell ");
    assert_mentions(&text, "Doubling n up to about");
    assert_mentions(&json["classes"].to_string(), r#""n log n""#);
    assert_mentions(&json["classes"].to_string(), r#""n""#);
    assert!(json["separating_size"].as_f64() > Some(6000.0));
}

#[test]
fn what_has_no_logarithm_is_refused_at_its_cell() {
    let sandbox = Sandbox::new();
    for (table, cause) in [
        ("n,t\n1,0\n2,1\n", "line 2, column 2 (`t`): expected a cost above 0, found `0`"),
        ("n,t\n1,1\n-2,1\n", "line 3, column 1 (`n`): expected a size of at least 1, found `-2`"),
        ("n,t\n1,1\n2,2\n2,3\n", "t.csv: a fit needs at least 3 distinct sizes, but found 2"),
        ("n,t\n", "but found 0"),
        ("", "but found 0"),
    ] {
        assert_mentions(&sandbox.write("t.csv", table).error(1, "fit t.csv"), cause);
    }
}
