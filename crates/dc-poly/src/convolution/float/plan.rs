//! Transform plans, and the bounded cache that threads share.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dc_simd::Level;
use rustfft::{Fft, FftPlanner, FftPlannerScalar};

use super::halves::Weights;

const CACHED_PLANS: usize = 32;

/// The cached plans' total length. Tables take about 16 bytes a point.
const CACHED_POINTS: usize = 1 << 22;

static CACHE: Mutex<Cache> = Mutex::new(Cache(Vec::new()));

/// The forward transform of one length. Conjugation turns it into the inverse.
pub(super) struct Plan {
    pub(super) fft: Arc<dyn Fft<f64>>,
    pub(super) weights: [Weights; 2],
    vectorised: bool,
}

impl Plan {
    /// The plan for this length and the current SIMD level. It is built with the cache unlocked.
    pub(super) fn get(points: usize) -> Arc<Self> {
        // Other processors report `Scalar` even where RustFFT has kernels for them.
        let vectorised = !cfg!(target_arch = "x86_64") || Level::current() != Level::Scalar;
        let cached = cache().find(points, vectorised);
        cached.unwrap_or_else(|| {
            let plan = Arc::new(Self::new(points, vectorised));
            // Bound to a name, the evicted plans are freed after the lock is released.
            let _evicted = cache().insert(&plan);
            plan
        })
    }

    fn new(points: usize, vectorised: bool) -> Self {
        // A planner remembers every plan that it has made, so each is used once.
        let fft = if vectorised {
            FftPlanner::new().plan_fft_forward(points)
        } else {
            FftPlannerScalar::new().plan_fft_forward(points)
        };
        Self { fft, weights: Weights::of_both_halves(points), vectorised }
    }
}

fn cache() -> MutexGuard<'static, Cache> {
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Plans, the most recently used first.
struct Cache(Vec<Arc<Plan>>);

impl Cache {
    fn find(&mut self, points: usize, vectorised: bool) -> Option<Arc<Plan>> {
        let is_wanted =
            |plan: &Arc<Plan>| plan.fft.len() == points && plan.vectorised == vectorised;
        let index = self.0.iter().position(is_wanted)?;
        self.0[..=index].rotate_right(1);
        Some(self.0[0].clone())
    }

    /// Adds `plan` if it fits and no other thread has, and returns the plans that made room.
    fn insert(&mut self, plan: &Arc<Plan>) -> Vec<Arc<Plan>> {
        if plan.fft.len() <= CACHED_POINTS && self.find(plan.fft.len(), plan.vectorised).is_none() {
            self.0.insert(0, plan.clone());
        }
        let mut points = 0;
        let fits = |plan: &&Arc<Plan>| {
            points += plan.fft.len();
            points <= CACHED_POINTS
        };
        let kept = self.0.iter().take(CACHED_PLANS).take_while(fits).count();
        self.0.split_off(kept)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(points: usize) -> Arc<Plan> {
        Arc::new(Plan::new(points, true))
    }

    #[test]
    fn the_least_recently_used_plan_goes_first() {
        let mut cache = Cache(Vec::new());
        (1..=CACHED_PLANS).for_each(|points| assert!(cache.insert(&plan(points)).is_empty()));
        assert!(cache.find(1, true).is_some() && cache.find(1, false).is_none());
        assert_eq!(cache.insert(&plan(64))[0].fft.len(), 2);
    }

    #[test]
    fn the_cached_points_are_bounded() {
        let mut cache = Cache(vec![plan(8)]);
        assert!(cache.insert(&plan(CACHED_POINTS / 8 * 9)).is_empty() && cache.0.len() == 1);
        assert_eq!(cache.insert(&plan(CACHED_POINTS))[0].fft.len(), 8);
    }
}
