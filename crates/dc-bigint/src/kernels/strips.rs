//! Schoolbook products that keep their partial sums in registers.
//!
//! One operand is cut into strips of up to eight limbs. A strip meets the other operand one limb
//! at a time: each such row adds to a window of sums, whose lowest limb is then final and leaves.
//! So a row of w products costs one store, where the plain double loop loads and stores w limbs.

/// The widest strip.
pub(super) const MAX_WIDTH: usize = 8;

/// Partial sums, lowest first. A strip of width w uses the first w.
pub(super) type Window = [u64; MAX_WIDTH];

/// The two loops that differ between processors.
pub(super) trait Rows: Copy {
    /// The widest strip that fits the registers.
    const WIDTH: usize;

    /// Adds `strip`·`limb` + `addend` to the window, and shifts out the lowest limb of the sum.
    fn row<const W: usize>(
        self,
        window: &mut Window,
        strip: &[u64; W],
        limb: u64,
        addend: Option<u64>,
    ) -> u64;

    /// The same, for a window of zeros and no addend.
    #[inline(always)]
    fn first_row<const W: usize>(self, window: &mut Window, strip: &[u64; W], limb: u64) -> u64 {
        self.row(window, strip, limb, None)
    }

    /// `out` = 2·`out` + Σ aᵢ²·B²ⁱ, which is known to fit.
    fn double_and_add_squares(self, out: &mut [u64], a: &[u64]);
}

/// Calls `$function::<_, $width, …>`, for a width that is known only at run time.
macro_rules! at_width {
    ($width:expr, $function:ident::<$rows:ty, _, $flag:literal> $arguments:tt) => {
        match $width.min(<$rows>::WIDTH) {
            1 => $function::<$rows, 1, $flag> $arguments,
            2 => $function::<$rows, 2, $flag> $arguments,
            3 => $function::<$rows, 3, $flag> $arguments,
            4 => $function::<$rows, 4, $flag> $arguments,
            5 => $function::<$rows, 5, $flag> $arguments,
            6 => $function::<$rows, 6, $flag> $arguments,
            7 => $function::<$rows, 7, $flag> $arguments,
            _ => $function::<$rows, MAX_WIDTH, $flag> $arguments,
        }
    };
}

/// The width of the next strip when `left` limbs remain. The last two share what is left, since
/// a row has a fixed cost that a narrow strip cannot hide.
#[inline(always)]
fn next_width<R: Rows>(left: usize) -> usize {
    if left <= R::WIDTH { left } else { left.div_ceil(2).min(R::WIDTH) }
}

/// `out` = `long`·`short`.
#[inline(always)]
pub(super) fn mul<R: Rows>(rows: R, out: &mut [u64], long: &[u64], short: &[u64]) {
    if short.len() <= R::WIDTH {
        at_width!(short.len(), mul_strip::<R, _, false>(rows, out, long, short));
    } else {
        mul_strips(rows, out, long, short);
    }
}

#[inline(never)]
fn mul_strips<R: Rows>(rows: R, out: &mut [u64], long: &[u64], short: &[u64]) {
    let mut done = next_width::<R>(short.len());
    at_width!(done, mul_strip::<R, _, false>(rows, out, long, short));
    while done < short.len() {
        let width = next_width::<R>(short.len() - done);
        at_width!(width, mul_strip::<R, _, true>(rows, &mut out[done..], long, &short[done..]));
        done += width;
    }
}

/// Writes `long` times the first `W` limbs of `strip`, plus the first `long.len()` limbs of `out`
/// if `ADD`.
#[inline(never)]
fn mul_strip<R: Rows, const W: usize, const ADD: bool>(
    rows: R,
    out: &mut [u64],
    long: &[u64],
    strip: &[u64],
) {
    let (body, top) = out[..long.len() + W].split_at_mut(long.len());
    let window = sweep::<R, W, ADD>(rows, body, long, first(strip));
    top.copy_from_slice(&window[..W]);
}

#[inline(always)]
fn sweep<R: Rows, const W: usize, const ADD: bool>(
    rows: R,
    out: &mut [u64],
    limbs: &[u64],
    strip: &[u64; W],
) -> Window {
    let mut window = [0; MAX_WIDTH];
    let mut pairs = out.iter_mut().zip(limbs);
    if !ADD && let Some((out, &limb)) = pairs.next() {
        *out = rows.first_row(&mut window, strip, limb);
    }
    for (out, &limb) in pairs {
        *out = rows.row(&mut window, strip, limb, ADD.then_some(*out));
    }
    window
}

#[inline(always)]
fn first<const W: usize>(limbs: &[u64]) -> &[u64; W] {
    limbs.first_chunk().expect("a strip lies within its operand")
}

/// `out` = a². Each aᵢaⱼ with i < j is formed once, and their sum is doubled.
#[inline(always)]
pub(super) fn square<R: Rows>(rows: R, out: &mut [u64], a: &[u64]) {
    let mut done = next_width::<R>(a.len());
    at_width!(done, square_strip::<R, _, false>(rows, out, a, 0));
    while done < a.len() {
        let width = next_width::<R>(a.len() - done);
        at_width!(width, square_strip::<R, _, true>(rows, out, a, done));
        done += width;
    }
    rows.double_and_add_squares(out, a);
}

/// Extends the sum of the aᵢaⱼ·Bⁱ⁺ʲ with i < j from j < `start` to j < `start` + `W`.
#[inline(never)]
fn square_strip<R: Rows, const W: usize, const ADD: bool>(
    rows: R,
    out: &mut [u64],
    a: &[u64],
    start: usize,
) {
    let (earlier, strip) = (&a[..start], first::<W>(&a[start..]));
    let (body, top) = out[start..][..start + 2 * W].split_at_mut(start);
    let mut window =
        if ADD { sweep::<R, W, true>(rows, body, earlier, strip) } else { [0; MAX_WIDTH] };
    // Within the strip, each row is one limb narrower than the last and starts two limbs higher.
    triangle_row::<R, W, 7>(rows, &mut window, top, strip);
    triangle_row::<R, W, 6>(rows, &mut window, top, strip);
    triangle_row::<R, W, 5>(rows, &mut window, top, strip);
    triangle_row::<R, W, 4>(rows, &mut window, top, strip);
    triangle_row::<R, W, 3>(rows, &mut window, top, strip);
    triangle_row::<R, W, 2>(rows, &mut window, top, strip);
    triangle_row::<R, W, 1>(rows, &mut window, top, strip);
    (top[2 * W - 2], top[2 * W - 1]) = (window[0], 0);
}

/// Multiplies the strip's last `ROW` limbs by the one before them, if there is one.
#[inline(always)]
fn triangle_row<R: Rows, const W: usize, const ROW: usize>(
    rows: R,
    window: &mut Window,
    out: &mut [u64],
    strip: &[u64; W],
) {
    if ROW < W {
        let i = W - 1 - ROW;
        let [lowest, w1, w2, w3, w4, w5, w6, w7] = *window;
        (out[2 * i], *window) = (lowest, [w1, w2, w3, w4, w5, w6, w7, 0]);
        out[2 * i + 1] = rows.row::<ROW>(window, first(&strip[i + 1..]), strip[i], None);
    }
}
