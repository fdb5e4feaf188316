//! The Hermite normal form, which names a lattice.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::{Integer, Matrix};

impl Matrix<Integer> {
    /// The upper triangular basis, reduced above its positive diagonal, of the rows of a non-singular matrix.
    pub fn hermite_form(&self) -> Self {
        let mut rows = self.rows().to_vec();
        let subtract = |rows: &mut [Vec<Integer>], target: usize, pivot: usize| {
            let quotient = rows[target][pivot].div_floor(&rows[pivot][pivot]);
            if !quotient.is_zero() {
                rows[target] = rows[target].iter().zip(&rows[pivot]).map(|(a, b)| a - &quotient * b).collect();
            }
        };
        for j in 0..rows.len() {
            for i in j + 1..rows.len() {
                while !rows[i][j].is_zero() {
                    rows.swap(i, j);
                    subtract(&mut rows, i, j);
                }
            }
            if rows[j][j].is_negative() {
                rows[j] = rows[j].iter().map(|entry| -entry).collect();
            }
            (0..j).for_each(|i| subtract(&mut rows, i, j));
        }
        Self::from_rows(rows)
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::Matrix;
    use crate::testing::{integers, random_unimodular};

    #[test]
    fn every_basis_of_a_lattice_has_the_same_form() {
        let mut rng = fastrand::Rng::with_seed(1);
        let form = Matrix::from_rows(vec![integers(&[1, 2, 7]), integers(&[0, 3, 5]), integers(&[0, 0, 9])]);
        for _ in 0..50 {
            assert_eq!((&random_unimodular(&mut rng, 3, 12) * &form).hermite_form(), form);
        }
    }
}
