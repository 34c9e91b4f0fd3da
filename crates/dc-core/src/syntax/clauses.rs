//! Sorts the clauses of the input into equations, their conditions, and definitions.

use num_traits::{Signed, ToPrimitive};

use super::parser::Parser;
use super::token::{Comparison, Kind, Token};
use super::{Expr, Op};
use crate::error::Span;
use crate::{Error, Relation, Result};

#[derive(Debug, Default)]
pub(crate) struct Clauses {
    pub(crate) equations: Vec<Equation>,
    /// Constants and other functions, such as `a = 2` and `f(n) = n`, as (name or call, value).
    pub(crate) definitions: Vec<(Expr, Expr)>,
}

/// A clause about the recurrence's own function.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) left: Expr,
    pub(crate) relation: Relation,
    pub(crate) right: Expr,
    /// It holds where any of these does. None means wherever no other equation holds.
    pub(crate) conditions: Vec<Condition>,
}

/// The sizes at which an equation holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    At(i64),
    UpTo(i64),
    From(i64),
    /// Below a threshold that is not given.
    Small,
}

/// Thresholds stay far enough from the ends of `i64` for any shift to be added.
const LARGEST_THRESHOLD: i64 = 1 << 60;

pub(super) fn parse(parser: &mut Parser) -> Result<Clauses> {
    let mut sorter = Sorter::default();
    loop {
        while parser.peek().is_some_and(Kind::ends_clause) {
            parser.skip(1);
        }
        if parser.peek().is_none() {
            return sorter.finish();
        }
        if !sorter.remark(parser)? {
            sorter.clause(parser)?;
        }
    }
}

#[derive(Default)]
struct Sorter {
    clauses: Clauses,
    /// Conditions that came before their equation.
    waiting: Option<(Vec<Condition>, Span)>,
    /// The sides of clauses such as `n = 2^k`, whose letters are not constants.
    tied_to_size: Vec<Expr>,
}

impl Sorter {
    /// Skips prose such as "n is a power of 2" or "c is a constant", and tells whether it did.
    fn remark(&mut self, parser: &mut Parser) -> Result<bool> {
        let rest = parser.rest();
        let clause = &rest[..rest.iter().take_while(|token| !token.kind.ends_clause()).count()];
        let find = |words: &[&str]| clause.iter().find(|token| token.kind.is_word(words));
        let has_call = clause.iter().any(|token| token.kind == Kind::Function);
        let compares = clause.iter().any(|token| matches!(token.kind, Kind::Comparison(_)));
        if has_call && (compares || find(&["is"]).is_none()) {
            return Ok(false);
        }
        if let Some(word) = find(&["even", "odd"]) {
            return Err(
                Error::declined("it depends on the parity of the size").at(word.span.clone())
            );
        }
        let is_prose = |token: &Token| matches!(token.kind, Kind::Word(_));
        let harmless = &[
            "is",
            "are",
            "be",
            "some",
            "of",
            "exact",
            "positive",
            "constant",
            "constants",
            "power",
            "large",
            "small",
            "sufficiently",
            "enough",
        ];
        let is_harmless = |token: &Token| !is_prose(token) || token.kind.is_word(harmless);
        let is_lone_operand = clause.len() == 1 && clause[0].kind.is_word(&["constant"]);
        if !clause.iter().any(is_prose) || !clause.iter().all(is_harmless) || is_lone_operand {
            return Ok(false);
        }
        let start = parser.here().start;
        parser.skip(clause.len());
        if has_call {
            let (left, right) = (parser.names.call(parser.names.size()), Expr::integer(1));
            self.equation(left, Relation::Equal, right.inside(Op::Theta));
        } else if find(&["small"]).is_some() {
            self.attach(vec![Condition::Small], parser, start)?;
        }
        Ok(true)
    }

    fn clause(&mut self, parser: &mut Parser) -> Result<()> {
        let start = parser.here().start;
        let chain = Chain::parse(parser)?;
        let own_call = Op::Call(parser.names.function.clone());
        if chain.comparisons.is_empty() {
            self.lone_expression(&chain.sides[0], parser)?;
        } else if chain.sides.iter().any(|side| side.has(|op| *op == own_call)) {
            self.equations(chain)?;
        } else if chain.sides.iter().any(Expr::is_variable) && !chain.defines_something() {
            if chain.comparisons == [Comparison::Equal] {
                self.tied_to_size.extend(chain.sides.clone());
            }
            let conditions = conditions(chain, parser)?;
            return self.attach(conditions, parser, start);
        } else {
            self.definition(chain)?;
        }
        match parser.peek() {
            Some(kind) if !kind.ends_clause() => Err(parser.unexpected("a sign or the end")),
            _ => Ok(()),
        }
    }

