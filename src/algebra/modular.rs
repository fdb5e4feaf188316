//! Residues of integers, and roots of integer polynomials by way of a prime.

use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use super::finite_field::{FiniteField, common_roots};
use super::{Form, Integer, Prime};

/// Roots modulo smaller primes are found by trial.
const TRIAL_BOUND: u32 = 64;

/// The least non-negative residue.
pub fn residue(n: &Integer, modulus: u32) -> u32 {
    let size = (n.magnitude() % modulus).to_u32().unwrap_or(0);
    if size > 0 && n.is_negative() { modulus - size } else { size }
}

/// The distinct roots mod p of a polynomial that is not 0 mod p, leading coefficient first.
pub fn roots_modulo(polynomial: &[Integer], p: &Prime) -> Vec<Integer> {
    if let Some(p) = p.value().to_u32().filter(|&p| p < TRIAL_BOUND) {
        let value = |x: u32| polynomial.iter().fold(Integer::ZERO, |sum, c| sum * x + c);
        return (0..p).filter(|&x| (value(x) % p).is_zero()).map(Integer::from).collect();
    }
    let field = FiniteField::prime(p);
    let roots = common_roots(&field, [field.reduce_form(&Form::binary(polynomial))]);
    let points = roots.into_iter().flat_map(|roots| roots.points);
    points.filter(|([_, z], _)| *z == field.small(1)).filter_map(|([x, _], _)| x.to_integer()).collect()
}

/// Numbers among which is every integer root up to `bound` in size of a polynomial that is separable mod the prime p.
///
/// `value(x, m)` is its value at x modulo m.
pub fn integer_roots(value: impl Fn(&Integer, &Integer) -> Integer, p: u32, bound: &Integer) -> Vec<Integer> {
    let lift = |mut root: Integer| {
        let mut modulus = Integer::from(p);
        while modulus <= 2 * bound {
            let square = modulus.pow(2);
            let here = value(&root, &square);
            let slope = (value(&(&root + &modulus), &square) - &here) / &modulus;
            root = (root - here * slope.mod_floor(&modulus).modinv(&modulus)?).mod_floor(&square);
            modulus = square;
        }
        [&root - modulus, root].into_iter().find(|root| root.abs() <= *bound)
    };
    (0..p).map(Integer::from).filter(|x| (value(x, &p.into()) % p).is_zero()).filter_map(lift).collect()
}
