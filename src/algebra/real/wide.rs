//! Floating-point numbers of 53 bits whose exponent does not overflow.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_traits::Signed;

use crate::algebra::Integer;

/// mantissa·2^exponent, rounded as an `f64` is. For estimates that an exact pass confirms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    /// 0, or of size in [1, 2).
    mantissa: f64,
    exponent: i64,
}

/// 2^k, for |k| ≤ 1022.
pub(super) fn power_of_two(k: i64) -> f64 {
    f64::from_bits(((k + 1023) as u64) << 52)
}

impl Wide {
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN / 4 };

    /// value·2^exponent, for a finite value.
    pub fn new(value: f64, exponent: i64) -> Self {
        let biased = (value.to_bits() >> 52 & 0x7ff) as i64;
        if biased == 0 {
            return Self::ZERO;
        }
        let mantissa = f64::from_bits(value.to_bits() & !(0x7ff << 52) | 1023 << 52);
        Self { mantissa, exponent: exponent + biased - 1023 }
    }

    /// The nearest `f64`, with 0 and ±∞ outside the normal range.
    pub fn to_f64(self) -> f64 {
        match self.exponent {
            ..-1022 => 0.0,
            1023.. => self.mantissa * f64::INFINITY,
            exponent => self.mantissa * power_of_two(exponent),
        }
    }

    /// ⌊log₂|x|⌋, which is hugely negative for 0.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn is_positive(self) -> bool {
        self.mantissa > 0.0
    }

    /// The nearest integer, as m·2ᵏ.
    pub fn round(self) -> (i64, u64) {
        let shift = (self.exponent - 52).max(0);
        (Self { exponent: self.exponent - shift, ..self }.to_f64().round() as i64, shift as u64)
    }
}

impl From<&Integer> for Wide {
    fn from(n: &Integer) -> Self {
        let mut words = n.iter_u64_digits();
        let below = words.len() as i64 - 2;
        let [high, low] = [(); 2].map(|()| words.next_back().unwrap_or(0) as f64);
        let size = high * power_of_two(64) + low;
        Self::new(if n.is_negative() { -size } else { size }, 64 * below)
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = (small.exponent - large.exponent).max(-100);
        Self::new(large.mantissa + small.mantissa * power_of_two(gap), large.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

/// The divisor must not be 0.
impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}
