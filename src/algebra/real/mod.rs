//! Real enclosures and real roots.
