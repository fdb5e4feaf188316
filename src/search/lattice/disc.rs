//! The rational points of bounded height in one residue disc.

use super::basis::{Basis, Entry, Exhausted};
use super::branch::{Equations, Scratch};
use super::{NormalCurve, dimension};
use crate::algebra::Integer;
use crate::control::Control;
use crate::search::modular::{Element, Field, widen};
use crate::search::{Point, SearchError, Shell};

/// Why a disc was left unfinished.
pub enum Failure {
    /// Wider integers may do.
    Exhausted,
    Search(SearchError),
}

impl From<Exhausted> for Failure {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

pub struct Discs<'a> {
    pub curve: &'a NormalCurve,
    pub shell: Shell,
    pub control: Control<'a>,
    pub found: Vec<Point>,
}

impl Discs<'_> {
    /// Finds the points of the shell that reduce to `point`.
    ///
    /// They lie in the lattice where qʲ divides ℓⱼ, for the osculating flag ℓ. That lattice is reached one power of q at a
    /// time, and reduced each time, so that no entry is much above q times the height.
    pub fn search<T: Entry, const N: usize, const L: usize>(
        &mut self,
        equations: &Equations<L>,
        point: &[Element],
        scratch: &mut Scratch<L>,
    ) -> Result<(), Failure> {
        let (n, ring, height) = (dimension::<N>(equations.n), &equations.ring, self.shell.height.to_float());
        let flag = equations.flag::<N>(point, scratch).ok_or(Failure::Exhausted)?;
        let mut basis = Basis::<T, N>::standard(n);
        for level in 0..n - 1 {
            let mut values = [[[0]; N]; N];
            for (row, form) in values.iter_mut().zip(&flag[level + 1..n]) {
                for i in 0..basis.rank {
                    let term = |j: usize| {
                        let entry: i128 = basis.rows[i][j].into();
                        let mut size = widen(entry.unsigned_abs() as u64);
                        size[1 % L] |= (entry.unsigned_abs() >> 64) as u64;
                        ring.mul(size, if entry < 0 { ring.neg(form[j]) } else { form[j] })
                    };
                    let value = if level == 0 { form[i] } else { (0..n).fold([0; L], |sum, j| ring.add(sum, term(j))) };
                    row[i] = equations.digit(value, level);
                }
            }
            basis.restrict(&equations.field, &mut values[..n - 1 - level])?;
            while basis.longest_squared() > 4096.0 * height * height
                && basis.prune(&basis.coefficient_bounds(height)?)?
            {}
            if basis.rank == 0 {
                return Ok(());
            }
        }
        self.exhaust(&mut basis, equations.field.order(), 0)
    }

    /// Finds the points among the primitive vectors of a lattice.
    ///
    /// Near a small rational point the lattice is skew and has a vast number of short vectors. But these span a proper
    /// subspace, which holds at most n points of the curve modulo any other prime: so further primes thin them out.
    fn exhaust<T: Entry, const N: usize>(
        &mut self,
        basis: &mut Basis<T, N>,
        q: u64,
        depth: usize,
    ) -> Result<(), Failure> {
        let n = dimension::<N>(self.curve.n);
        loop {
            if basis.rank <= 1 {
                basis.rows[..basis.rank].iter().for_each(|row| self.test(row));
                return Ok(());
            }
            let bounds = basis.coefficient_bounds(self.shell.height.to_float())?;
            let limits = bounds.map(|bound| bound as i64);
            let count: f64 = limits[..basis.rank].iter().map(|&limit| 2.0 * limit as f64 + 1.0).product();
            if count > (16 * n * n) as f64 && basis.prune(&bounds)? {
                continue;
            }
            if count > (400 * n * n) as f64 {
                break;
            }
            if basis.longest_squared() * count * count >= T::ROOM * T::ROOM {
                return Err(Failure::Exhausted);
            }
            self.enumerate(basis, &limits);
            return Ok(());
        }
        let reduction = self.curve.small_reduction(depth, self.control).map_err(Failure::Search)?;
        let field = &reduction.field;
        if field.order() == q {
            return self.exhaust(basis, q, depth + 1);
        }
        let residue = |entry: T| field.word(entry.into().rem_euclid(field.order().into()) as u64);
        let residues: Vec<Vec<Element>> =
            basis.rows[..basis.rank].iter().map(|row| row[..n].iter().copied().map(residue).collect()).collect();
        reduction.visit(0..field.order() + 1, |point| {
            let mut sublattice = basis.clone();
            sublattice.restrict(field, &mut proportionality::<N>(field, &residues, point)[..n])?;
            self.exhaust(&mut sublattice, q, depth + 1)
        })
    }

    /// Tests one of each pair ±Σ yᵢbᵢ with |yᵢ| ≤ `limits[i]`.
    fn enumerate<T: Entry, const N: usize>(&mut self, basis: &Basis<T, N>, limits: &[i64; N]) {
        let n = dimension::<N>(self.curve.n);
        // Counting up from 0 in a balanced mixed radix meets the vectors whose last non-zero coefficient is positive.
        let (mut y, mut x) = ([0; N], [T::from(0); N]);
        loop {
            let mut k = 0;
            while y[k] == limits[k] {
                (0..n).for_each(|i| x[i] = x[i].add_product((-2 * y[k]).into(), basis.rows[k][i]));
                y[k] = -y[k];
                k += 1;
                if k == basis.rank {
                    return;
                }
            }
            y[k] += 1;
            (0..n).for_each(|i| x[i] = x[i].add_product(1.into(), basis.rows[k][i]));
            self.test(&x);
        }
    }

    #[inline(always)]
    fn test<T: Entry, const N: usize>(&mut self, x: &[T; N]) {
        let n = dimension::<N>(self.curve.n);
        let mut low = [0; N];
        (0..n).for_each(|i| low[i] = x[i].into() as u64);
        if self.curve.may_contain(&low) {
            self.confirm(&x.map(Into::into)[..n]);
        }
    }

    #[cold]
    fn confirm(&mut self, x: &[i128]) {
        let height = x.iter().map(|entry| entry.abs()).max().unwrap_or(0);
        if self.shell.contains(height) && x.iter().fold(0, |gcd, &entry| num_integer::gcd(gcd, entry)) == 1 {
            let point = crate::algebra::primitive(&x.iter().map(|&entry| Integer::from(entry)).collect::<Vec<_>>());
            if self.curve.contains(&point) {
                self.found.push(point);
            }
        }
    }
}

/// The values on some vectors of the linear forms that vanish on the multiples of a point.
fn proportionality<const N: usize>(field: &Field, vectors: &[Vec<Element>], point: &[Element]) -> [[Element; N]; N] {
    let unit = point.iter().position(|&entry| entry != [0]).unwrap_or(0);
    let mut values = [[[0]; N]; N];
    for (i, vector) in vectors.iter().enumerate() {
        (0..point.len()).for_each(|j| values[j][i] = field.cross(vector[j], point[unit], vector[unit], point[j]));
    }
    values
}