    fn equation(&mut self, left: Expr, relation: Relation, right: Expr) {
        let waiting = self.waiting.take_if(|_| left.has_variable());
        let conditions = waiting.map_or(Vec::new(), |(conditions, _)| conditions);
        self.clauses.equations.push(Equation { left, relation, right, conditions });
    }

    /// A further case of the equation before it, or a right side with no left.
    fn lone_expression(&mut self, right: &Expr, parser: &Parser) -> Result<()> {
        match self.clauses.equations.iter().rfind(|equation| equation.left.has_variable()) {
            Some(last) => self.equation(last.left.clone(), last.relation, right.clone()),
            None if right.has_call() && right.has_variable() => {
                let left = parser.names.call(parser.names.size());
                self.equation(left, Relation::Equal, right.clone());
            }
            None => return Err(Error::syntax("expected an equation", right.span())),
        }
        Ok(())
    }

    /// One equation, or several base cases with one value: `T(0) = T(1) = 1`.
    fn equations(&mut self, Chain { mut sides, mut comparisons }: Chain) -> Result<()> {
        if let [left, right] = &sides[..]
            && right.is_call()
            && (!left.has_call()
                || (right.args()[0].is_variable() && !left.is_call() && *left.op() == Op::Add))
        {
            sides.reverse();
            comparisons[0] = comparisons[0].reversed();
        }
        let relation = match comparisons[0] {
            Comparison::Equal => Relation::Equal,
            Comparison::Less | Comparison::AtMost => Relation::AtMost,
            Comparison::Greater | Comparison::AtLeast => Relation::AtLeast,
        };
        let value = sides.remove(sides.len() - 1);
        let is_list = sides.iter().all(|side| side.is_call() && !side.has_variable())
            && comparisons.iter().all(|&comparison| comparison == comparisons[0]);
        if sides.len() > 1 && !is_list {
            return Err(Error::syntax("expected one equation, but this is a chain", value.span()));
        }
        sides.into_iter().for_each(|side| self.equation(side, relation, value.clone()));
        Ok(())
    }

