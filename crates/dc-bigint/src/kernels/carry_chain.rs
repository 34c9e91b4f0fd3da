//! Sums and differences on x86-64, with the carry kept in the flags from end to end.
//!
//! The compiler saves and restores the flag around each iteration's counter; `lea` and `dec`
//! make that unnecessary. These instructions are in every x86-64 processor.

#![allow(unsafe_code)]

use std::arch::asm;

macro_rules! step {
    ($instruction:literal, $offset:literal) => {
        concat!(
            "mov {limb}, [{a} + ",
            $offset,
            "]\n",
            $instruction,
            " {limb}, [{b} + ",
            $offset,
            "]\n",
            "mov [{out} + ",
            $offset,
            "], {limb}"
        )
    };
}

macro_rules! advance {
    ($bytes:literal) => {
        concat!(
            "lea {a}, [{a} + ",
            $bytes,
            "]\n",
            "lea {b}, [{b} + ",
            $bytes,
            "]\n",
            "lea {out}, [{out} + ",
            $bytes,
            "]\n",
            "dec rcx"
        )
    };
}

/// Defines `$name`, which sets `out` to `a` and `b` combined by `$instruction` and returns the
/// carry. An `a` of `None` stands for `out` itself.
macro_rules! carry_chain {
    ($name:ident, $instruction:literal) => {
        #[inline(always)]
        pub(super) fn $name(out: &mut [u64], a: Option<&[u64]>, b: &[u64]) -> bool {
            let len = b.len();
            assert!(out.len() == len && a.is_none_or(|a| a.len() == len));
            let out = out.as_mut_ptr();
            let carry: u8;
            // SAFETY: the loops take len % 4 single steps and then len / 4 fourfold ones, so they
            // touch `len` limbs of each slice, and all three have that length. A step reads its
            // limb of `a` before it writes that of `out`, so the two may be the same.
            unsafe {
                asm!(
                    "test rcx, rcx",
                    "jz 3f",
                    "2:",
                    step!($instruction, 0),
                    advance!(8),
                    "jnz 2b",
                    "3:",
                    "mov rcx, {blocks}",
                    "jrcxz 5f",
                    "4:",
                    step!($instruction, 0),
                    step!($instruction, 8),
                    step!($instruction, 16),
                    step!($instruction, 24),
                    advance!(32),
                    "jnz 4b",
                    "5:",
                    "setc {carry}",
                    a = inout(reg) a.map_or(out.cast_const(), <[u64]>::as_ptr) => _,
                    b = inout(reg) b.as_ptr() => _,
                    out = inout(reg) out => _,
                    blocks = in(reg) len / 4,
                    limb = out(reg) _,
                    carry = out(reg_byte) carry,
                    inout("rcx") len % 4 => _,
                    options(nostack),
                );
            }
            carry != 0
        }
    };
}

carry_chain!(add, "adc");
carry_chain!(sub, "sbb");
