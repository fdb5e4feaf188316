//! Models and seeded random data for the unit tests.

use fastrand::Rng;

use crate::algebra::{Integer, Matrix, Prime};
use crate::model::Model;

pub fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

pub fn model(coefficients: &[i64]) -> Model {
    Model::from_coefficients(&integers(coefficients)).unwrap()
}

pub fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

/// The coverings C₂, C₃, C₄ of 120267g1 in Fisher–Sills §5.2.
pub fn first_example() -> [Model; 3] {
    [
        model(&[0, 0, 1, -5, -171, 78, 216, -106]),
        model(&[0, 7, -6, 12, -9, 9, 10, 0, -17, -12]),
        model(&[0, 1, 1, 3, 0, 1, -4, 1, 6, 2, 0, 0, 3, 3, -1, 1, 0, -9, 4, 1]),
    ]
}

/// A non-singular model whose coefficients are drawn by `coefficient`.
pub fn random_model(degree: usize, mut coefficient: impl FnMut() -> i64) -> Model {
    loop {
        let candidate = model(&(0..[8, 10, 20][degree - 2]).map(|_| coefficient()).collect::<Vec<_>>());
        if candidate.invariants().discriminant != Integer::ZERO {
            return candidate;
        }
    }
}

/// A product of `steps` elementary matrices with entries up to 9.
pub fn random_unimodular(rng: &mut Rng, n: usize, steps: usize) -> Matrix {
    (0..steps).fold(Matrix::identity(n), |product, _| {
        let mut elementary: Matrix = Matrix::identity(n);
        let i = rng.usize(..n);
        elementary[(i, (i + rng.usize(1..n)) % n)] = rng.i64(-9..=9).into();
        &elementary * &product
    })
}

/// The cases of `tests/data/NAME.jsonl`.
pub fn cases(name: &str) -> Vec<serde_json::Value> {
    let text = std::fs::read_to_string(format!("{}/tests/data/{name}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
