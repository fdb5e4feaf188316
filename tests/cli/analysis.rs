//! The mathematics of `analyse`, `graph`, `minimise` and `soluble`.
