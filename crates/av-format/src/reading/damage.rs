//! Notices what is wrong with an input, and reads on where it can.

use crate::{Demuxer, Flaw};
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
                Ok(None) => {
                    return if demuxer.is_cut_short() {
                        self.report(Damage::truncated()).map(|()| None)
                    } else {
                        Ok(None)
                    };
                }
                Err(error) if demuxer.has_run_out(&error) => {
                    return self.report(Damage::truncated()).map(|()| None);
                }
                Err(error) if error.code == Code::InvalidData => self.report(Damage::corrupt(None, None, error))?,
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }

    fn inspect(&self, packet: &Packet, demuxer: &mut Demuxer) -> Result<()> {
        match demuxer.flaw_in(packet) {
            None => Ok(()),
            Some(Flaw::Truncated) => self.report(Damage::truncated()),
            Some(Flaw::Corrupt) => {
                let time = packet.pts().map(|pts| packet.time_base().to_micros(pts));
                self.report(Damage::corrupt(Some(packet.stream_index()), time, "A packet is corrupt"))
            }
        }
    }
}
