//! The `descend` request.
