//! Lattice bases in machine integers: congruences, LLL, and proved bounds on the coefficients of short vectors.
//!
//! The vectors are always exact. Floats only choose the moves, so a poor choice costs time and never a point.

use super::dimension;
use crate::search::modular::{Element, Field};

/// The arithmetic has run out of range or precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

/// `i64` or `i128`.
pub trait Entry: Copy + From<i64> + Into<i128> + Ord {
    /// A size such that 32 numbers below it can be added.
    const ROOM: f64;
    /// self + ab, which the caller knows to be in range.
    fn add_product(self, a: Self, b: Self) -> Self;
    /// With a relative error below 2⁻⁵¹.
    fn to_float(self) -> f64;
    fn from_float(integer: f64) -> Self;
}

impl Entry for i64 {
    const ROOM: f64 = (1u64 << 58) as f64;

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }
    #[inline(always)]
    fn to_float(self) -> f64 {
        self as f64
    }
    #[inline(always)]
    fn from_float(integer: f64) -> Self {
        integer as i64
    }
}

impl Entry for i128 {
    const ROOM: f64 = (1u128 << 122) as f64;

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self.wrapping_add(a.wrapping_mul(b))
    }
    // The built-in conversions are library calls.
    #[inline(always)]
    fn to_float(self) -> f64 {
        let low = self as i64;
        ((self - i128::from(low)) >> 64) as i64 as f64 * (1u128 << 64) as f64 + low as f64
    }
    #[inline(always)]
    fn from_float(integer: f64) -> Self {
        if integer.abs() < i64::ROOM { (integer as i64).into() } else { integer as i128 }
    }
}

/// An integer near x. `f64::round` is a library call on some processors.
#[inline(always)]
fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

#[inline(always)]
fn dot<const N: usize>(n: usize, a: &[f64; N], b: &[f64; N]) -> f64 {
    let mut sum = a[0] * b[0];
    for i in 1..dimension::<N>(n) {
        sum += a[i] * b[i];
    }
    sum
}

/// `rank` independent vectors of ℤⁿ.
#[derive(Clone)]
pub struct Basis<T, const N: usize> {
    n: usize,
    pub rank: usize,
    pub rows: [[T; N]; N],
    /// The squared lengths.
    norms: [f64; N],
    /// The Gram–Schmidt coefficients, and the reciprocal squared lengths of the orthogonal vectors.
    mu: [[f64; N]; N],
    reciprocals: [f64; N],
}

impl<T: Entry, const N: usize> Basis<T, N> {
    pub fn standard(n: usize) -> Self {
        let mut rows = [[0.into(); N]; N];
        (0..n).for_each(|i| rows[i][i] = 1.into());
        Self { n, rank: n, rows, norms: [1.0; N], mu: [[0.0; N]; N], reciprocals: [1.0; N] }
    }

    pub fn longest_squared(&self) -> f64 {
        self.norms[..self.rank].iter().fold(0.0, |a, &b| if a > b { a } else { b })
    }

    #[inline(always)]
    fn add_multiple(&mut self, target: usize, factor: T, source: usize) {
        for i in 0..dimension::<N>(self.n) {
            self.rows[target][i] = self.rows[target][i].add_product(factor, self.rows[source][i]);
        }
    }

    #[inline(always)]
    fn float_row(&self, k: usize) -> [f64; N] {
        let mut row = [0.0; N];
        (0..dimension::<N>(self.n)).for_each(|i| row[i] = self.rows[k][i].to_float());
        row
    }

    /// Passes to a reduced basis of the sublattice on which some linear forms vanish mod q. Each row of `values` holds
    /// the values of one form on the basis. If no primitive vector can remain, the rank becomes 0.
    pub fn restrict(&mut self, field: &Field, values: &mut [[Element; N]]) -> Result<(), Exhausted> {
        let (q, mut pivots) = (field.order() as i64, [0; N]);
        let conditions = field.eliminate(values.as_flattened_mut(), N, self.rank, &mut pivots);
        if conditions == self.rank {
            self.rank = 0;
            return Ok(());
        }
        if self.longest_squared() * (q as f64 * q as f64) >= T::ROOM * T::ROOM {
            return Err(Exhausted);
        }
        for (row, &pivot) in values.iter().zip(&pivots[..conditions]) {
            for free in (pivot + 1..self.rank).filter(|&free| row[free] != [0]) {
                let value = field.value(row[free]) as i64;
                self.add_multiple(free, if 2 * value > q { q - value } else { -value }.into(), pivot);
            }
            self.add_multiple(pivot, (q - 1).into(), pivot);
        }
        self.reduce()
    }

