//! The z that the leading coefficients of a quartic rule out.
//!
//! If p divides z, then ax⁴ + bx³z + … is ax⁴ mod p, so a must be a square mod p. If a = 0 and p does not divide b, the
//! valuation of the quartic is that of z, which must then be even.

use std::ops::Range;

use num_integer::Integer as _;
use num_traits::Zero;

use super::classes::residue;
use crate::algebra::Integer;

pub struct Denominators {
    /// a, or b if a = 0.
    leading: Integer,
    is_cubic: bool,
    /// Primes that cannot divide z; or, if a = 0, cannot divide it just once.
    forbidden: Vec<u64>,
}

impl Denominators {
    pub fn new(quartic: &[Integer; 5], height: u64) -> Self {
        let is_cubic = quartic[0].is_zero();
        let leading = quartic[usize::from(is_cubic)].clone();
        let is_forbidden = |&p: &u64| match residue(&leading, p) {
            0 => false,
            unit => is_cubic || (p > 2 && jacobi(unit, p) < 0),
        };
        let primes = (2..=height.isqrt().min(1 << 11)).filter(|&p| num_prime::nt_funcs::is_prime64(p));
        Self { forbidden: primes.filter(is_forbidden).collect(), leading, is_cubic }
    }

    /// The z in a range of positive numbers that may be the denominator of a point.
    pub fn within(&self, range: Range<u64>) -> impl Iterator<Item = u64> {
        let mut allowed = vec![true; (range.end - range.start) as usize];
        for &p in &self.forbidden {
            let first = range.start.div_ceil(p);
            let mut cofactor = first % p;
            for z in (first * p..range.end).step_by(p as usize) {
                allowed[(z - range.start) as usize] &= self.is_cubic && cofactor == 0;
                cofactor = if cofactor + 1 == p { 0 } else { cofactor + 1 };
            }
        }
        range.zip(allowed).filter(|&(z, allowed)| allowed && self.passes(z)).map(|(z, _)| z)
    }

    /// The test on the part of z that is prime to the leading coefficient, which sees the larger primes too.
    fn passes(&self, z: u64) -> bool {
        let (leading, mut rest) = (residue(&self.leading, z), z);
        let mut common = leading.gcd(&z);
        while common > 1 {
            rest /= common;
            common = common.gcd(&rest);
        }
        if self.is_cubic { rest.isqrt().pow(2) == rest } else { jacobi(leading, rest >> rest.trailing_zeros()) > 0 }
    }
}

/// Jacobi's symbol (a/n), for an odd n prime to a.
fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= u64::from(twos) & ((n >> 1) ^ (n >> 2));
        flips ^= u64::from(a < n) & ((a & n) >> 1);
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if flips & 1 == 0 { 1 } else { -1 }
}
