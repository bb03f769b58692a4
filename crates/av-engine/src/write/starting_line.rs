use crate::network::Network;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// An output may be meant to start much later than the others, so they do not wait for it for long.
const LONGEST_WAIT: Duration = Duration::from_secs(1);

/// Keeps outputs from touching their files until the encoders and formats of all have accepted their settings.
pub struct StartingLine {
    network: Network,
    missing: AtomicUsize,
    first_arrival: OnceLock<Instant>,
}

impl StartingLine {
    pub fn new(network: Network, outputs: usize) -> Self {
        Self { network, missing: outputs.into(), first_arrival: OnceLock::new() }
    }

    /// Fails if the job has failed meanwhile.
    pub fn wait_for_others(&self) -> av_util::Result<()> {
        self.missing.fetch_sub(1, Ordering::AcqRel);
        let since = self.first_arrival.get_or_init(Instant::now);
        while self.missing.load(Ordering::Acquire) > 0 && since.elapsed() < LONGEST_WAIT {
            self.network.check()?;
            std::thread::sleep(Duration::from_millis(1));
        }
        self.network.check()
    }
}
