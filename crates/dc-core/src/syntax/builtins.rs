//! The built-in functions, with their bases, powers and unbracketed operands.

use num_traits::{One, Zero};

use super::parser::Parser;
use super::token::{Bracket, Builtin, Kind, Token};
use super::{Expr, Op};
use crate::{Error, Result};

impl Parser<'_> {
    fn pair(&mut self) -> Result<[Expr; 2]> {
        let start = self.here().start;
        let items = match self.peek() {
            Some(Kind::Open(Bracket::Round)) => self.list()?,
            _ => vec![self.primary()?, self.primary()?],
        };
        items.try_into().map_err(|_| Error::syntax("expected two arguments", self.since(start)))
    }

    pub(super) fn builtin(&mut self, builtin: &Builtin) -> Result<Expr> {
        let root = |radicand, degree| Expr::new(Op::Pow, [radicand, Expr::integer(1).over(degree)]);
        Ok(match builtin {
            Builtin::Plain(op @ (Op::Log | Op::Lg | Op::Ln | Op::Sin | Op::Cos)) => {
                self.elementary_function(op.clone())?
            }
            Builtin::Plain(Op::Sqrt) => {
                let is_degree = self.peek() == Some(&Kind::Open(Bracket::Square));
                let first = self.primary()?;
                match is_degree && self.peek() == Some(&Kind::Open(Bracket::Curly)) {
                    true => root(self.primary()?, first),
                    false => first.inside(Op::Sqrt),
                }
            }
            Builtin::Plain(Op::Max | Op::Min) if self.peek() == Some(&Kind::Sign('_')) => {
                let reason =
                    "it takes a maximum or minimum over all splits; give the extreme split";
                return Err(Error::declined(reason).at(self.previous()));
            }
            Builtin::Plain(op @ (Op::Max | Op::Min)) => Expr::new(op.clone(), self.list()?),
            Builtin::Plain(op) => self.bracket()?.inside(op.clone()),
            Builtin::CubeRoot => root(self.primary()?, Expr::integer(3)),
            Builtin::Exp => Expr::new(Op::Pow, [Expr::constant("e"), self.bracket()?]),
            Builtin::Fraction => Expr::new(Op::Div, [self.primary()?, self.primary()?]),
            Builtin::Power => Expr::new(Op::Pow, self.pair()?),
            Builtin::Binomial => {
                let [all, chosen] = self.pair()?;
                let others = all.clone().minus(chosen.clone()).inside(Op::Factorial);
                all.inside(Op::Factorial).over(chosen.inside(Op::Factorial).times(others))
            }
            Builtin::Sum => self.summation()?,
        })
    }

    /// A logarithm, sine or cosine, with any base and power, and an operand that needs no bracket.
    fn elementary_function(&mut self, mut op: Op) -> Result<Expr> {
        let start = self.previous().start;
        let is_logarithm = !matches!(op, Op::Sin | Op::Cos);
        let (mut base, mut exponent) = (None, None);
        loop {
            if is_logarithm && self.eat_star() {
                op = Op::LogStar;
            } else if is_logarithm && base.is_none() && self.eat(&Kind::Sign('_')) {
                base = Some(self.script()?);
            } else if exponent.is_none() && self.eat(&Kind::Sign('^')) {
                if self.peek() == Some(&Kind::Open(Bracket::Curly))
                    && self.ahead(1) == Some(&Kind::Open(Bracket::Round))
                {
                    return Err(self.ambiguous(start, "log log n or (log n)^2"));
                }
                exponent = Some(self.script()?);
            } else if op == Op::Log && base.is_none() && self.at_glued_base(start)? {
                base = Some(self.primary()?);
            } else {
                break;
            }
        }
        let mut operands = self.operand(start)?;
        if op == Op::Log && base.is_none() && operands.len() == 2 {
            base = operands.pop();
        }
        let Ok([operand]) = <[Expr; 1]>::try_from(operands) else {
            return Err(Error::syntax("expected one argument", self.since(start)));
        };
        let value = match base.filter(|_| op != Op::LogStar) {
            Some(base) => Expr::new(Op::LogBase, [base, operand]),
            None => operand.inside(op),
        };
        let value = value.with_span(self.since(start));
        Ok(exponent.into_iter().fold(value, |value, power| Expr::new(Op::Pow, [value, power])))
    }

    /// A subscript or superscript of a function's name.
    pub(super) fn script(&mut self) -> Result<Expr> {
        if let Some(Kind::Constant(name)) = self.peek() {
            self.skip(1);
            return Ok(Expr::constant(name));
        }
        let negative = self.eat(&Kind::Sign('-'));
        self.primary().map(|script| if negative { script.inside(Op::Neg) } else { script })
    }

    /// Reads the star of `log*`, `log^*` or `log^{*}`.
    fn eat_star(&mut self) -> bool {
        let length = match [0, 1, 2, 3].map(|count| self.ahead(count)) {
            [Some(Kind::Sign('*')), ..] => 1,
            [Some(Kind::Sign('^')), Some(Kind::Sign('*')), ..] => 2,
            [
                Some(Kind::Sign('^')),
                Some(Kind::Open(_)),
                Some(Kind::Sign('*')),
                Some(Kind::Close(_)),
            ] => 4,
            _ => 0,
        };
        self.skip(length);
        length > 0
    }

    /// Whether the next token is the base in `log2(n)` or `log10 n`.
    fn at_glued_base(&self, start: usize) -> Result<bool> {
        match self.rest() {
            [Token { kind: Kind::Number(_), spaced: false, .. }, next, ..] => match next.kind {
                Kind::Variable if !next.spaced => {
                    Err(self.ambiguous(start, "log_2 n, log^2 n or log(2n)"))
                }
                Kind::Variable | Kind::Open(_) | Kind::Number(_) => Ok(true),
                _ => Ok(false),
            },
            _ => Ok(false),
        }
    }

    /// What a logarithm applies to: a bracket, one power, or a number against the variable.
    fn operand(&mut self, start: usize) -> Result<Vec<Expr>> {
        if matches!(self.peek(), Some(Kind::Open(_))) {
            return self.list();
        }
        let first = self.power()?;
        match (first.op(), self.peek()) {
            (Op::Number(value), Some(Kind::Variable)) if !value.is_zero() && !value.is_one() => {
                if !self.is_glued() {
                    return Err(self.ambiguous(start, "log_2 n or log(2n)"));
                }
                Ok(vec![Expr::new(Op::Mul, [first, self.power()?])])
            }
            (Op::Constant(_), Some(Kind::Variable)) => {
                Err(self.ambiguous(start, "log_b n or log(b n)"))
            }
            _ => Ok(vec![first]),
        }
    }
}