    /// `a = 2` or `f(n) = n`. A range such as `0 < α < 1` is dropped: answers hold for all values.
    fn definition(&mut self, chain: Chain) -> Result<()> {
        for (left, comparison, right) in chain.links() {
            let is_name = |side: &Expr| matches!(side.op(), Op::Constant(_));
            let is_function = left.is_call() && left.args()[0].is_variable();
            if comparison == Comparison::Equal && (is_name(left) || is_function) {
                self.clauses.definitions.push((left.clone(), right.clone()));
                continue;
            }
            let span = left.span().start..right.span().end;
            let larger = match comparison {
                _ if !is_name(left) && !is_name(right) => None,
                Comparison::Less | Comparison::AtMost => Some(right),
                Comparison::Greater | Comparison::AtLeast => Some(left),
                Comparison::Equal => None,
            };
            match larger.map(Expr::as_rational) {
                None => return Err(Error::syntax("this clause is not about the recurrence", span)),
                Some(Some(limit)) if !limit.is_positive() => {
                    return Err(Error::declined("named constants must be positive").at(span));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// Gives conditions to the equation before them if it can take them, or else to the next.
    fn attach(&mut self, conditions: Vec<Condition>, parser: &Parser, start: usize) -> Result<()> {
        let leads = parser.peek() == Some(&Kind::Sign(':'));
        let is_point = |condition: &Condition| matches!(condition, Condition::At(_));
        match self.clauses.equations.last_mut().filter(|last| last.left.has_variable() && !leads) {
            _ if conditions.is_empty() => {}
            Some(last) if last.conditions.is_empty() => last.conditions = conditions,
            // "for n = 0 and n = 1", unless another equation follows to claim it.
            Some(last)
                if last.conditions.iter().chain(&conditions).all(is_point)
                    && parser.rest().iter().all(|token| token.kind.ends_clause()) =>
            {
                last.conditions.extend(conditions);
            }
            _ if self.waiting.is_some() => return Err(stray_condition(parser.since(start))),
            _ => self.waiting = Some((conditions, parser.since(start))),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Clauses> {
        let is_tied = |part: &Expr| matches!(part.op(), Op::Constant(name) if self.tied_to_size.iter().any(|side| side.has_constant(name)));
        if let Some(letter) =
            self.clauses.equations.iter().find_map(|equation| equation.right.find(&is_tied))
        {
            let reason = format!("{letter} changes with the size; write it in terms of the size");
            return Err(Error::declined(reason).at(letter.span()));
        }
        if let Some((conditions, span)) = self.waiting {
            let mut equations = self.clauses.equations.iter_mut();
            match equations.find(|open| open.left.has_variable() && open.conditions.is_empty()) {
                Some(equation) => equation.conditions = conditions,
                None => return Err(stray_condition(span)),
            }
        }
        Ok(self.clauses)
    }
}

fn stray_condition(span: Span) -> Error {
    Error::syntax("cannot tell which equation this condition belongs to", span)
}

/// Expressions with comparisons between them.
struct Chain {
    sides: Vec<Expr>,
    comparisons: Vec<Comparison>,
}

impl Chain {
    fn parse(parser: &mut Parser) -> Result<Self> {
        let mut chain = Self { sides: vec![parser.expression()?], comparisons: Vec::new() };
        while let Some(&Kind::Comparison(comparison)) = parser.peek() {
            parser.skip(1);
            chain.comparisons.push(comparison);
            chain.sides.push(parser.expression()?);
        }
        Ok(chain)
    }

    fn defines_something(&self) -> bool {
        self.comparisons == [Comparison::Equal]
            && matches!(self.sides[0].op(), Op::Constant(_) | Op::Call(_))
    }

    fn links(&self) -> impl Iterator<Item = (&Expr, Comparison, &Expr)> {
        (self.sides.windows(2).zip(&self.comparisons))
            .map(|(pair, &sign)| (&pair[0], sign, &pair[1]))
    }

    /// The sizes that the chain describes, or none if it only says that they are large.
    fn condition(&self) -> Result<Option<Condition>> {
        let mut found = None;
        for (left, comparison, right) in self.links() {
            let (comparison, limit) = match (left.is_variable(), right.is_variable()) {
                (true, _) => (comparison, right),
                (_, true) => (comparison.reversed(), left),
                _ => continue,
            };
            let Some(value) = limit.as_rational() else {
                if matches!(comparison, Comparison::Less | Comparison::AtMost) {
                    return Ok(Some(Condition::Small));
                }
                continue;
            };
            let whole = |value: crate::algebra::Rational| {
                (value
                    .to_i64()
                    .filter(|size| size.unsigned_abs() < LARGEST_THRESHOLD.unsigned_abs()))
                .ok_or_else(|| {
                    Error::too_large(LARGEST_THRESHOLD, "in a condition").at(limit.span())
                })
            };
            // Of "1 ≤ n ≤ 3", the upper limit is what matters.
            found = Some(match comparison {
                Comparison::Less => return Ok(Some(Condition::UpTo(whole(value.ceil())? - 1))),
                Comparison::AtMost => return Ok(Some(Condition::UpTo(whole(value.floor())?))),
                Comparison::Equal if value.is_integer() => Condition::At(whole(value)?),
                Comparison::Equal => {
                    return Err(Error::syntax("sizes are whole numbers", limit.span()));
                }
                Comparison::AtLeast => Condition::From(whole(value.ceil())?),
                Comparison::Greater => Condition::From(whole(value.floor())? + 1),
            });
        }
        Ok(found)
    }
}

/// A condition and its alternatives: `n = 0 or n = 1`, `n = 0, 1`, `n = 2, 3, …`.
fn conditions(first: Chain, parser: &mut Parser) -> Result<Vec<Condition>> {
    let mut found = Vec::from_iter(first.condition()?);
    loop {
        let is_or = parser.peek().is_some_and(|kind| kind.is_word(&["or"]));
        let is_listed = is_or || parser.peek() == Some(&Kind::Sign(','));
        match (found.first(), parser.ahead(1), parser.ahead(2)) {
            (Some(&Condition::At(least)), Some(Kind::Ellipsis), _) if is_listed => {
                parser.skip(2);
                return Ok(vec![Condition::From(least)]);
            }
            (
                Some(Condition::At(_)),
                Some(Kind::Number(_)),
                None | Some(Kind::Break | Kind::Sign(',')),
            ) if is_listed => {
                parser.skip(1);
                let sides = vec![parser.names.size(), parser.primary()?];
                found.extend(Chain { sides, comparisons: vec![Comparison::Equal] }.condition()?);
            }
            _ if is_or => {
                parser.skip(1);
                found.extend(Chain::parse(parser)?.condition()?);
            }
            _ => return Ok(found),
        }
    }
}
