//! Integers that stay in two machine words while they can, as nearly all do once reduction is under way.

use num_traits::{Signed, ToPrimitive};

use crate::algebra::Integer;
use crate::algebra::real::Wide;

#[derive(Clone, Debug)]
pub enum Entry {
    Short(i128),
    /// Only for numbers that do not fit the other.
    Long(Integer),
}

impl Default for Entry {
    fn default() -> Self {
        Self::Short(0)
    }
}

impl From<Integer> for Entry {
    fn from(n: Integer) -> Self {
        n.to_i128().map_or(Self::Long(n), Self::Short)
    }
}

impl Entry {
    pub fn to_integer(&self) -> Integer {
        match self {
            Self::Short(n) => (*n).into(),
            Self::Long(n) => n.clone(),
        }
    }

    pub fn to_wide(&self) -> Wide {
        match self {
            Self::Short(n) => Wide::new(i64::try_from(*n).map_or_else(|_| *n as f64, |n| n as f64), 0),
            Self::Long(n) => Wide::from(n),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Short(0))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Short(n) => *n < 0,
            Self::Long(n) => n.is_negative(),
        }
    }

    /// Subtracts mantissa·2^shift·source.
    #[inline]
    pub fn subtract(&mut self, source: &Self, mantissa: i64, shift: u64) {
        if let (Self::Short(target), Self::Short(source), 0) = (&mut *self, source, shift)
            && let Some(difference) = source.checked_mul(mantissa.into()).and_then(|step| target.checked_sub(step))
        {
            *target = difference;
        } else if !source.is_zero() {
            self.subtract_long(source, mantissa, shift);
        }
    }

    fn subtract_long(&mut self, source: &Self, mantissa: i64, shift: u64) {
        let target = match std::mem::take(self) {
            Self::Short(n) => n.into(),
            Self::Long(n) => n,
        };
        *self = Self::from(match (source, mantissa, shift) {
            (Self::Long(source), 1, 0) => target - source,
            (Self::Long(source), -1, 0) => target + source,
            _ => target - ((source.to_integer() * mantissa) << shift),
        });
    }
}
