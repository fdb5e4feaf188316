//! The `combine` command.
