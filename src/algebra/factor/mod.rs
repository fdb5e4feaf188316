//! Factoring integers within a fixed effort.
