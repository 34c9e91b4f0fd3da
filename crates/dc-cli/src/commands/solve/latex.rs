//! The answer as LaTeX to paste into a document. It needs `amsmath`.

use std::io::{self, Write};

use dc_core::{Evaluation, Solution, Tree, Value};

use super::report::Answer;
use super::{table, text};

pub(super) fn write(answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let solution = &answer.solution;
    let recurrence = solution.recurrence();
    writeln!(out, "\\[ {} \\]", recurrence.to_latex())?;
    writeln!(out, "Method: {}.\n\\begin{{enumerate}}", escaped(&text::method(solution)))?;
    for step in solution.steps() {
        writeln!(out, "  \\item {}", step.latex)?;
    }
    writeln!(out, "\\end{{enumerate}}")?;
    let n = escaped(recurrence.names().1);
    let ours = format!("${}$", solution.order().to_latex());
    let other = answer
        .comparison
        .as_ref()
        .map_or(String::new(), |(other, _)| format!("${}$", other.to_latex()));
    let values = answer.values.iter().map(|(size, Evaluation { value, assumptions, .. })| {
        let (function, assumed) =
            (escaped(recurrence.names().0), text::assuming(assumptions, |step| &step.latex));
        let sign = if matches!(value, Value::Exact(_)) { "= " } else { "" };
        format!("{function}({size}) {sign}{}{assumed}.", escaped(&value.to_string()))
    });
    let remarks = [text::ten_times(answer, &n), text::comparison(answer, &n, &ours, &other)];
    for paragraph in remarks.into_iter().flatten().chain(values) {
        writeln!(out, "\n{paragraph}")?;
    }
    answer.tree.iter().try_for_each(|tree| write_tree(solution, tree, out))
}

fn write_tree(solution: &Solution, tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    let assumed = text::assuming(&tree.assumptions, |step| &step.latex);
    writeln!(out, "\nThe recursion tree{assumed}:\n\\begin{{center}}\\begin{{tabular}}{{rrrrr}}")?;
    let rows = table::rows(tree);
    for (index, row) in rows.iter().enumerate() {
        let rule = if index == 0 || index + 2 == rows.len() { " \\hline" } else { "" };
        writeln!(out, "  {} \\\\{rule}", escaped(&row.join(" & ")))?;
    }
    writeln!(out, "\\end{{tabular}}\\end{{center}}")?;
    let mut sums = solution.geometric_sum().into_iter();
    sums.try_for_each(|sum| {
        writeln!(out, "Up to a constant factor the levels add up to ${}$.", sum.latex)
    })
}

/// A name, a title or a number, for LaTeX's text mode.
fn escaped(text: &str) -> String {
    let replacements = [("–", "--"), ("_", "\\_"), ("≈", "$\\approx$"), ("…", "\\dots")];
    replacements.iter().fold(text.to_owned(), |text, (plain, latex)| text.replace(plain, latex))
}
