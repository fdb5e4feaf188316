//! All places together.

pub mod plan;
