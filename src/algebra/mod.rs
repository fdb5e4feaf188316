//! Integers, finite fields, polynomials, matrices, lattices and real enclosures. Knows no curve.

pub mod factor;
pub mod finite_field;
mod form;
mod hermite;
mod integer;
pub mod lattice;
mod matrix;
pub mod real;
mod ring;

pub use form::Form;
pub use integer::{Prime, clear_denominators, content, primitive};
pub use matrix::Matrix;
pub use ring::Ring;

pub type Integer = num_bigint::BigInt;
pub type Rational = num_rational::BigRational;
