//! The functions of Magma, PARI/GP, Sage and SymPy that people paste round a model.

use super::error::{Cause, Limit, MAX_DEGREE, ReadError, Span};
use super::parser::Parser;
use super::polynomial::Polynomial;
use super::token::{Kind, Token};
use super::value::{Constructor, Item, Value};

#[derive(Clone, Copy)]
enum Function {
    Constructor(Constructor),
    /// Stands for its arguments.
    Wrapper,
    /// Stands for its last argument; sizes may come before.
    Matrix,
    /// A polynomial from its coefficients.
    Coefficients {
        ascending: bool,
    },
    Equation,
    Quotient,
    /// ℚ, ℤ, or a ring or space over them.
    Ring,
}

fn function(name: &str) -> Option<Function> {
    Some(match name {
        "GenusOneModel" => Function::Constructor(Constructor::GenusOneModel),
        "EllipticCurve" | "ellinit" | "elliptic_curve" => Function::Constructor(Constructor::EllipticCurve),
        "HyperellipticCurve" => Function::Constructor(Constructor::HyperellipticCurve),
        "Curve" | "Scheme" | "Ideal" | "ideal" | "vector" | "Vector" | "Vec" | "Integer" | "expand" => {
            Function::Wrapper
        }
        "Matrix" | "matrix" | "Mat" => Function::Matrix,
        "Polynomial" | "Polrev" => Function::Coefficients { ascending: true },
        "Pol" => Function::Coefficients { ascending: false },
        "Eq" => Function::Equation,
        "Rational" | "Fraction" => Function::Quotient,
        "QQ" | "ZZ" | "Rationals" | "RationalField" | "Integers" | "IntegerRing" | "PolynomialRing"
        | "ProjectiveSpace" | "AffineSpace" | "Proj" => Function::Ring,
        _ => return None,
    })
}

pub fn is_reserved(name: &str) -> bool {
    name.len() > 1 && function(name).is_some()
}

impl Parser<'_> {
    /// What starts with a defined or reserved name, which has been read.
    pub fn named(&mut self, name: &str, span: Span) -> Result<Item, ReadError> {
        let value = match (self.defined(name, span)?, function(name)) {
            (Some(value), _) => value,
            (None, Some(function)) => self.call(function, span)?,
            (None, None) => Value::Polynomial(self.variable(name, span)?),
        };
        let is_applied = self.peek().is_some_and(|next| next.kind == Kind::Open(')'));
        if value == Value::Ring && (is_applied || self.eat("!").is_some()) {
            let element = self.atom()?;
            return if matches!(element.value, Value::List(_)) { self.polynomial(&element, true) } else { Ok(element) };
        }
        Ok(Item::new(value, self.span_from(span)))
    }

    fn call(&mut self, function: Function, span: Span) -> Result<Value, ReadError> {
        if let Function::Ring = function {
            let start = self.at - 1;
            self.skip_brackets(')')?;
            let is_quotient =
                |call: &[Token]| call[0].is_word("Integers IntegerRing") && call[1].opens() && !call[2].closes();
            if self.tokens[start..self.at].windows(3).any(is_quotient) {
                return Err(Cause::Field.at(self.span_from(span)));
            }
            self.skip_brackets(']')?;
            return Ok(Value::Ring);
        }
        let open = self.peek().filter(|token| token.opens());
        let open =
            open.ok_or_else(|| self.tokens[self.at - 1].unexpected("arguments in parentheses after this name"))?;
        self.at += 1;
        let arguments = self.bracketed(open)?;
        let span = self.span_from(span);
        Ok(match (function, &arguments[..]) {
            (Function::Constructor(constructor), _) => Value::Call(constructor, arguments),
            (Function::Wrapper, _) => Item::list(arguments, span).value,
            (Function::Matrix, [sizes @ .., last]) if sizes.len() <= 2 && sizes.iter().all(Item::is_number) => {
                last.value.clone()
            }
            (Function::Coefficients { ascending }, [list]) => self.polynomial(list, ascending)?.value,
            (Function::Equation | Function::Quotient, [left, right]) => {
                let (left, right) = (left.clone().into_polynomial()?, right.clone().into_polynomial()?);
                let value = if let Function::Quotient = function {
                    self.arithmetic.divide(&left, &right).map(Value::Polynomial)
                } else {
                    let difference = self.arithmetic.negate(right).and_then(|right| self.arithmetic.add(left, right));
                    difference.map(|f| Value::Equations(vec![f])).map_err(Cause::from)
                };
                value.map_err(|cause| cause.at(span))?
            }
            _ => return Err(Item::new(Value::List(arguments), span).unexpected("other arguments to this function")),
        })
    }

    /// Skips a pair of these brackets, if one starts here.
    fn skip_brackets(&mut self, closing: char) -> Result<(), ReadError> {
        let Some(open) = self.peek().filter(|token| token.kind == Kind::Open(closing)) else { return Ok(()) };
        let mut depth = 0;
        let closes_it = |token: &Token| {
            depth = depth + usize::from(token.opens()) - usize::from(token.closes());
            depth == 0
        };
        let length =
            1 + self.tokens[self.at..].iter().position(closes_it).ok_or(Cause::Unclosed(closing).at(open.span()))?;
        self.at += length;
        Ok(())
    }

    /// The polynomial in x with these coefficients.
    fn polynomial(&mut self, list: &Item, ascending: bool) -> Result<Item, ReadError> {
        let mut coefficients = list.numbers().ok_or_else(|| list.unexpected("a list of numbers"))?;
        if coefficients.len() > MAX_DEGREE + 1 {
            return Err(Limit::Degree.at(list.span));
        }
        if ascending {
            coefficients.reverse();
        }
        let x = self.variable("x", list.span)?;
        let value = coefficients.into_iter().try_fold(Polynomial::default(), |f, c| {
            self.arithmetic.multiply(&f, &x).and_then(|f| self.arithmetic.add(f, Polynomial::constant(c)))
        });
        Ok(Item::new(Value::Polynomial(value.map_err(|limit| limit.at(list.span))?), list.span))
    }
}
