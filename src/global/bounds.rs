//! The shares of the finite places in B₁ ≤ h(P) − h_E(πP)/2n ≤ B₂ (Fisher–Sills §5.1), rounded outward.

use crate::algebra::real::log_bounds;
use crate::algebra::{Integer, Prime};

/// An enclosure of (a/b)·log n.
fn multiple_of_log(n: &Integer, a: u32, b: u32) -> [f64; 2] {
    if a == 0 {
        return [0.0; 2];
    }
    let [lower, upper] = log_bounds(n).map(|log| log * f64::from(a));
    [(lower.next_down() / f64::from(b)).next_down(), (upper.next_up() / f64::from(b)).next_up()]
}

/// The least and the greatest Tamagawa distance, times (log p)/n.
pub fn prime_share(p: &Prime, distances: &[u32], degree: usize) -> Option<[f64; 2]> {
    let share = |distance: &u32| multiple_of_log(p.value(), *distance, degree as u32);
    Some([share(distances.iter().min()?)[0], share(distances.iter().max()?)[1]])
}

/// What the unknown primes of a divisor of Δ can add: their distances are at most v(Δ)/2, v(Δ) or 2v(Δ) in degree
/// 2, 3 or 4 (Theorem 4.13).
pub fn cofactor_share(cofactor: &Integer, degree: usize) -> [f64; 2] {
    [0.0, multiple_of_log(cofactor, 1 << (degree - 2), 2 * degree as u32)[1]]
}

pub fn sum_of_shares(shares: impl IntoIterator<Item = [f64; 2]>) -> [f64; 2] {
    let add = |a: f64, b: f64, outward: fn(f64) -> f64| if a == 0.0 || b == 0.0 { a + b } else { outward(a + b) };
    shares
        .into_iter()
        .fold([0.0; 2], |sum, share| [add(sum[0], share[0], f64::next_down), add(sum[1], share[1], f64::next_up)])
}
