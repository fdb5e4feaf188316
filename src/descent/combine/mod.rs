//! 6- and 12-descent.
