//! Products of polynomials with enclosed coefficients: exact on the centres, with the radii in floating point.

use num_bigint::BigUint;

use super::{Interval, Wide};
use crate::algebra::Integer;

/// The coefficients of the product. Rounding errors are relative to the largest coefficient of each factor.
pub fn convolve(left: &[Interval], right: &[Interval]) -> Vec<Interval> {
    match (left, right) {
        ([], _) | (_, []) => return Vec::new(),
        ([c], other) | (other, [c]) => return other.iter().map(|x| x * c).collect(),
        _ => {}
    }
    let (precision, squaring) = (left[0].precision().max(right[0].precision()), std::ptr::eq(left, right));
    let ((left, left_scale), (right, right_scale)) = (fixed_point(left, precision), fixed_point(right, precision));
    let coefficient = |k: usize| {
        // Products of each sign have their own sum, which grows in place.
        let (mut sums, mut radius) = ([BigUint::ZERO; 2], Wide::ZERO);
        for i in k.saturating_sub(right.len() - 1)..=k.min(left.len() - 1) {
            let (a, b) = (&left[i], &right[k - i]);
            // In a square the products before the middle come twice.
            if squaring && (2 * i == k || 2 * i == k + 1) {
                sums.iter_mut().for_each(|sum| *sum <<= 1u32);
            }
            if !squaring || 2 * i <= k {
                sums[usize::from(a.centre.sign() != b.centre.sign())] += &(a.centre.magnitude() * b.centre.magnitude());
            }
            radius = radius + a.size * b.radius + a.radius * (b.size + b.radius);
        }
        let [positive, negative] = sums.map(Integer::from);
        let centre = positive - negative;
        // The factor covers the rounding of the radius.
        let (mantissa, shift) = (radius * Wide::new(1.001, 0)).round();
        let radius = Integer::from(mantissa + 1) << shift;
        Interval::dyadic(&centre - &radius, centre + radius, -left_scale - right_scale, precision)
    };
    (0..left.len() + right.len() - 1).map(coefficient).collect()
}

struct Term {
    centre: Integer,
    size: Wide,
    radius: Wide,
}

/// The coefficients times 2ᵏ, and k.
fn fixed_point(polynomial: &[Interval], precision: u32) -> (Vec<Term>, i64) {
    let magnitude = polynomial.iter().map(Interval::magnitude).filter(|&k| k > i64::MIN / 8).max();
    let scale = i64::from(precision) - 1 - magnitude.unwrap_or(0);
    let term = |c: &Interval| {
        let [lower, upper] = c.scaled_bounds(scale);
        let width = upper - &lower;
        // Any member would do as the centre, and the lower end costs nothing.
        let centre = Wide::from(&lower);
        Term { size: if centre.is_positive() { centre } else { -centre }, radius: Wide::from(&width), centre: lower }
    };
    (polynomial.iter().map(term).collect(), scale)
}
