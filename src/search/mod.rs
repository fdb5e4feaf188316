//! Rational points up to a height.

mod lattice;
mod modular;
mod stages;

pub use lattice::NormalCurve;
use num_traits::Signed;

use crate::algebra::Integer;
use crate::control::Stopped;

/// Coprime coordinates of which the first non-zero one is positive, followed by y in degree 2.
pub type Point = Vec<Integer>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SearchError {
    #[error("the height is over the limit of 10^{} for a search on a curve of this degree", limit.ilog10())]
    Height { limit: i128 },
    #[error("the degree is over the search's limit of {limit}")]
    Degree { limit: usize },
    #[error("the search reached the limit of its arithmetic, and cannot prove itself complete")]
    Precision,
    #[error("the equations do not define a smooth curve of genus one")]
    Singular,
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// One of `count` disjoint parts of a search, of about equal cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// The part with this number, from 1 to `count`.
    pub fn new(number: u32, count: u32) -> Option<Self> {
        (1..=count).contains(&number).then(|| Self { index: u64::from(number - 1), count: count.into() })
    }
}

/// The heights H with `above` < H ≤ `height`.
#[derive(Clone, Copy, Debug)]
struct Shell {
    above: i128,
    height: i128,
}

impl Shell {
    fn contains(&self, height: i128) -> bool {
        self.above < height && height <= self.height
    }
}

/// What a search tells while it runs.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    Point(&'a Point),
    /// Every point of this shard up to this height has been told.
    Complete(i128),
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub points: Vec<Point>,
    /// `points` has every point of this shard up to this height.
    pub complete: i128,
    /// Whether that is less than was asked.
    pub stopped: bool,
}

impl Outcome {
    fn finished(mut self) -> Result<Vec<Point>, SearchError> {
        self.points.sort_by_cached_key(|point| (point.iter().map(Signed::abs).max(), point.clone()));
        if self.stopped { Err(Stopped.into()) } else { Ok(self.points) }
    }
}
