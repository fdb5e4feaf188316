//! All places together: minimal reduced models, height bounds, and the best models to search.

mod analysis;
mod bounds;
mod minimise;
pub mod plan;

pub use analysis::Analysed;
pub use bounds::{cofactor_share, prime_share, sum_of_shares};
pub use minimise::{Minimised, minimise, minimise_at};
