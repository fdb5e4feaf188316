//! Rational points up to a height.
