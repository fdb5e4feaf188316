//! The real place.

#[cfg(any(feature = "cli", feature = "web"))]
mod plot;

use serde::{Deserialize, Serialize};

#[cfg(any(feature = "cli", feature = "web"))]
pub(crate) use plot::*;

use super::{Bounds, Control, Error, strings};
use crate::algebra::Integer;
use crate::model::Model;
use crate::real::{Obstruction, extremes, obstruction, real_point};

/// The real place of a model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RealPlace {
    /// Whether the model has a real point.
    pub soluble: bool,
    /// log δ_∞, rounded up (Fisher–Sills §4.5).
    pub log_delta: Option<f64>,
    /// log ε_∞, rounded down.
    pub log_epsilon: Option<f64>,
    /// This place's part of the bounds: −(log δ)/2n and −(log ε)/2n.
    pub share: Option<Bounds>,
}

/// The real place of a non-singular model, where x = G/F + `shift` on the Jacobian's chosen equation.
pub(crate) fn real_place(model: &Model, shift: &Integer, control: Control) -> Result<RealPlace, Error> {
    let extremes = extremes(model, shift, control)?;
    let weight = -2.0 * model.degree() as f64;
    let share = extremes.as_ref().map(|found| Bounds {
        lower: (found.log_delta[1] / weight).next_down(),
        upper: (found.log_epsilon[0] / weight).next_up(),
    });
    Ok(RealPlace {
        soluble: extremes.is_some(),
        log_delta: extremes.as_ref().map(|found| found.log_delta[1]),
        log_epsilon: extremes.as_ref().map(|found| found.log_epsilon[0]),
        share,
    })
}

/// Why a model has a real point, or has none.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RealCertificate {
    /// Whether the model has a real point.
    pub soluble: bool,
    /// A real point in decimals. Each coordinate is within one unit of its last place.
    pub point: Option<Vec<String>>,
    /// For two quadrics with no real point, integers [a, b] such that a·Q₁ + b·Q₂ is positive definite.
    pub definite_member: Option<Vec<String>>,
    /// The verdict's reason, in a sentence.
    pub reason: String,
}

/// Decides the real solubility of a non-singular model. A point has `digits` places after the decimal point.
pub(crate) fn real_certificate(model: &Model, digits: u32, control: Control) -> Result<RealCertificate, Error> {
    let point = real_point(model, (digits / 3).saturating_add(digits.saturating_mul(3)).saturating_add(2), control)?;
    let (definite_member, reason) = match point.is_none().then(|| obstruction(model)).flatten() {
        None => (None, format!("The model has a real point, given here to {digits} decimal places.")),
        Some(Obstruction::NegativeQuartic) => {
            (None, "The quartic P² + 4Q is negative definite, and so is never the square (2y + P)².".to_owned())
        }
        Some(Obstruction::DefiniteMember(member)) => {
            let [a, b] = &member;
            let reason = format!(
                "The quadric a·Q₁ + b·Q₂ with (a, b) = ({a}, {b}) is positive definite, and so has no real zero."
            );
            (Some(strings(&member)), reason)
        }
    };
    let point = point.map(|point| point.iter().map(|x| x.to_decimal(digits)).collect());
    Ok(RealCertificate { soluble: point.is_some(), point, definite_member, reason })
}
