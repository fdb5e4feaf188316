//! The `curve` and `descend` commands.
