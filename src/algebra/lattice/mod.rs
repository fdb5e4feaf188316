//! Lattice reduction.
