//! Requests and their serialisable answers: the one door to the mathematics.

mod analysis;
mod combine;
mod curve;
mod descend;
mod equations;
mod error;
#[cfg(any(feature = "cli", feature = "web"))]
pub(crate) mod export;
mod graph;
mod minimise;
mod place;
mod plan;
mod reading;
mod real;
mod search;
mod soluble;
mod steps;
#[cfg(test)]
mod tests;

pub use analysis::*;
pub use combine::*;
pub use curve::*;
pub use descend::*;
pub use equations::*;
pub use error::*;
pub use graph::*;
pub use minimise::*;
pub use place::*;
pub use plan::*;
pub use reading::*;
pub use real::*;
pub use search::*;
pub use soluble::*;
pub use steps::*;

pub use crate::control::{Control, Progress};
