//! Coverings from points.
