//! Notices what is wrong with an input, and reads on where it can.

use crate::Demuxer;
use av_codec::Packet;
use av_util::{Code, Error, Result, log};
use parking_lot::Mutex;
use serde::Serialize;

/// Reports past this number say nothing new.
const MAX_REPORTS: usize = 100;
const MAX_FAILED_READS_IN_A_ROW: usize = 32;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Damage {
    /// Whether the input ends too soon, as opposed to holding bad data.
    pub is_truncation: bool,
    pub stream: Option<usize>,
    /// The timestamp in microseconds.
    pub time: Option<i64>,
    pub message: String,
}

impl Damage {
    pub(super) fn corrupt(stream: Option<usize>, time: Option<i64>, message: impl ToString) -> Self {
        Self { is_truncation: false, stream, time, message: message.to_string() }
    }

    fn truncated() -> Self {
        Self { is_truncation: true, stream: None, time: None, message: "The input is cut short".into() }
    }
}

pub struct DamageLog {
    is_strict: bool,
    reports: Mutex<Vec<Damage>>,
}

impl DamageLog {
    pub(super) fn new(is_strict: bool) -> Self {
        Self { is_strict, reports: Mutex::default() }
    }

    pub fn all(&self) -> Vec<Damage> {
        self.reports.lock().clone()
    }

    pub(super) fn is_truncated(&self) -> bool {
        self.reports.lock().iter().any(|damage| damage.is_truncation)
    }

    pub(super) fn report(&self, damage: Damage) -> Result<()> {
        let code = if damage.is_truncation { Code::Truncated } else { Code::InvalidData };
        let error = Error::new(code, &damage.message);
        let mut reports = self.reports.lock();
        if (damage.is_truncation || reports.len() < MAX_REPORTS) && !reports.contains(&damage) {
            log::write(log::WARNING, || damage.message.clone());
            reports.push(damage);
        }
        if self.is_strict { Err(error) } else { Ok(()) }
    }

    /// The next packet. Damage ends the input only where nothing more can be read.
    pub(super) fn read(&self, demuxer: &mut Demuxer) -> Result<Option<Packet>> {
        for _ in 0..MAX_FAILED_READS_IN_A_ROW {
            let outcome = demuxer.read();
            // An interrupted read can look like a short packet or the end.
            demuxer.interrupt().check()?;
            match outcome {
                Ok(Some(packet)) => return self.inspect(&packet, demuxer).map(|()| Some(packet)),
                Ok(None) if !demuxer.is_cut_short() => return Ok(None),
                Ok(None) => return self.report(Damage::truncated()).map(|()| None),
                Err(error) if error.status.is_some() && demuxer.has_read_all_bytes() => {
                    return self.report(Damage::truncated()).map(|()| None);
                }
                Err(error) if error.code == Code::InvalidData => self.report(Damage::corrupt(None, None, error))?,
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }

    fn inspect(&self, packet: &Packet, demuxer: &Demuxer) -> Result<()> {
        if !packet.is_corrupt() {
            return Ok(());
        }
        let stream = packet.stream_index();
        if !demuxer.has_read_all_bytes() {
            let time = packet.pts().map(|pts| packet.time_base().to_micros(pts));
            return self.report(Damage::corrupt(Some(stream), time, "A packet is corrupt"));
        }
        // Plain samples are read in blocks of any size, so their last block is short by nature.
        let codec = demuxer.stream(stream)?.parameters().codec();
        if codec.name().is_some_and(|name| name.contains("pcm_")) { Ok(()) } else { self.report(Damage::truncated()) }
    }
}
