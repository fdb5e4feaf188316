//! Subdivision of a polynomial in the Bernstein basis.

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::Integer;

/// The Bernstein coefficients on either side of k/2^bits, by de Casteljau's rule. Each round errs by under 1.
pub fn parts(coefficients: &[Integer], k: &Integer, bits: u64) -> [Vec<Integer>; 2] {
    let (mut left, mut right) = (Vec::new(), coefficients.to_vec());
    for length in (0..right.len()).rev() {
        left.push(right[0].clone());
        for i in 0..length {
            let step = ((&right[i + 1] - &right[i]) * k) >> bits;
            right[i] += step;
        }
    }
    [left, right]
}

/// The same at ½, with an error under 1 in all. A bias makes every sum one of positive numbers, done in place.
pub fn halves(coefficients: &[Integer]) -> [Vec<Integer>; 2] {
    let bias = Integer::one() << coefficients.iter().map(Integer::bits).max().unwrap_or(0);
    let mut sums: Vec<BigUint> = coefficients.iter().map(|c| (c + &bias).into_parts().1).collect();
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for round in 0..sums.len() {
        let last = sums.len() - 1 - round;
        left.push(Integer::from(&sums[0] >> round) - &bias);
        right.push(Integer::from(&sums[last] >> round) - &bias);
        for i in 0..last {
            let (low, high) = sums.split_at_mut(i + 1);
            low[i] += &high[0];
        }
    }
    right.reverse();
    [left, right]
}
