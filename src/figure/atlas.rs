//! Small models that have each kind of reduction and each Kodaira type.

use crate::algebra::{Integer, Prime};

/// A model whose Jacobian has split type Iₘ at p, and whose brackets sum to ±s modulo gcd(n, m).
///
/// Modulo p it is a polygon of n lines, deformed at each corner by a coefficient whose valuation is that node's
/// thickness. Here two of them are pˢ and pᵐ⁻ˢ and the others are units, so the bracket is [0, …, 0, s].
/// There is none unless 2 ≤ n ≤ 4, 1 ≤ m ≤ 1000 and p is prime.
pub fn polygon_model(n: usize, m: u32, s: u32, p: &str) -> Option<String> {
    let p: Prime = Prime::new(p.trim().parse::<Integer>().ok()?).filter(|_| (1..=1000).contains(&m))?;
    let [a, b] = [s % m, m - s % m]
        .map(|exponent| if exponent == 0 { String::new() } else { format!("{}*", p.power(exponent)) });
    match n {
        2 => Some(format!("y^2 + x*z*y = {a}x^4 + {b}z^4")),
        3 => Some(format!("x*y*z = {a}x^3 + {b}y^3 + z^3")),
        4 => Some(format!("x1*x3 = {a}x2^2 + x4^2, x2*x4 = {b}x1^2 + x3^2")),
        _ => None,
    }
}