    /// LLL with lazy size reduction, after Schnorr–Euchner and Nguyen–Stehlé.
    fn reduce(&mut self) -> Result<(), Exhausted> {
        let (n, room) = (dimension::<N>(self.n), T::ROOM * T::ROOM);
        // Errors compound from row to row. Single words may risk much cancellation, as a failure is retried in two.
        let cancellation = if size_of::<T>() == 8 { 1e-4 } else { 0.5 };
        let lovasz = if N <= 4 { 0.75 } else { 0.9 };
        let mut floats = [[0.0; N]; N];
        for (k, row) in floats[..self.rank].iter_mut().enumerate() {
            *row = self.float_row(k);
            self.norms[k] = dot(n, row, row);
        }
        let mut squares = [0.0; N];
        let mut k = 0;
        for _ in 0..1000 * n * n {
            if k >= self.rank {
                return Ok(());
            }
            let (mut products, mut mu) = ([0.0; N], [0.0; N]);
            for j in 0..k {
                products[j] = (0..j).fold(dot(n, &floats[k], &floats[j]), |sum, i| sum - self.mu[j][i] * products[i]);
                mu[j] = products[j] * self.reciprocals[j];
            }
            let before = self.norms[k];
            let mut largest = before;
            for j in (0..k).rev() {
                let step = nearest(mu[j]);
                largest = largest.max(step * step * self.norms[j]);
                if largest >= room {
                    return Err(Exhausted);
                }
                if N <= 4 || step != 0.0 {
                    self.add_multiple(k, T::from_float(-step), j);
                    mu[j] -= step;
                    (0..j).for_each(|i| mu[i] -= step * self.mu[j][i]);
                }
            }
            floats[k] = self.float_row(k);
            self.norms[k] = dot(n, &floats[k], &floats[k]);
            if self.norms[k] < before * cancellation {
                // So much has cancelled that the coefficients must be computed again.
                continue;
            }
            // The vector moves down as far as Lovász's condition fails, and keeps its coefficients.
            let (mut place, mut square) = (0, self.norms[k]);
            while place < k && square >= lovasz * squares[place] {
                square -= mu[place] * mu[place] * squares[place];
                place += 1;
            }
            for j in (place..k).rev() {
                self.rows.swap(j, j + 1);
                self.norms.swap(j, j + 1);
                floats.swap(j, j + 1);
            }
            (self.mu[place], squares[place], self.reciprocals[place]) = (mu, square, square.recip());
            k = place + 1;
        }
        Err(Exhausted)
    }

    /// Numbers cᵢ such that |yᵢ| ≤ cᵢ whenever Σ yᵢbᵢ has no coordinate above `height` in size.
    ///
    /// For any vectors dᵢ, and Eⱼᵢ = δⱼᵢ − bⱼ·dᵢ, we have |yᵢ| ≤ H‖dᵢ‖₁ + Σⱼ |yⱼ||Eⱼᵢ|. We take an approximate dual
    /// basis, and bound E with its rounding error, which is below 2⁻⁴⁶|bⱼ||dᵢ|. If ηᵢ ≥ Σⱼ |Eⱼᵢ||bᵢ|/|bⱼ| is at most ½,
    /// then max |yⱼ||bⱼ| ≤ 2H·max ‖dⱼ‖₁|bⱼ|, which bounds the sum.
    pub fn coefficient_bounds(&self, height: f64) -> Result<[f64; N], Exhausted> {
        let (n, rank) = (dimension::<N>(self.n), self.rank);
        let (mut floats, mut lengths) = ([[0.0; N]; N], [0.0; N]);
        (0..rank).for_each(|k| (floats[k], lengths[k]) = (self.float_row(k), self.norms[k].sqrt()));
        let mut dual = floats;
        for k in 0..rank {
            (0..k).for_each(|j| (0..n).for_each(|i| dual[k][i] -= self.mu[k][j] * dual[j][i]));
        }
        for k in (0..rank).rev() {
            (0..n).for_each(|i| dual[k][i] *= self.reciprocals[k]);
            (k + 1..rank).for_each(|j| (0..n).for_each(|i| dual[k][i] -= self.mu[j][k] * dual[j][i]));
        }
        let (mut bounds, mut errors, mut largest) = ([0.0; N], [0.0; N], 0.0f64);
        let inverse_lengths = lengths.map(f64::recip);
        for i in 0..rank {
            let size: f64 = dual[i][..n].iter().map(|entry| entry.abs()).sum();
            let error = |j: usize| (f64::from(i == j) - dot(n, &floats[j], &dual[i])).abs() * inverse_lengths[j];
            errors[i] = (0..rank).map(error).sum::<f64>() + 1e-12 * size;
            bounds[i] = height * size;
            largest = largest.max(bounds[i] * lengths[i]);
        }
        if !(0..rank).all(|i| errors[i] * lengths[i] < 0.49) {
            return Err(Exhausted);
        }
        (0..rank).for_each(|i| bounds[i] = (bounds[i] + 2.0 * largest * errors[i]) * (1.0 + 1e-12));
        Ok(bounds)
    }

    /// Drops the vectors whose coefficient must be 0, and tells whether there were any.
    pub fn prune(&mut self, bounds: &[f64; N]) -> Result<bool, Exhausted> {
        let before = std::mem::take(&mut self.rank);
        for i in (0..before).filter(|&i| bounds[i] >= 1.0) {
            self.rows[self.rank] = self.rows[i];
            self.rank += 1;
        }
        if self.rank < before {
            self.reduce()?;
        }
        Ok(self.rank < before)
    }
}
