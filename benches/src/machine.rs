//! What the figures were measured on.

use std::env::consts::{ARCH, OS};
use std::process::Command;
use std::{env, fmt, fs};

use serde::{Deserialize, Serialize};

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Machine {
    processor: String,
    platform: String,
    simd_level: String,
    /// The threads that timed code may use, except in the figures for two threads.
    threads: usize,
    /// False for a debug build, which only tests should run.
    optimised: bool,
}

impl Machine {
    pub(crate) fn detect() -> Self {
        Self {
            processor: processor().unwrap_or_else(|| format!("an unnamed {ARCH} processor")),
            platform: format!("{ARCH} {OS}"),
            simd_level: dc_simd::Level::current().to_string(),
            threads: rayon::current_num_threads(),
            optimised: !cfg!(debug_assertions),
        }
    }
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { processor, platform, simd_level, threads, optimised } = self;
        let warning = if *optimised { "" } else { "; DEBUG BUILD, so these times mislead" };
        write!(f, "{processor}; {platform}; SIMD level {simd_level}; {threads} thread{warning}")
    }
}

fn processor() -> Option<String> {
    match OS {
        "macos" => {
            let output = Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output();
            Some(String::from_utf8(output.ok()?.stdout).ok()?.trim().to_owned())
        }
        "windows" => env::var("PROCESSOR_IDENTIFIER").ok(),
        _ => from_cpuinfo(&fs::read_to_string("/proc/cpuinfo").ok()?),
    }
}

/// The name with the family and model: a virtual machine's name often omits the generation.
fn from_cpuinfo(text: &str) -> Option<String> {
    let field = |key| {
        let mut fields = text.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
    };
    let name = field("model name")?;
    Some(match field("cpu family").zip(field("model")) {
        Some((family, model)) => format!("{name} (family {family}, model {model})"),
        None => name.to_owned(),
    })
}
