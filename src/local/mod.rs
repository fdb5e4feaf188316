//! One prime: the reduction's geometry, solubility, minimisation, distances and the graph of classes.
