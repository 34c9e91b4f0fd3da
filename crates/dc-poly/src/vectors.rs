//! Running one kernel, written over fearless_simd's `Simd`, at any level.
//!
//! No kernel of this crate needs its multiply-adds to be fused, so the portable level runs them too,
//! on whatever vectors the build's target always has.

/// Evaluates `$kernel` with `$simd` bound to the vectors of `$token`. Only what is inlined into it
/// gets their instructions.
macro_rules! vectorised {
    ($token:expr, $simd:pat => $kernel:expr) => {{
        use dc_simd::fearless_simd::Level;
        match $token {
            #[cfg(target_arch = "x86_64")]
            dc_simd::Token::Avx512(level) => vectorised!(@at level, $simd => $kernel),
            #[cfg(target_arch = "x86_64")]
            dc_simd::Token::Avx2(level) => vectorised!(@at level, $simd => $kernel),
            #[cfg(target_arch = "x86_64")]
            _ => {
                let level = Level::baseline().as_sse2().expect("x86-64 includes SSE2");
                vectorised!(@at level, $simd => $kernel)
            }
            #[cfg(not(target_arch = "x86_64"))]
            _ => dc_simd::fearless_simd::dispatch!(Level::baseline(), $simd => $kernel),
        }
    }};
    (@at $level:ident, $simd:pat => $kernel:expr) => {{
        let $simd = $level;
        dc_simd::fearless_simd::Simd::vectorize(
            $level,
            #[inline(always)]
            || $kernel,
        )
    }};
}

pub(crate) use vectorised;
