//! From a curve to its coverings: those of a point, and those of a 2-descent.

mod cover;
mod selmer;

pub use cover::*;
pub use selmer::*;
