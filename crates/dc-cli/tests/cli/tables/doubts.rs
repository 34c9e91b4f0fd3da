//! Where a table could be read in two ways, the reader is right or says what it did.

use super::{json, refusal, run};
use crate::sandbox::{Sandbox, assert_mentions};

#[test]
fn a_number_with_two_readings_is_read_alike_however_late_it_comes() {
    for rows in [2, 2500] {
        let table = |price: &str| {
            format!("count;price\n{}1.250;{price}\n", format!("100;{price}\n").repeat(rows))
        };
        assert_eq!(run("pareto --max count", table("0,5")).0, "count,price\n1250,0.5\n");
        assert_mentions(&run("pareto --max count", table("5")).1, "as 1.25, taking");
    }
}

#[test]
fn a_list_in_another_column_is_not_rewritten_as_a_number() {
    let table = "gpus,time,error\n\"0,1\",1.5,0.2\n\"2,3\",0.5,0.7\n";
    assert_eq!(run("pareto --min time --min error", table).0, table);
}

#[test]
fn files_are_joined_by_name_in_any_case_or_with_a_note() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a", "width,height\n0,0\n10,1\n")
        .write("b", "Height,Width\n1,20\n")
        .write("c", "u,v\n1,20\n");
    assert_mentions(&sandbox.answer_and_notes("hull a b").0, "\n20,1\n");
    assert_mentions(
        &sandbox.answer_and_notes("hull a c").1,
        "joined column 1 (`u`) to the earlier `width`",
    );
}

#[test]
fn a_line_of_data_in_another_format_is_not_an_empty_table() {
    for line in ["[[0,0],[1,0],[0,1]]", "(0,0) (1,0)", r#"[{"x":0,"y":0},{"x":1,"y":0}]"#] {
        assert_mentions(&refusal(1, "hull", line), "line 1");
    }
}

#[test]
fn a_row_that_is_passed_over_gets_a_note() {
    assert_mentions(&run("inversions", "1O\n3\n2\n1\n").1, "read line 1 as the header");
    assert_mentions(&refusal(1, "hull", "x y\n<1 <2\n1 2\n2 1\n"), "line 2, column 1 (`x`)");
    for table in ["#ff0000 0 0\n#00ff00 5 5\n", "id,x,y\n1,0,0\n#2,9,9\n3,1,9\n"] {
        assert_mentions(&run("hull", table).1, "commented row");
    }
    assert_mentions(&refusal(1, "hull", ",0,1\n0,1.5,2.5\n1,3.5,0.5\n"), "--header");
}

#[test]
fn a_list_under_a_title_is_still_a_column() {
    for table in ["# list\n3 1 2\n", "values\n3 1 2\n"] {
        assert_eq!(json("inversions", table)["count"], 2);
    }
    assert_eq!(json("inversions", "a b c\n3 1 2\n")["rows"], 1);
}
