//! Elliptic curves in Weierstrass form.
