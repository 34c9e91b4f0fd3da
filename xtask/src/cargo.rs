//! Calling cargo for code that is to be timed.

use std::env;
use std::process::{Command, Stdio};

/// `cargo SUBCOMMAND --release` on one package, with `rustflag` alone, whatever the user has
/// configured.
pub(crate) fn release(subcommand: &str, package: &str, rustflag: &str) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.args([subcommand, "--release", "--package", package]).stderr(Stdio::inherit());
    cargo.arg("--manifest-path").arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.toml"));
    // This variable outranks RUSTFLAGS and every configuration file.
    cargo.env("CARGO_ENCODED_RUSTFLAGS", rustflag);
    cargo
}
