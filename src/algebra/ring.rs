//! What forms and matrices need of their entries.

use super::{Integer, Rational};

/// A commutative ring. There is no free-standing zero, since an element of a finite field carries its field.
pub trait Ring: Clone + PartialEq {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn multiple(&self, n: i64) -> Self;
    fn vanishes(&self) -> bool;

    /// Σ aᵢbᵢ, for non-empty slices.
    fn dot(a: &[Self], b: &[Self]) -> Self {
        a.iter().zip(b).skip(1).fold(a[0].times(&b[0]), |sum, (x, y)| sum.plus(&x.times(y)))
    }
}

macro_rules! ring_of_numbers {
    ($number:ty) => {
        impl Ring for $number {
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            fn times(&self, other: &Self) -> Self {
                self * other
            }
            fn multiple(&self, n: i64) -> Self {
                self * Integer::from(n)
            }
            fn vanishes(&self) -> bool {
                num_traits::Zero::is_zero(self)
            }
        }
    };
}

ring_of_numbers!(Integer);
ring_of_numbers!(Rational);
