//! 2-descent.
