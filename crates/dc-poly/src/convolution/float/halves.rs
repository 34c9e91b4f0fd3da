//! A product modulo x²ᵐ − i, as two independent halves.
//!
//! With s = √i, that modulus is (xᵐ − s)(xᵐ + s), and u₁xᵐ + u₀ has the remainders u₀ ± s·u₁.
//! Substituting wx for x, where wᵐ = ±s, turns either factor into xᵐ − 1, and products modulo
//! xᵐ − 1 are what a transform of m points gives. The halves share nothing but the plan, so each
//! can have a thread, and each needs half the cache.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4};

use dc_simd::Token;
use num_complex::Complex64;
use rustfft::Fft;

use super::plan::Plan;
use super::{Factor, Sample, power_of_two, vectorised};

/// Terms are converted this many at a time, on the stack.
const RUN: usize = 64;

const ROOT_OF_I: Complex64 = Complex64::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2);

/// What sets one half apart: wᵐ, and w^j as `coarse[j / RUN] · fine[j % RUN]`.
pub(super) struct Weights {
    root: Complex64,
    coarse: Vec<Complex64>,
    fine: Vec<Complex64>,
}

impl Weights {
    pub(super) fn of_both_halves(points: usize) -> [Self; 2] {
        [(ROOT_OF_I, FRAC_PI_4), (-ROOT_OF_I, -3.0 * FRAC_PI_4)].map(|(root, angle)| {
            let power = |j: usize| Complex64::cis(angle * (j as f64 / points as f64));
            let coarse = (0..points).step_by(RUN).map(power).collect();
            Self { root, coarse, fine: (0..RUN).map(power).collect() }
        })
    }
}

/// One half's buffers.
pub(super) struct Half<'p> {
    fft: &'p dyn Fft<f64>,
    weights: &'p Weights,
    token: Token,
    /// The transform of the short factor.
    kernel: &'p mut [Complex64],
    /// The conjugate of the latest product, times m.
    points: &'p mut [Complex64],
    scratch: &'p mut [Complex64],
}

impl<'p> Half<'p> {
    /// Both halves, in one `buffer`. An allocator tends to keep one large block for the next call,
    /// but to hand several back to the system, and fresh pages cost as much as the transforms.
    pub(super) fn both(plan: &'p Plan, buffer: &'p mut Vec<Complex64>) -> [Self; 2] {
        let (fft, token) = (&*plan.fft, Token::current());
        let share = 2 * fft.len() + fft.get_inplace_scratch_len();
        buffer.resize(2 * share, Complex64::ZERO);
        let (plus, minus) = buffer.split_at_mut(share);
        [(plus, &plan.weights[0]), (minus, &plan.weights[1])].map(|(share, weights)| {
            let (kernel, rest) = share.split_at_mut(fft.len());
            let (points, scratch) = rest.split_at_mut(fft.len());
            Self { fft, weights, token, kernel, points, scratch }
        })
    }

    pub(super) fn set_kernel<T: Sample>(&mut self, short: Factor<'_, T>) {
        self.transform(short);
        std::mem::swap(&mut self.kernel, &mut self.points);
    }

    /// Multiplies `block` by the kernel.
    pub(super) fn multiply<T: Sample>(&mut self, block: Factor<'_, T>) {
        self.transform(block);
        // The inverse transform is the forward one between two conjugations.
        let pairs = self.points.iter_mut().zip(&*self.kernel);
        vectorised(
            self.token,
            #[inline(always)]
            || pairs.for_each(|(z, k)| *z = (*z * k).conj()),
        );
        self.fft.process_with_scratch(self.points, self.scratch);
        // Dividing by w^j is multiplying the conjugate by it.
        let runs = self.points.chunks_mut(RUN).zip(&self.weights.coarse);
        vectorised(
            self.token,
            #[inline(always)]
            || {
                for (run, coarse) in runs {
                    run.iter_mut()
                        .zip(&self.weights.fine)
                        .for_each(|(z, fine)| *z *= coarse * fine);
                }
            },
        );
    }

    /// Sets `points` to the transform of `factor`, scaled to a magnitude of about 1.
    fn transform<T: Sample>(&mut self, factor: Factor<'_, T>) {
        let (m, scale) = (self.fft.len(), power_of_two(-factor.exponent));
        let Weights { root, coarse, fine } = self.weights;
        let runs = self.points.chunks_mut(RUN).zip(coarse);
        vectorised(
            self.token,
            #[inline(always)]
            || {
                let [mut low, mut high] = [[Complex64::ZERO; RUN]; 2];
                for (start, (run, coarse)) in (0..m).step_by(RUN).zip(runs) {
                    T::read(factor.terms, 2 * m, start, &mut low);
                    T::read(factor.terms, 2 * m, start + m, &mut high);
                    for ((z, fine), (u0, u1)) in run.iter_mut().zip(fine).zip(low.iter().zip(&high))
                    {
                        *z = (u0 * scale + u1 * scale * root) * (coarse * fine);
                    }
                }
            },
        );
        self.fft.process_with_scratch(self.points, self.scratch);
    }
}

/// Adds the halves' latest product to `sums`. From r± = u₀ ± s·u₁ come u₀ = (r₊ + r₋)/2 and
/// u₁ = (r₊ − r₋)/2s.
pub(super) fn accumulate<T: Sample>(sums: &mut [T], [plus, minus]: &[Half<'_>; 2]) {
    let m = plus.points.len();
    let scale = (2.0 * m as f64).recip();
    let runs = plus.points.chunks(RUN).zip(minus.points.chunks(RUN));
    vectorised(
        plus.token,
        #[inline(always)]
        || {
            let [mut low, mut high] = [[Complex64::ZERO; RUN]; 2];
            for (start, (plus, minus)) in (0..m).step_by(RUN).zip(runs) {
                for ((u0, u1), (plus, minus)) in
                    low.iter_mut().zip(&mut high).zip(plus.iter().zip(minus))
                {
                    *u0 = (plus + minus).conj() * scale;
                    *u1 = ((plus - minus) * (ROOT_OF_I * scale)).conj();
                }
                T::accumulate(sums, 2 * m, start, &low[..plus.len()]);
                T::accumulate(sums, 2 * m, start + m, &high[..plus.len()]);
            }
        },
    );
}
