//! The congruence G ≡ x₀F that a soluble quartic can be made to satisfy at each bad prime.
//!
//! The upper bound on the rank rests on these exponents. They are proved in docs/two-descent.md, "The congruences".

use super::congruence::Congruence;
use crate::algebra::{Integer, Prime};
use crate::curve::{Kodaira, Reduction, Weierstrass};

/// The x₀ such that each element of the Selmer group has a minimal quartic with G ≡ x₀F.
pub fn congruence(reduction: &Reduction) -> Congruence {
    let e = reduction.minimal.integral();
    let local = reduction.places.iter().filter_map(|(p, data)| {
        let (exponent, [numerator, denominator]) = local_congruence(e, p, data.kodaira);
        let common = p.power(p.valuation(&denominator)?);
        Congruence::solving(&(denominator / &common), &(numerator / common), p.power(exponent))
    });
    local.fold(Congruence::trivial(), Congruence::and)
}

/// A k, and x₀ as a fraction, such that every soluble class at p has a minimal model with G ≡ x₀F mod pᵏ.
fn local_congruence(e: &Weierstrass, p: &Prime, kodaira: Kodaira) -> (u32, [Integer; 2]) {
    let node = [18 * &e.b6 - &e.b2 * &e.b4, e.c4.clone()];
    let pole_of_j =
        p.valuation(&e.c4).and_then(|v| p.valuation(&e.discriminant)?.checked_sub(3 * v + 1)).map(|m| m + 1);
    let cusp = [-&e.b2, 12.into()];
    match (kodaira, pole_of_j) {
        (Kodaira::I(_), Some(m)) => ((m - 1) / 2, node),
        (_, Some(m)) => ((m + 3) / 2, node),
        _ if p.is(2) || p.is(3) => (0, cusp),
        (Kodaira::Iv | Kodaira::IStar(_), _) => (1, cusp),
        (Kodaira::IvStar | Kodaira::IiiStar | Kodaira::IiStar, _) => (2, cusp),
        _ => (0, cusp),
    }
}
