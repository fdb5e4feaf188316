//! The real place.

use serde::{Deserialize, Serialize};

use super::Bounds;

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
