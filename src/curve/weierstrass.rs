//! Integral Weierstrass equations and their invariants.

use crate::algebra::Integer;
use crate::algebra::real::{Interval, real_roots};

/// An integral Weierstrass equation, possibly singular.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weierstrass {
    /// a₁, a₂, a₃, a₄, a₆.
    pub a: [Integer; 5],
    pub b2: Integer,
    pub b4: Integer,
    pub b6: Integer,
    pub b8: Integer,
    pub c4: Integer,
    pub c6: Integer,
    pub discriminant: Integer,
}

impl Weierstrass {
    pub fn new(a: [Integer; 5]) -> Self {
        let [a1, a2, a3, a4, a6] = &a;
        let b2: Integer = a1 * a1 + 4 * a2;
        let b4: Integer = 2 * a4 + a1 * a3;
        let b6: Integer = a3 * a3 + 4 * a6;
        let b8: Integer = (&b2 * &b6 - &b4 * &b4) / 4;
        let c4: Integer = &b2 * &b2 - 24 * &b4;
        let c6: Integer = 36 * &b2 * &b4 - b2.pow(3) - 216 * &b6;
        let discriminant = (c4.pow(3) - c6.pow(2)) / 1728;
        Self { a, b2, b4, b6, b8, c4, c6, discriminant }
    }

    /// 4x³ + b₂x²z + 2b₄xz² + b₆z³, whose roots are the abscissas of the points of order 2.
    pub fn cubic(&self, x: &Integer, z: &Integer) -> Integer {
        ((4 * x + &self.b2 * z) * x + 2 * &self.b4 * z * z) * x + &self.b6 * z.pow(3)
    }

    /// The coefficients of [`Weierstrass::cubic`], from that of z³.
    pub fn cubic_coefficients(&self) -> [Integer; 4] {
        [self.b6.clone(), 2 * &self.b4, self.b2.clone(), 4.into()]
    }

    /// The real roots of [`Weierstrass::cubic`], ascending, with relative error 2^−bits.
    pub fn real_roots(&self, bits: u32) -> Vec<Interval> {
        real_roots(&self.cubic_coefficients(), bits)
    }

    /// The equation in x′, y′, where x = x′ + r and y = y′ + sx′ + t.
    pub(super) fn translate(&self, [r, s, t]: &[Integer; 3]) -> Self {
        let [a1, a2, a3, a4, a6] = &self.a;
        Self::new([
            a1 + 2 * s,
            a2 - s * a1 + 3 * r - s * s,
            a3 + r * a1 + 2 * t,
            a4 - s * a3 + 2 * r * a2 - (t + r * s) * a1 + 3 * r * r - 2 * s * t,
            a6 + r * (a4 + r * (a2 + r)) - t * (a3 + t + r * a1),
        ])
    }
}
