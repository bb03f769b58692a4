use crate::plan::KeyFrames;
use av_util::{Expression, Frame, Result};

const VARIABLES: [&str; 5] = ["n", "n_forced", "prev_forced_n", "prev_forced_t", "t"];

/// Decides which frames the encoder must make key frames.
pub enum KeyFramePicker {
    None,
    /// In microseconds, the earliest last.
    Times(Vec<i64>),
    Expression {
        expression: Expression,
        first_pts: Option<i64>,
        frames: f64,
        forced: f64,
        previous: (f64, f64),
    },
    /// Where the source has them. With `survives_drops`, one that was dropped passes its turn to the next frame.
    Source {
        is_due: bool,
        survives_drops: bool,
    },
}

impl KeyFramePicker {
    pub fn new(plan: Option<&KeyFrames>) -> Result<Self> {
        Ok(match plan {
            None => Self::None,
            Some(KeyFrames::Times { times }) => {
                let mut times = times.clone();
                times.sort_unstable_by(|one, other| other.cmp(one));
                Self::Times(times)
            }
            Some(KeyFrames::Expression { expression }) => {
                let expression = Expression::parse(expression, &VARIABLES)?;
                Self::Expression {
                    expression,
                    first_pts: None,
                    frames: 0.0,
                    forced: 0.0,
                    previous: (f64::NAN, f64::NAN),
                }
            }
            Some(KeyFrames::Source) => Self::Source { is_due: false, survives_drops: false },
            Some(KeyFrames::SourceOrNext) => Self::Source { is_due: false, survives_drops: true },
        })
    }

    /// Called for each frame before frame-rate conversion.
    pub fn note_source_frame(&mut self, is_key: bool) {
        if let Self::Source { is_due, survives_drops } = self {
            *is_due = is_key || (*is_due && *survives_drops);
        }
    }

    /// Called for each frame after it.
    pub fn is_due(&mut self, frame: &Frame) -> bool {
        let pts = frame.pts().unwrap_or(0);
        match self {
            Self::None => false,
            Self::Times(times) => times.pop_if(|time| pts >= frame.time_base().ticks_in(*time)).is_some(),
            Self::Source { is_due, .. } => std::mem::take(is_due),
            Self::Expression { expression, first_pts, frames, forced, previous } => {
                let time = pts.saturating_sub(*first_pts.get_or_insert(pts)) as f64 * frame.time_base().to_f64();
                let is_due = expression.evaluate(&[*frames, *forced, previous.0, previous.1, time]) != 0.0;
                if is_due {
                    (*previous, *forced) = ((*frames, time), *forced + 1.0);
                }
                *frames += 1.0;
                is_due
            }
        }
    }
}
