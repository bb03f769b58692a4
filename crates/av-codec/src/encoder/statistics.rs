use crate::Packet;
use ffmpeg_sys_the_third as sys;
use serde::Serialize;

/// What a video encoder says about a frame that it coded.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FrameStatistics {
    /// Negative where the codec has no quantiser to report.
    pub quantizer: f64,
    pub picture_type: char,
    /// The sum of squared errors in each plane, where the `psnr` flag asks for it.
    pub squared_errors: Vec<u64>,
}

impl FrameStatistics {
    pub fn of(packet: &Packet) -> Option<Self> {
        let entry =
            packet.side_data().into_iter().find(|entry| entry.kind() == sys::AVPacketSideDataType::QUALITY_STATS)?;
        let (&[q0, q1, q2, q3, picture_type, planes, _, _], errors) = entry.bytes().split_first_chunk::<8>()?;
        Some(Self {
            quantizer: f64::from(i32::from_le_bytes([q0, q1, q2, q3])) / f64::from(sys::FF_QP2LAMBDA),
            picture_type: "?IPBSipb".chars().nth(picture_type.into()).unwrap_or('?'),
            squared_errors: errors.as_chunks().0.iter().take(planes.into()).copied().map(u64::from_le_bytes).collect(),
        })
    }
}
