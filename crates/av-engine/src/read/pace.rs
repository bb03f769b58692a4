use av_util::Interrupt;
use std::time::{Duration, Instant};

const LONGEST_NAP: Duration = Duration::from_millis(20);

/// Holds packets back, so that a file is read as a live source would deliver it.
pub struct Pacer {
    rate: f64,
    burst: i64,
    origin: Option<(Instant, i64)>,
}

impl Pacer {
    pub fn new(rate: f64, burst: i64) -> Self {
        Self { rate, burst, origin: None }
    }

    pub fn wait_until(&mut self, time: i64, interrupt: &Interrupt) {
        // What lies before zero is only read to decode what follows.
        let (started, first_time) =
            *self.origin.get_or_insert_with(|| (Instant::now(), time.max(0).saturating_add(self.burst)));
        let due =
            Duration::try_from_secs_f64(time.saturating_sub(first_time) as f64 / 1e6 / self.rate).unwrap_or_default();
        while let Some(left) = due.checked_sub(started.elapsed()).filter(|_| interrupt.check().is_ok()) {
            std::thread::sleep(left.min(LONGEST_NAP));
        }
    }
}
