//! The real place and the `plan` command.
