//! The pencil x·Q₁ + z·Q₂ of two quadrics or conics. Its forms in x and z are interpolated from a few members.

use crate::algebra::{Form, Integer, Matrix};

/// The members whose values determine a binary cubic.
const NODES: [[i32; 2]; 4] = [[1, 0], [0, 1], [1, 1], [-1, 1]];

/// The matrices A and B of second derivatives of Q₁ and Q₂.
pub struct Pencil(pub [Matrix; 2]);

impl Pencil {
    pub fn new(quadrics: &[Form; 2]) -> Self {
        Self::in_variables(quadrics, 4)
    }

    pub fn of_conics(conics: &[Form; 2]) -> Self {
        Self::in_variables(conics, 3)
    }

    fn in_variables(forms: &[Form; 2], n: usize) -> Self {
        let matrix = |form: &Form| Matrix::from_fn(n, n, |i, j| form.coefficient(&[i, j]) * if i == j { 2 } else { 1 });
        Self(forms.each_ref().map(matrix))
    }

    pub fn member(&self, [x, z]: &[Integer; 2]) -> Matrix {
        let [a, b] = &self.0;
        Matrix::from_fn(a.height(), a.height(), |i, j| x * &a[(i, j)] + z * &b[(i, j)])
    }

    /// The coefficients of det(xA + zB), from xⁿ to zⁿ.
    pub fn determinant(&self) -> Vec<Integer> {
        let value = |node: [i32; 2]| self.member(&node.map(Integer::from)).determinant();
        let values = NODES.map(value);
        if self.0[0].height() == 3 {
            return binary_cubic(values.each_ref()).to_vec();
        }
        let [a, e, plus, minus] = values;
        let (c, odd): (Integer, Integer) = ((&plus + &minus) / 2 - &a - &e, (plus - minus) / 2);
        let d: Integer = (value([1, 2]) - &a - 4 * &c - 16 * &e - 2 * &odd) / 6;
        vec![a, odd - &d, c, d, e]
    }

    /// The coefficients of adj(xA + zB) for two quadrics, from x³ to z³.
    pub fn adjugate(&self) -> [Matrix; 4] {
        let values = NODES.map(|node| self.member(&node.map(Integer::from)).adjugate());
        let cubics = Matrix::from_fn(4, 4, |i, j| binary_cubic(values.each_ref().map(|value| &value[(i, j)])));
        [0, 1, 2, 3].map(|k| cubics.map(|cubic| cubic[k].clone()))
    }
}

/// The coefficients of the cubic with these values at the [`NODES`].
fn binary_cubic([first, last, plus, minus]: [&Integer; 4]) -> [Integer; 4] {
    [first.clone(), (plus + minus) / 2 - last, (plus - minus) / 2 - first, last.clone()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interpolation_agrees_with_the_expansion_in_forms() {
        let mut rng = fastrand::Rng::with_seed(4);
        for n in [3, 4].repeat(20) {
            let monomials = || (0..n).flat_map(|i| (0..=i).map(move |j| [i, j]));
            let forms = [(); 2].map(|()| Form::new(monomials().map(|m| (m, Integer::from(rng.i32(-50..50))))));
            let pencil = Pencil::in_variables(&forms, n);
            let general = Matrix::from_fn(n, n, |i, j| Form::linear(&pencil.0.each_ref().map(|m| m[(i, j)].clone())));
            assert_eq!(Form::binary(&pencil.determinant()), general.determinant(), "{forms:?}");
            if n == 4 {
                let parts = pencil.adjugate();
                let entry = |i, j| Form::binary(&parts.each_ref().map(|part| part[(i, j)].clone()));
                assert_eq!(Matrix::from_fn(4, 4, entry), general.adjugate(), "{forms:?}");
            }
        }
    }
}
