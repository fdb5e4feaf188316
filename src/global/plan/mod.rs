//! The best models to search.
