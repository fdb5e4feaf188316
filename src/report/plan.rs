//! The `plan` request.
