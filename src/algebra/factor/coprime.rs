//! What greatest common divisors and roots reveal.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::Sign;
use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::primes_below;
use crate::algebra::{Integer, Prime};

/// The non-negative gcd, by Lehmer's method: on long numbers many times faster than the binary one.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() || b.is_zero() {
        return (a + b).abs();
    }
    if let (Some(a), Some(b)) = (a.magnitude().to_u128(), b.magnitude().to_u128()) {
        return Gcd::gcd(a, b).into();
    }
    let [a, b] = [a, b].map(|n| UBig::from_le_bytes(&n.magnitude().to_bytes_le()));
    Integer::from_bytes_le(Sign::Plus, &a.gcd(b).to_le_bytes())
}

/// (v, n/dᵛ) with v largest, for n ≠ 0 and d > 1. Squaring d keeps the number of divisions logarithmic in v.
pub fn remove(n: &Integer, d: &Integer) -> (u32, Integer) {
    let (quotient, remainder) = n.div_rem(d);
    if !remainder.is_zero() {
        return (0, n.clone());
    }
    let (v, rest) = remove(&quotient, &(d * d));
    match rest.div_rem(d) {
        (quotient, remainder) if remainder.is_zero() => (2 * v + 2, quotient),
        _ => (2 * v + 1, rest),
    }
}

/// The largest divisor of n ≠ 0 whose primes all divide `support`.
pub fn supported_part(n: &Integer, support: &Integer) -> Integer {
    let mut part = gcd(n, support);
    loop {
        let larger = gcd(n, &(&part * &part));
        if larger == part {
            return part;
        }
        part = larger;
    }
}

/// Pairwise coprime numbers above 1, such that each of the positive `numbers` is a product of their powers.
pub fn coprime_base(mut numbers: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(n) = numbers.pop() {
        if n.is_one() {
            continue;
        }
        match base.iter().map(|b| gcd(b, &n)).enumerate().find(|(_, common)| !common.is_one()) {
            Some((index, common)) => {
                numbers.extend([remove(&base.swap_remove(index), &common).1, remove(&n, &common).1, common]);
            }
            None => base.push(n),
        }
    }
    base
}

/// The least r of which n is a power, given that n has no prime factor below 2^`factor_bits`.
pub fn least_root(mut n: Integer, factor_bits: u32) -> Integer {
    for k in primes_below((n.bits() / u64::from(factor_bits)) as usize + 1).map(|k| k as u32) {
        while may_be_power(&n, k) {
            let root = n.nth_root(k);
            if root.pow(k) != n {
                break;
            }
            n = root;
        }
    }
    n
}

/// Whether n is a k-th power modulo two primes q ≡ 1 mod k.
fn may_be_power(n: &Integer, k: u32) -> bool {
    let primes = (1u64..).filter_map(|i| Prime::new(2 * i * u64::from(k) + 1));
    primes.take(2).all(|q| (n % q.value()).modpow(&(q.value() / k), q.value()) <= Integer::one())
}
