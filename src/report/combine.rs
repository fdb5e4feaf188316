//! The `combine` request.
