//! Small dense matrices. Vectors are rows, and matrices act on their right.

use std::ops::{Index, IndexMut, Mul};

use num_traits::{One, Zero};

use super::{Integer, Rational, Ring, content};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Matrix<T = Integer> {
    rows: Vec<Vec<T>>,
}

impl<T> Matrix<T> {
    pub fn from_rows(rows: Vec<Vec<T>>) -> Self {
        Self { rows }
    }

    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        Self { rows: (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect() }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    pub fn into_rows(self) -> Vec<Vec<T>> {
        self.rows
    }

    pub fn entries(&self) -> impl Iterator<Item = &T> {
        self.rows.iter().flatten()
    }

    pub fn map<U>(&self, mut f: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix::from_fn(self.height(), self.width(), |i, j| f(&self.rows[i][j]))
    }
}

impl<T: Clone> Matrix<T> {
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.width(), self.height(), |i, j| self.rows[j][i].clone())
    }

    fn minor(&self, row: usize, column: usize) -> Self {
        let skip = |index: usize, gap: usize| index + usize::from(index >= gap);
        Self::from_fn(self.height() - 1, self.width() - 1, |i, j| self.rows[skip(i, row)][skip(j, column)].clone())
    }
}

impl<T: Zero + One> Matrix<T> {
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { T::one() } else { T::zero() })
    }
}

impl<T: Ring> Matrix<T> {
    /// The row vector v·M.
    pub fn apply(&self, v: &[T]) -> Vec<T> {
        let column = |j: usize| {
            (1..v.len()).fold(v[0].times(&self.rows[0][j]), |sum, i| sum.plus(&v[i].times(&self.rows[i][j])))
        };
        (0..self.width()).map(column).collect()
    }

    /// By cofactors, so without division, and for sizes up to about 6 only.
    pub fn determinant(&self) -> T {
        let top = &self.rows[0];
        if top.len() == 1 {
            return top[0].clone();
        }
        let terms = top.iter().enumerate().filter(|(_, entry)| !entry.vanishes());
        terms.fold(top[0].multiple(0), |sum, (j, entry)| sum.plus(&entry.times(&self.cofactor(0, j))))
    }

    /// The adjugate of a matrix of size at least 2.
    pub fn adjugate(&self) -> Self {
        Self::from_fn(self.height(), self.height(), |i, j| self.cofactor(j, i))
    }

    pub fn cofactor(&self, i: usize, j: usize) -> T {
        let minor = self.minor(i, j).determinant();
        if (i + j).is_multiple_of(2) { minor } else { minor.multiple(-1) }
    }
}

impl Matrix<Integer> {
    /// This non-zero matrix over the gcd of its entries.
    pub fn primitive(&self) -> Self {
        let gcd = content(self.entries());
        self.map(|entry| entry / &gcd)
    }

    pub fn to_rational(&self) -> Matrix<Rational> {
        self.map(|entry| entry.clone().into())
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.rows[i][j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.rows[i][j]
    }
}

impl<T: Ring> Mul for &Matrix<T> {
    type Output = Matrix<T>;

    fn mul(self, other: Self) -> Matrix<T> {
        Matrix { rows: self.rows.iter().map(|row| other.apply(row)).collect() }
    }
}
