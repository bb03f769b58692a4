//! What travels with a frame besides its data: side data by name, and the tags that filters set.

use super::Frame;
use crate::{Dictionary, Error, Result, c_slice, text};
use ffmpeg_sys_the_third as sys;
use std::ops::RangeInclusive;
use sys::AVFrameSideDataType as Kind;

/// Each kind's name and, if FFmpeg is safe with any content of them, the sizes in which it may be set.
const KINDS: &[(Kind, &str, Option<RangeInclusive<usize>>)] = &[
    (Kind::PANSCAN, "pan-scan", None),
    (Kind::A53_CC, "closed-captions", Some(3..=93)),
    (Kind::STEREO3D, "stereo-3d", None),
    (Kind::MATRIXENCODING, "matrix-encoding", None),
    (Kind::DOWNMIX_INFO, "downmix", None),
    (Kind::REPLAYGAIN, "replay-gain", Some(16..=16)),
    (Kind::DISPLAYMATRIX, "display-matrix", Some(36..=36)),
    (Kind::AFD, "active-format", Some(1..=1)),
    (Kind::MOTION_VECTORS, "motion-vectors", None),
    (Kind::SKIP_SAMPLES, "skip-samples", None),
    (Kind::AUDIO_SERVICE_TYPE, "audio-service-type", None),
    (Kind::MASTERING_DISPLAY_METADATA, "mastering-display", Some(88..=88)),
    (Kind::GOP_TIMECODE, "gop-timecode", Some(8..=8)),
    (Kind::SPHERICAL, "spherical", None),
    (Kind::CONTENT_LIGHT_LEVEL, "content-light-level", Some(8..=8)),
    (Kind::ICC_PROFILE, "icc-profile", Some(128..=16_000_000)),
    (Kind::S12M_TIMECODE, "s12m-timecode", None),
    (Kind::DYNAMIC_HDR_PLUS, "hdr10-plus", None),
    (Kind::REGIONS_OF_INTEREST, "regions-of-interest", None),
    (Kind::VIDEO_ENC_PARAMS, "encoding-parameters", None),
    (Kind::SEI_UNREGISTERED, "sei-unregistered", Some(16..=1 << 20)),
    (Kind::FILM_GRAIN_PARAMS, "film-grain", None),
    (Kind::DETECTION_BBOXES, "detection-boxes", None),
    (Kind::DOVI_RPU_BUFFER, "dolby-vision-rpu", None),
    (Kind::DOVI_METADATA, "dolby-vision", None),
    (Kind::DYNAMIC_HDR_VIVID, "hdr-vivid", None),
];

/// A kind that is newer than our table goes by FFmpeg's description of it.
fn name_of(kind: Kind) -> &'static str {
    // SAFETY: FFmpeg returns null or a constant.
    let described = || unsafe { text::from_static(sys::av_frame_side_data_name(kind)) };
    KINDS.iter().find(|row| row.0 == kind).map(|row| row.1).or_else(described).unwrap_or("unknown")
}

impl Frame {
    fn side_data_entries(&self) -> impl Iterator<Item = &sys::AVFrameSideData> {
        // SAFETY: the entries belong to the frame, which the result borrows.
        unsafe { c_slice(self.raw().side_data, self.raw().nb_side_data).iter().filter_map(|entry| entry.as_ref()) }
    }

    pub fn named_side_data(&self) -> Vec<(&'static str, &[u8])> {
        // SAFETY: each entry has that many bytes.
        self.side_data_entries()
            .map(|entry| (name_of(entry.type_), unsafe { c_slice(entry.data, entry.size) }))
            .collect()
    }

    /// Replaces the entries of that name, or with `None` removes them.
    pub fn set_named_side_data(&mut self, name: &str, bytes: Option<&[u8]>) -> Result<()> {
        let Some(bytes) = bytes else {
            let present = self.side_data_entries().map(|entry| entry.type_).find(|&kind| name_of(kind) == name);
            present.into_iter().for_each(|kind| self.remove_side_data(kind));
            return Ok(());
        };
        let Some((kind, _, Some(sizes))) = KINDS.iter().find(|row| row.1 == name) else {
            let settable: Vec<_> = KINDS.iter().filter(|row| row.2.is_some()).map(|row| row.1).collect();
            return Err(Error::invalid(format!(
                "Expected one of {} for type but received \"{name}\"",
                settable.join(", ")
            )));
        };
        if !sizes.contains(&bytes.len()) {
            let (least, most, received) = (sizes.start(), sizes.end(), bytes.len());
            return Err(Error::invalid(format!("Expected {least} to {most} bytes for {name} but received {received}")));
        }
        self.set_side_data(*kind, bytes)
    }

    pub fn metadata(&self) -> Dictionary {
        // SAFETY: the dictionary is null or belongs to the frame.
        unsafe { Dictionary::from_raw(self.raw().metadata) }
    }

    pub fn set_metadata(&mut self, metadata: &Dictionary) -> Result<()> {
        // SAFETY: the dictionary is null or belongs to the frame.
        unsafe {
            sys::av_dict_free(&mut self.raw_mut().metadata);
            metadata.write_to(&mut self.raw_mut().metadata)
        }
    }

    /// How the picture was coded: `I`, `P`, `B` and so on.
    pub fn picture_type(&self) -> Option<char> {
        // SAFETY: FFmpeg checks the range.
        let letter = unsafe { sys::av_get_picture_type_char(self.raw().pict_type) } as u8;
        (letter != b'?').then_some(letter.into())
    }
}
