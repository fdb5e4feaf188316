//! The real place: solubility, extremes and reduction.
