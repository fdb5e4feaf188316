//! The `report` command.

use super::{Failure, Session};

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _session: &Session) -> Result<(), Failure> {
    match command {}
}
