//! Enclosures in machine arithmetic, for first passes.

use super::{Interval, Wide};
use crate::algebra::{Integer, Ring};

/// The numbers within `radius` of `centre`. After an overflow, either can be infinite or NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball {
    centre: f64,
    radius: f64,
}

impl Ball {
    /// Widens the radius to cover one rounding of the centre, a few of the radius itself, and underflow.
    fn rounded(centre: f64, radius: f64) -> Self {
        Self { centre, radius: radius * (1.0 + 8.0 * f64::EPSILON) + centre.abs() * f64::EPSILON + 1e-150 }
    }

    /// The same numbers as an interval, unless there was an overflow.
    pub fn to_interval(self) -> Option<Interval> {
        let (centre, radius) = (Interval::from_f64(self.centre, 64)?, Interval::from_f64(self.radius, 64)?);
        Some((&centre - &radius).hull(&(centre + radius)))
    }
}

impl From<&Interval> for Ball {
    fn from(interval: &Interval) -> Self {
        let [lower, upper] = interval.to_f64();
        Self::rounded((lower + upper) / 2.0, (upper - lower) / 2.0)
    }
}

impl From<&Integer> for Ball {
    fn from(n: &Integer) -> Self {
        let centre = Wide::from(n).to_f64();
        Self::rounded(centre, centre.abs() * f64::EPSILON)
    }
}

impl Ring for Ball {
    fn plus(&self, other: &Self) -> Self {
        Self::rounded(self.centre + other.centre, self.radius + other.radius)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::rounded(self.centre - other.centre, self.radius + other.radius)
    }

    fn times(&self, other: &Self) -> Self {
        let radius = self.centre.abs() * other.radius + self.radius * (other.centre.abs() + other.radius);
        Self::rounded(self.centre * other.centre, radius)
    }

    fn multiple(&self, n: i64) -> Self {
        self.times(&Self::rounded(n as f64, 0.0))
    }

    fn vanishes(&self) -> bool {
        self.centre == 0.0 && self.radius == 0.0
    }
}
