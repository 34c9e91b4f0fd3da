//! Measuring entrants whose true cost is known.

use std::cell::RefCell;
use std::hint::black_box;
use std::time::Duration;

use super::*;
use crate::contender::local;
use crate::jobs::Yardstick;

/// Claims a time without spending it.
struct Modelled {
    seconds: f64,
    answer: u64,
}

impl Contender for Modelled {
    fn answer(&mut self) -> Result<Option<u64>> {
        Ok(Some(self.answer))
    }

    fn time(&mut self, calls: u64) -> Result<Duration> {
        ensure!(self.seconds < 10.0, "a call of {} s was started", self.seconds);
        let speedup = rayon::current_num_threads().min(2) as f64;
        Ok(Duration::from_secs_f64(self.seconds * calls as f64 / speedup))
    }
}

fn modelled(name: &str, role: Role, answer: u64, cost: fn(f64) -> f64) -> Entrant {
    Entrant::new(name, role, move |size| {
        Ok(Box::new(Modelled { seconds: cost(size.long as f64), answer }))
    })
}

fn row_of(entrants: &[Entrant], size: u64, budget: Option<f64>) -> Result<Row> {
    let mut forecasts: Vec<_> = entrants.iter().map(Forecast::new).collect();
    row(&mut forecasts, size.into(), &Budget::of(budget))
}

fn names(row: &Row) -> Vec<&str> {
    row.timings.iter().map(|timing| timing.entrant.as_str()).collect()
}

#[test]
fn the_ratio_is_the_fastest_peers_time_over_ours() {
    let entrants = [
        modelled("ours", Role::Ours, 0, |n| n * 2e-9),
        modelled("slow", Role::Peer, 0, |n| n * 9e-9),
        modelled("fast", Role::Peer, 0, |n| n * 3e-9),
        modelled("rung", Role::Rung, 0, |n| n * 1e-9),
    ];
    let row = row_of(&entrants, 1000, None).unwrap();
    assert!((row.ratio.unwrap() - 1.5).abs() < 1e-3);
    assert!((row.timing("slow").unwrap().ratio.unwrap() - 4.5).abs() < 1e-3);
}

#[test]
fn a_peer_with_another_answer_is_an_error() {
    let entrants =
        [modelled("ours", Role::Ours, 1, |_| 1e-6), modelled("x", Role::Peer, 2, |_| 1e-6)];
    let error = row_of(&entrants, 5, None).err().unwrap();
    assert_eq!(error.to_string(), "ours and x give different answers at size 5");
}

#[test]
fn slow_entrants_drop_out_unstarted_but_the_fastest_peer_stays() {
    let entrants = [
        modelled("ours", Role::Ours, 0, |n| n * 1e-7),
        modelled("quadratic-rung", Role::Rung, 0, |n| n * n * 1e-9),
        modelled("quadratic-peer", Role::Peer, 0, |n| n * n * 1e-9),
        modelled("slow-peer", Role::Peer, 0, |n| n * 3e-6),
    ];
    assert_eq!(names(&row_of(&entrants, 1000, Some(170.0)).unwrap()).len(), 4);
    assert_eq!(names(&row_of(&entrants, 1_000_000, Some(170.0)).unwrap()), ["ours", "slow-peer"]);
}

#[test]
fn nothing_starts_once_the_time_is_up() {
    let entrants = [modelled("ours", Role::Ours, 0, |_| 1e-6)];
    assert!(row_of(&entrants, 1, Some(0.0)).unwrap().timings.is_empty());
}

#[test]
fn code_that_halves_its_time_on_two_threads_is_fully_efficient() {
    let figures = threads::two_threads(&modelled("ours", Role::Ours, 0, |_| 1e-3), 1.into());
    assert!((figures.unwrap().efficiency - 1.0).abs() < 1e-3);
}

#[test]
fn working_memory_counts_a_cached_buffer_but_not_the_output() {
    thread_local!(static CACHE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });
    let call = |(): &mut ()| {
        CACHE.with_borrow_mut(|cache| cache.resize(300_000, 1));
        drop(black_box(vec![0_u8; 50_000]));
        vec![1_u8; 100_000]
    };
    let entrant = Entrant::new("ours", Role::Ours, move |_| Ok(local((), call, |(), _| 0)));
    call(&mut ());
    let output = Yardstick::Output { bytes: |_| 100_000, allocated_by_call: true };
    let memory = memory::working_memory(&entrant, 1.into(), &output).unwrap();
    assert!((3.0..3.01).contains(&memory.times_output.unwrap()), "{}", memory.bytes);
}
