//! The analysis of a model: invariants, places and height bounds.

use serde::{Deserialize, Serialize};

use super::{Equations, Place, Reading, RealPlace, Step, Transformation};

/// An interval, rounded outward.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bounds {
    /// The lower end.
    pub lower: f64,
    /// The upper end.
    pub upper: f64,
}

/// The answer of `analyse`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Analysis {
    /// The model as it was read.
    pub input: Equations,
    /// How it was read.
    pub reading: Reading,
    /// The input's c₄.
    pub c4: String,
    /// The input's c₆.
    pub c6: String,
    /// The input's discriminant.
    pub discriminant: String,
    /// a₁, a₂, a₃, a₄, a₆ of the Jacobian's reduced minimal equation.
    pub jacobian: Vec<String>,
    /// The Jacobian's conductor, unless a cofactor stayed unfactored.
    pub conductor: Option<String>,
    /// The input where it is integral and minimal, else its minimisation and reduction. All below describes it.
    pub model: Equations,
    /// N: the point v of `model` is the point v·N of `input`.
    pub matrix: Vec<Vec<String>>,
    /// How `model` was reached, unless it is the input.
    pub minimisation: Option<Minimisation>,
    /// The discriminant of `model`: ± the product of p^`valuation` over `places`, times `cofactor`.
    pub model_discriminant: String,
    /// The part of that discriminant that could not be factored.
    pub cofactor: Option<String>,
    /// The known primes that divide that discriminant, ascending.
    pub places: Vec<Place>,
    /// The real place.
    pub real: RealPlace,
    /// Bounds for h(P) − h_E(πP)/2n that assume nothing of `cofactor`, unless a place is insoluble.
    pub bounds: Option<Bounds>,
    /// Where there is a cofactor, the bounds that hold if it is squarefree (Fisher–Sills, Theorem 4.13).
    pub bounds_if_squarefree: Option<Bounds>,
    /// What this report leaves unproved, a sentence each.
    pub caveats: Vec<String>,
}

/// The way from a model to its minimal reduced model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Minimisation {
    /// The whole transformation.
    pub transformation: Transformation,
    /// The primes at which the input is not of level 0, or not integral.
    pub levels: Vec<Level>,
    /// The moves, in order. The first is the input.
    pub steps: Vec<Step>,
}

/// The level ℓ at a prime, where v(Δ) = v(Δ_E) + 12ℓ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// The prime.
    pub p: String,
    /// The input's level, which can be negative where it is not integral.
    pub before: i64,
    /// The minimal level.
    pub after: u32,
    /// Why the minimal level is positive, if it is.
    pub obstruction: Option<String>,
}
