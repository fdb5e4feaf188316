//! Arithmetic modulo an odd number, in Montgomery's representation.

use num_bigint::{BigUint, Sign};
use num_integer::Integer as _;

use super::gcd;
use crate::algebra::Integer;

// WebAssembly has no 128-bit product.
#[cfg(target_pointer_width = "64")]
mod width {
    pub type Limb = u64;
    pub type Wide = u128;
}
#[cfg(not(target_pointer_width = "64"))]
mod width {
    pub type Limb = u32;
    pub type Wide = u64;
}
pub use width::Limb;
use width::Wide;

/// The limbs in 64 bits.
pub const WORD: usize = 8 / size_of::<Limb>();

/// A residue: an array or a vector of limbs, least significant first.
pub trait Limbs: Clone + AsRef<[Limb]> + AsMut<[Limb]> {}

impl<L: Clone + AsRef<[Limb]> + AsMut<[Limb]>> Limbs for L {}

pub struct Modulus<L> {
    value: Integer,
    limbs: L,
    zero: L,
    /// −1/n modulo the limb's base.
    inverse: Limb,
}

/// The low and high limbs of a·b + c + d, which cannot overflow.
#[inline(always)]
fn multiply_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
    let wide = Wide::from(a).wrapping_mul(b.into()).wrapping_add(c.into()).wrapping_add(d.into());
    (wide as Limb, (wide >> Limb::BITS) as Limb)
}

/// Adds `term & mask`, or its complement and 1 when subtracting, and returns the carry.
#[inline(always)]
fn accumulate(sum: &mut [Limb], term: &[Limb], mask: Limb, subtract: bool) -> bool {
    let (mut carry, flip) = (Limb::from(subtract), Limb::from(subtract).wrapping_neg());
    for (s, t) in sum.iter_mut().zip(term) {
        (*s, carry) = multiply_add(*s, 1, (t & mask) ^ flip, carry);
    }
    carry != 0
}

fn to_limbs<L: Limbs>(n: &Integer, mut limbs: L) -> L {
    let mut bytes = n.magnitude().to_bytes_le();
    bytes.resize(size_of_val(limbs.as_ref()), 0);
    for (limb, chunk) in limbs.as_mut().iter_mut().zip(bytes.as_chunks().0) {
        *limb = Limb::from_le_bytes(*chunk);
    }
    limbs
}

impl<L: Limbs> Modulus<L> {
    /// `zero` has room for the odd number n.
    pub fn new(n: &Integer, zero: L) -> Self {
        let limbs = to_limbs(n, zero.clone());
        let low = limbs.as_ref()[0];
        let inverse = (0..5).fold(low, |x, _| x.wrapping_mul(Limb::wrapping_sub(2, low.wrapping_mul(x))));
        Self { value: n.clone(), limbs, zero, inverse: inverse.wrapping_neg() }
    }

    pub fn value(&self) -> &Integer {
        &self.value
    }

    pub fn residue(&self, n: impl Into<Integer>) -> L {
        let shifted: Integer = n.into() << (8 * size_of_val(self.zero.as_ref()));
        to_limbs(&shifted.mod_floor(&self.value), self.zero.clone())
    }

    fn representative(a: &L) -> Integer {
        let bytes: Vec<u8> = a.as_ref().iter().flat_map(|limb| limb.to_le_bytes()).collect();
        Integer::from_biguint(Sign::Plus, BigUint::from_bytes_le(&bytes))
    }

    pub fn gcd(&self, a: &L) -> Integer {
        gcd(&Self::representative(a), &self.value)
    }

    pub fn invert(&self, a: &L) -> Option<L> {
        let inverse = Self::representative(a).modinv(&self.value)?;
        Some(self.residue(inverse << (8 * size_of_val(self.zero.as_ref()))))
    }

    /// Brings a number below 2n, whose top bit is `overflow`, below n.
    #[inline(always)]
    fn normalise(&self, mut a: L, overflow: bool) -> L {
        let fits = accumulate(a.as_mut(), self.limbs.as_ref(), Limb::MAX, true) | overflow;
        accumulate(a.as_mut(), self.limbs.as_ref(), Limb::from(fits).wrapping_sub(1), false);
        a
    }

    #[inline]
    pub fn add(&self, a: &L, b: &L) -> L {
        let mut sum = a.clone();
        let overflow = accumulate(sum.as_mut(), b.as_ref(), Limb::MAX, false);
        self.normalise(sum, overflow)
    }

    #[inline]
    pub fn subtract(&self, a: &L, b: &L) -> L {
        let mut difference = a.clone();
        let fits = accumulate(difference.as_mut(), b.as_ref(), Limb::MAX, true);
        accumulate(difference.as_mut(), self.limbs.as_ref(), Limb::from(fits).wrapping_sub(1), false);
        difference
    }

    pub fn multiply(&self, a: &L, b: &L) -> L {
        let mut product = self.zero.clone();
        let t = product.as_mut();
        let length = t.len();
        let (a, n) = (&a.as_ref()[..length], &self.limbs.as_ref()[..length]);
        let mut top: Limb = 0;
        for &digit in b.as_ref() {
            let (low, mut carry) = multiply_add(a[0], digit, t[0], 0);
            let m = low.wrapping_mul(self.inverse);
            let mut reduction_carry = multiply_add(m, n[0], low, 0).1;
            for j in 1..length {
                let low;
                (low, carry) = multiply_add(a[j], digit, t[j], carry);
                (t[j - 1], reduction_carry) = multiply_add(m, n[j], low, reduction_carry);
            }
            (t[length - 1], top) = multiply_add(top, 1, carry, reduction_carry);
        }
        self.normalise(product, top != 0)
    }

    pub fn square(&self, a: &L) -> L {
        self.multiply(a, a)
    }
}
