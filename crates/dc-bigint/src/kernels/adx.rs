//! Rows with `mulx`, `adcx` and `adox`.
//!
//! `mulx` leaves the flags alone, `adcx` uses only the carry flag and `adox` only the overflow
//! flag. So the products' low halves and their high halves join the window in two chains that run
//! side by side. The compiler never emits this by itself.

#![allow(unsafe_code)]

use std::arch::asm;

use dc_simd::fearless_simd::{Avx2, Avx512};

use super::strips::{MAX_WIDTH, Rows, Window};

/// Proof that the processor has BMI2 and ADX.
#[derive(Clone, Copy)]
pub(crate) struct Adx(());

impl Adx {
    /// The AVX2 level includes BMI2, but not ADX.
    #[inline(always)]
    pub(crate) fn detect(_: Avx2) -> Option<Self> {
        is_x86_feature_detected!("adx").then_some(Self(()))
    }

    /// The AVX-512 level includes both.
    #[inline(always)]
    pub(super) fn implied_by(_: Avx512) -> Self {
        Self(())
    }
}

/// One row. Each `$previous $this $index` forms the product of limb `$index`, whose high half
/// lands in `$this` after the old value of `$this` has gone into `$previous`. That moves the
/// window down one place without a copy.
macro_rules! row {
    ($window:ident, $strip:ident, $limb:ident, $addend:ident; $($previous:ident $this:ident $index:literal),*; $last:ident) => {{
        let mut lowest = $window[0];
        // SAFETY: `Adx` proves BMI2 and ADX. The block reads only the limbs of `$strip`, up to
        // the largest `$index`, which the caller's `match` makes W − 1. It writes no memory.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "adox {lowest}, {w0}",
                "mulx {w0}, {low}, [{strip}]",
                "adcx {lowest}, {low}",
                $(
                    concat!("adox {", stringify!($previous), "}, {", stringify!($this), "}"),
                    concat!("mulx {", stringify!($this), "}, {low}, [{strip} + 8*", $index, "]"),
                    concat!("adcx {", stringify!($previous), "}, {low}"),
                )*
                "mov {low:e}, 0",
                concat!("adox {", stringify!($last), "}, {low}"),
                concat!("adcx {", stringify!($last), "}, {low}"),
                strip = in(reg) $strip.as_ptr(),
                low = out(reg) _,
                lowest = inout(reg) lowest,
                w0 = inout(reg) $addend => $window[0],
                $($this = inout(reg) $window[$index],)*
                in("rdx") $limb,
                options(pure, readonly, nostack),
            );
        }
        lowest
    }};
}

impl Rows for Adx {
    const WIDTH: usize = MAX_WIDTH;

    #[inline(always)]
    fn row<const W: usize>(
        self,
        window: &mut Window,
        strip: &[u64; W],
        limb: u64,
        addend: u64,
    ) -> u64 {
        match W {
            1 => row!(window, strip, limb, addend; ; w0),
            2 => row!(window, strip, limb, addend; w0 w1 1; w1),
            3 => row!(window, strip, limb, addend; w0 w1 1, w1 w2 2; w2),
            4 => row!(window, strip, limb, addend; w0 w1 1, w1 w2 2, w2 w3 3; w3),
            5 => row!(window, strip, limb, addend; w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4; w4),
            6 => row!(window, strip, limb, addend; w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5; w5),
            7 => row!(window, strip, limb, addend;
                w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5, w5 w6 6; w6),
            8 => row!(window, strip, limb, addend;
                w0 w1 1, w1 w2 2, w2 w3 3, w3 w4 4, w4 w5 5, w5 w6 6, w6 w7 7; w7),
            _ => unreachable!("a strip is 1 to 8 limbs wide"),
        }
    }

    #[inline(always)]
    fn double_and_add_squares(self, out: &mut [u64], a: &[u64]) {
        assert!(!a.is_empty() && out.len() == 2 * a.len());
        // SAFETY: `Adx` proves BMI2 and ADX. The loop runs `a.len()` ≥ 1 times, and each time
        // reads one limb of `a` and updates two of `out`, which is twice as long. `lea` and
        // `jrcxz` leave both carry chains alone.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "2:",
                "mov rdx, [{a}]",
                "mulx rdx, {low}, rdx",
                "mov {even}, [{out}]",
                "mov {odd}, [{out} + 8]",
                "adcx {even}, {even}",
                "adcx {odd}, {odd}",
                "adox {even}, {low}",
                "adox {odd}, rdx",
                "mov [{out}], {even}",
                "mov [{out} + 8], {odd}",
                "lea {a}, [{a} + 8]",
                "lea {out}, [{out} + 16]",
                "lea rcx, [rcx - 1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                a = inout(reg) a.as_ptr() => _,
                out = inout(reg) out.as_mut_ptr() => _,
                low = out(reg) _,
                even = out(reg) _,
                odd = out(reg) _,
                inout("rcx") a.len() => _,
                out("rdx") _,
                options(nostack),
            );
        }
    }
}
