//! The spellings of a sum: LaTeX, computer algebra, Python, and a row of dots.

use super::parser::Parser;
use super::token::{Bracket, Comparison, Kind};
use super::{Expr, Op};
use crate::error::NOWHERE;
use crate::{Error, Result};

const COMMA: &Kind = &Kind::Sign(',');
const EQUALS: &Kind = &Kind::Comparison(Comparison::Equal);
const OPEN: &Kind = &Kind::Open(Bracket::Round);
const CLOSE: &Kind = &Kind::Close(Bracket::Round);

struct Limits {
    index: String,
    from: Expr,
    to: Expr,
}

impl Limits {
    fn sum(self, summand: Expr) -> Expr {
        Expr::new(Op::Sum(self.index), [self.from, self.to, summand])
    }
}

impl Parser<'_> {
    /// Reads what follows `sum` or `Σ`.
    pub(super) fn summation(&mut self) -> Result<Expr> {
        if self.eat(&Kind::Sign('_')) {
            return Ok(self.scripted_limits()?.sum(self.product()?));
        }
        self.expect(OPEN, "the limits of the sum, as in sum_{k=0}^{n-1}")?;
        if self.ahead(1) == Some(EQUALS) {
            let limits = self.listed_limits()?;
            let summand = if self.eat(COMMA) { Some(self.expression()?) } else { None };
            self.expect(CLOSE, "a closing bracket")?;
            return Ok(limits.sum(summand.map_or_else(|| self.product(), Ok)?));
        }
        let summand = self.expression()?;
        if !self.eat(&Kind::For) {
            self.expect(COMMA, "the limits of the sum, as in sum(T(k), k = 0..n-1)")?;
        }
        let limits = self.listed_limits()?;
        self.expect(CLOSE, "a closing bracket")?;
        Ok(limits.sum(summand))
    }

    fn index(&mut self) -> Result<String> {
        let Some(Kind::Constant(name)) = self.peek() else {
            return Err(self.unexpected("the index of the sum"));
        };
        self.skip(1);
        Ok(name.clone())
    }

    /// `{k=0}^{n-1}`, `{0 ≤ k < n}` or `{k < n}`.
    fn scripted_limits(&mut self) -> Result<Limits> {
        let Some(&Kind::Open(bracket)) = self.peek() else {
            return Err(self.unexpected("limits such as {k=0}^{n-1}"));
        };
        self.skip(1);
        if self.ahead(1) == Some(EQUALS) {
            let index = self.index()?;
            self.skip(1);
            let from = self.expression()?;
            self.expect(&Kind::Close(bracket), "a closing bracket")?;
            self.expect(&Kind::Sign('^'), "the upper limit of the sum")?;
            return Ok(Limits { index, from, to: self.script()? });
        }
        let from = match self.peek() {
            Some(Kind::Constant(_)) => Expr::integer(0),
            _ => self.expression()?.plus(self.strictness()?).tidied(),
        };
        let (index, excluded) = (self.index()?, self.strictness()?);
        let to = self.expression()?.minus(excluded).tidied();
        self.expect(&Kind::Close(bracket), "a closing bracket")?;
        Ok(Limits { index, from, to })
    }

    /// Reads `<` as 1 and `≤` as 0: how far the limit lies outside the range.
    fn strictness(&mut self) -> Result<Expr> {
        if self.eat(&Kind::Comparison(Comparison::Less)) {
            return Ok(Expr::integer(1));
        }
        self.expect(&Kind::Comparison(Comparison::AtMost), "< or ≤")?;
        Ok(Expr::integer(0))
    }

    /// `k = 0..n-1`, `k = 0 to n-1`, `k, 0, n-1` or `k in range(n)`.
    fn listed_limits(&mut self) -> Result<Limits> {
        let index = self.index()?;
        let is_word = |count, word| self.ahead(count).is_some_and(|kind| kind.is_word(&[word]));
        if is_word(0, "in") && is_word(1, "range") {
            self.skip(2);
            let start = self.here().start;
            let (from, end) = match &self.list()?[..] {
                [end] => (Expr::integer(0), end.clone()),
                [from, end] => (from.clone(), end.clone()),
                _ => return Err(Error::declined("its sum has a stride").at(self.since(start))),
            };
            return Ok(Limits { index, from, to: end.minus(Expr::integer(1)).tidied() });
        }
        if !self.eat(COMMA) {
            self.expect(EQUALS, "the lower limit of the sum")?;
        }
        let from = self.expression()?;
        if !self.eat(COMMA) && !self.eat(&Kind::Ellipsis) {
            self.expect(&Kind::Through, "the upper limit of the sum")?;
        }
        Ok(Limits { index, from, to: self.expression()? })
    }

    /// Replaces `T(n−1) + T(n−2) + … + T(1)` by a sum. The dots stood before `terms[gap]`.
    pub(super) fn fill_gap(&self, terms: &mut Vec<Expr>, gap: usize) -> Result<()> {
        let is_own_call = |term: &&Expr| *term.op() == Op::Call(self.names.function.clone());
        let first = gap - terms[..gap].iter().rev().take_while(is_own_call).count();
        let end = gap + terms[gap..].iter().take_while(is_own_call).count();
        let sizes: Vec<&Expr> = terms[first..end].iter().map(|call| &call.args()[0]).collect();
        let (before, after) = sizes.split_at(gap - first);
        let (Some(&head), Some(&tail)) = (before.first(), after.last()) else {
            return Err(Error::syntax("the dots must stand between two calls", NOWHERE));
        };
        let (from, to, step) = if head.has_variable() { (tail, head, -1) } else { (head, tail, 1) };
        let counts_by_one = (before.windows(2).chain(after.windows(2)))
            .all(|pair| pair[1].clone().minus(pair[0].clone()).as_integer() == Some(step));
        if !counts_by_one || from.as_integer().is_none() || to.as_shift().is_none() {
            return Err(Error::declined("the calls around the dots do not count down by one"));
        }
        let index =
            if self.names.variable == "k" || self.names.function == "k" { "j" } else { "k" };
        let limits = Limits { index: index.into(), from: from.clone(), to: to.clone() };
        terms.splice(first..end, [limits.sum(self.names.call(Expr::constant(index)))]);
        Ok(())
    }
}
