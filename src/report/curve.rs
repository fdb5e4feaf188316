//! The `curve` request.
