//! The `search` command.
