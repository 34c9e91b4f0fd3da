//! The benchmark's flags. xtask compiles this module too, so it depends on clap alone.

mod size;

use std::num::NonZeroU8;
use std::path::PathBuf;

pub(crate) use size::Size;

/// Through this, xtask names the second build of the benchmark, made with `target-cpu=native`.
pub(crate) const NATIVE_BUILD_VARIABLE: &str = "DC_BENCHES_NATIVE_BUILD";

/// Times our code against its peers, and writes a report.
#[derive(Debug, clap::Parser)]
pub(crate) struct Options {
    /// Run only the job with this name, or else those whose name contains this text
    pub(crate) filter: Option<String>,
    /// Time these sizes instead of each job's own, such as 17,1100,300000x2500
    #[arg(long, value_delimiter = ',')]
    pub(crate) sizes: Vec<Size>,
    /// Sweep the sizes, add the first call, working memory and two threads, and take as long as that needs
    #[arg(long)]
    pub(crate) full: bool,
    /// The per cent by which the sizes of a full run grow
    #[arg(long, value_name = "PERCENT", default_value = "25", requires = "full")]
    pub(crate) step: NonZeroU8,
    /// Name what has slowed since the run that wrote this results.json
    #[arg(long, value_name = "FILE")]
    pub(crate) baseline: Option<PathBuf>,
    /// The peers to time, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "rust")]
    peers: Vec<PeerGroup>,
    /// Where to write results.json and report.html [default: target/bench]
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,
}

/// Peers that are built the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum PeerGroup {
    /// num-bigint, dashu, malachite, ac-library, nalgebra, faer and geo, with default flags
    Rust,
    /// dashu and malachite with target-cpu=native, from a second build
    Native,
    /// GMP and FLINT, which need clang, m4 and make; CGAL, which needs its headers
    C,
    /// SciPy, OpenBLAS through NumPy, and moocore, which `python3` must be able to import
    Python,
    /// All of the above
    All,
    /// Only our own code
    None,
}

impl Options {
    pub(crate) fn wants(&self, group: PeerGroup) -> bool {
        self.peers.contains(&group) || self.peers.contains(&PeerGroup::All)
    }
}
