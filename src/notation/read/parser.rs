//! The expression parser: recursive descent, which evaluates as it goes.
//!
//! ```text
//! sequence = entry {separator entry}        product = power {["*" | "/"] power}
//! entry    = [definition] sum {"=" sum}     power   = {sign} atom ["^" power]
//! sum      = product {sign product}         atom    = number | name | call | fraction | "(" sequence ")"
//! ```

use std::collections::HashMap;

use num_traits::One;

use super::error::{Cause, Limit, MAX_DIGITS, MAX_NESTING, ReadError, Span, abridged};
use super::polynomial::{Arithmetic, MAX_VARIABLES, Polynomial};
use super::sequence::Definition;
use super::token::{Kind, Notes, Token};
use super::value::{Item, Value};
use crate::algebra::{Integer, Rational};

const OPERAND: &str = "a number, a variable or an opening parenthesis";

pub struct Parser<'a> {
    pub tokens: &'a [Token],
    pub at: usize,
    depth: usize,
    /// The depth in exponents, which is counted apart from that in brackets.
    tower: usize,
    /// For each token, whether a name comes at or after it in the same entry.
    name_ahead: Vec<bool>,
    /// The last sign that joined two numbers with a space before it, which a list separated by spaces cannot have.
    pub loose_sign: Option<usize>,
    /// Whether `2.5e6` is meant exactly.
    exact_floats: bool,
    /// The entries of lists so far, which are held to a limit.
    pub entries: usize,
    pub definitions: HashMap<String, Definition>,
    pub variables: Vec<String>,
    pub arithmetic: Arithmetic,
    pub notes: Notes,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], notes: Notes, exact_floats: bool) -> Self {
        let mut name_ahead = vec![false; tokens.len() + 1];
        for (i, token) in tokens.iter().enumerate().rev() {
            let ends_entry = token.is("\n,;") || matches!(token.kind, Kind::Definition(_));
            name_ahead[i] = token.name().is_some() || (name_ahead[i + 1] && !ends_entry);
        }
        Self {
            tokens,
            at: 0,
            depth: 0,
            tower: 0,
            name_ahead,
            loose_sign: None,
            exact_floats,
            entries: 0,
            definitions: HashMap::new(),
            variables: Vec::new(),
            arithmetic: Arithmetic::default(),
            notes,
        }
    }

    pub fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    pub fn eat(&mut self, symbols: &str) -> Option<&'a Token> {
        let token = self.peek().filter(|token| token.is(symbols))?;
        self.at += 1;
        Some(token)
    }

    /// From `start` to the last token read.
    pub fn span_from(&self, start: Span) -> Span {
        [start[0], self.tokens[..self.at].last().map_or(start[1], |last| last.span()[1].max(start[1]))]
    }

    /// Whether a space here ends an entry, as in `1 0 -3`.
    pub fn space_separates(&self, before: &Item) -> bool {
        let Some(next) = self.peek() else { return false };
        let is_sign = next.is("+-") && self.tokens.get(self.at + 1).is_some_and(|operand| !operand.spaced);
        let is_operand = next.number().is_some() || next.opens() || next.kind == Kind::Fraction;
        next.spaced && (is_sign || is_operand) && !self.name_ahead[self.at] && before.is_number()
    }

    fn nested<T>(&mut self, span: Span, parse: impl FnOnce(&mut Self) -> Result<T, ReadError>) -> Result<T, ReadError> {
        if self.depth == MAX_NESTING {
            return Err(Limit::Nesting.at(span));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// `a = b = c` is the pair a − c, b − c, so that `Q₁ = Q₂ = 0` gives Q₁ and Q₂.
    pub fn equations(&mut self) -> Result<Item, ReadError> {
        let first = self.sum()?;
        if !self.peek().is_some_and(|token| token.is("=")) {
            return Ok(first);
        }
        let start = first.span;
        let mut sides = vec![first.into_polynomial()?];
        while self.eat("=").is_some() {
            self.count_entries(1, start)?;
            sides.push(self.sum()?.into_polynomial()?);
        }
        let span = self.span_from(start);
        let common = if sides.len() > 2 && sides[0].0.is_empty() { 0 } else { sides.len() - 1 };
        let common = self.arithmetic.negate(sides.remove(common)).map_err(|limit| limit.at(span))?;
        let subtract =
            |side| self.arithmetic.pay_for_copy(&common).and_then(|()| self.arithmetic.add(side, common.clone()));
        let equations = sides.into_iter().map(subtract).collect::<Result<_, _>>().map_err(|limit| limit.at(span))?;
        Ok(Item::new(Value::Equations(equations), span))
    }

    fn sum(&mut self) -> Result<Item, ReadError> {
        let mut sum = self.product()?;
        while matches!(sum.value, Value::Polynomial(_)) && !self.space_separates(&sum) {
            let Some(sign) = self.peek().filter(|token| token.is("+-")) else { break };
            if sign.spaced {
                self.loose_sign = Some(self.at);
            }
            let (start, term) = (sum.span, self.product()?);
            let place = term.span;
            let total = self.arithmetic.add(sum.into_polynomial()?, term.into_polynomial()?);
            sum = Item::new(Value::Polynomial(total.map_err(|limit| limit.at(place))?), self.span_from(start));
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Item, ReadError> {
        let mut product = self.power()?;
        while let (Value::Polynomial(left), Some(next)) = (&product.value, self.peek()) {
            // A number is no implicit factor: `x 2` and `1 000` are more likely slips than products.
            let after_bracket =
                next.number().is_some() && !next.spaced && self.tokens[self.at - 1].kind == Kind::Close(')');
            let is_implicit = next.name().is_some() || next.opens() || next.kind == Kind::Fraction || after_bracket;
            if self.eat("*/").is_none() && (!is_implicit || self.space_separates(&product)) {
                break;
            }
            if is_implicit
                && self.tokens[..self.at].iter().rev().nth(1).is_some_and(|token| token.is("/"))
                && next.opens()
            {
                self.notes.add("a/b(c) was read as (a/b)·c.");
            }
            let factor = self.power()?;
            let place = factor.span;
            let right = factor.into_polynomial()?;
            let value = if next.is("/") {
                self.arithmetic.divide(left, &right)
            } else {
                self.arithmetic.multiply(left, &right).map_err(Cause::from)
            };
            product =
                Item::new(Value::Polynomial(value.map_err(|cause| cause.at(place))?), self.span_from(product.span));
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Item, ReadError> {
        let first = self.peek().map(Token::span);
        let mut is_negative = false;
        while let Some(sign) = self.eat("+-") {
            is_negative ^= sign.is("-");
        }
        let mut item = self.atom()?;
        if let Some(caret) = self.eat("^") {
            self.tower += 1;
            let exponent = if self.tower > MAX_NESTING { Err(Limit::Nesting.at(caret.span())) } else { self.power() };
            self.tower -= 1;
            let exponent = exponent?.into_polynomial()?;
            let span = self.span_from(item.span);
            let value = self.arithmetic.power(&item.into_polynomial()?, &exponent).map_err(|cause| cause.at(span))?;
            item = Item::new(Value::Polynomial(value), span);
        }
        let span = self.span_from(first.unwrap_or(item.span));
        if is_negative {
            let value = self.arithmetic.negate(item.into_polynomial()?).map_err(|limit| limit.at(span))?;
            item = Item::new(Value::Polynomial(value), span);
        }
        Ok(item)
    }

    pub fn atom(&mut self) -> Result<Item, ReadError> {
        let Some(token) = self.peek() else {
            let end = self.tokens.last().map_or(0, |last| last.span()[1]);
            return Err(Cause::Expected { expected: OPERAND, found: "the end of the input".to_owned() }.at([end, end]));
        };
        self.at += 1;
        let span = token.span();
        let value = match &token.kind {
            Kind::Number(text) => Polynomial::constant(self.number(text).map_err(|cause| cause.at(span))?),
            Kind::Name(name) if self.is_variable(name) => self.variable(name, span)?,
            Kind::Name(name) => return self.nested(span, |parser| parser.named(name, span)),
            Kind::Open(_) => return Ok(Item::list(self.bracketed(token)?, self.span_from(span))),
            Kind::Fraction => {
                let numerator = self.nested(span, Self::atom)?.into_polynomial()?;
                let denominator = self.nested(span, Self::atom)?;
                let place = denominator.span;
                self.arithmetic.divide(&numerator, &denominator.into_polynomial()?).map_err(|cause| cause.at(place))?
            }
            _ => return Err(token.unexpected(OPERAND)),
        };
        Ok(Item::new(Value::Polynomial(value), self.span_from(span)))
    }

    /// The entries after `open`, which has been read, up to its closing bracket.
    pub fn bracketed(&mut self, open: &Token) -> Result<Vec<Item>, ReadError> {
        let Kind::Open(wanted) = open.kind else { return Err(open.unexpected("an opening parenthesis")) };
        let items = self.nested(open.span(), Self::sequence)?;
        match self.peek().map(|token| &token.kind) {
            Some(&Kind::Close(found)) if found == wanted || found == '.' || wanted == '.' => self.at += 1,
            // The brace before a system of equations has no partner.
            None if wanted == '}'
                && items.len() > 1
                && items.iter().all(|item| matches!(item.value, Value::Equations(_))) => {}
            _ => return Err(Cause::Unclosed(wanted).at(open.span())),
        }
        Ok(items)
    }

    pub fn variable(&mut self, name: &str, span: Span) -> Result<Polynomial, ReadError> {
        let index = self.variables.iter().position(|known| known == name).unwrap_or(self.variables.len());
        if index == MAX_VARIABLES {
            return Err(Cause::Variables(format!("{}, …", self.variables.join(", "))).at(span));
        }
        if index == self.variables.len() {
            self.variables.push(name.to_owned());
        }
        Ok(Polynomial::variable(index))
    }

    fn number(&mut self, text: &str) -> Result<Rational, Cause> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.len() + decimals.len() > MAX_DIGITS || exponent.len() > 9 {
            return Err(Limit::Digits.into());
        }
        let integer = |digits: &str| digits.parse::<Integer>().unwrap_or_default();
        if whole.len() == text.len() {
            return Ok(integer(text).into());
        }
        let is_scientific = mantissa.len() < text.len();
        let hides_digits = integer(exponent) > decimals.len().into();
        if hides_digits && !self.exact_floats && (!decimals.is_empty() || exponent.starts_with('+')) {
            return Err(Cause::Rounded(abridged(text)));
        }
        let ten = Rational::from(Integer::from(10));
        let scale = self.arithmetic.power_of_number(ten, &(integer(exponent) - decimals.len()))?;
        let value =
            self.arithmetic.fraction(integer(&format!("{whole}{decimals}")) * scale.numer(), scale.denom().clone())?;
        if self.notes.0.len() < 3 && (!value.denom().is_one() || is_scientific || decimals.len() == 3) {
            self.notes.add(format!("{} was read as exactly {}.", abridged(text), abridged(&value.to_string())));
        }
        Ok(value)
    }
}
