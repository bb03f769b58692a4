//! Streams that belong together, such as the tiles of a HEIF photo. FFmpeg has them from 7.0.

#[cfg(ffmpeg_7_1)]
mod iamf;

use crate::Disposition;
use av_util::Dictionary;
#[cfg(ffmpeg_7_1)]
use ffmpeg_sys_the_third as sys;
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct StreamGroup {
    index: u32,
    id: String,
    #[serde(rename = "type")]
    kind: Option<&'static str>,
    streams: Vec<i32>,
    disposition: Disposition,
    metadata: Dictionary,
    #[cfg(ffmpeg_7_1)]
    details: Option<Details>,
}

#[cfg(ffmpeg_7_1)]
#[derive(Serialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Details {
    /// Each tile is a stream of the group and where it goes.
    TileGrid {
        coded_size: [i32; 2],
        offset: [i32; 2],
        size: [i32; 2],
        tiles: Vec<(u32, i32, i32)>,
    },
    AudioElement(iamf::AudioElement),
    MixPresentation(iamf::MixPresentation),
}

#[cfg(not(ffmpeg_7_1))]
pub fn stream_groups(_: &crate::Demuxer) -> Vec<StreamGroup> {
    Vec::new()
}

#[cfg(ffmpeg_7_1)]
pub fn stream_groups(demuxer: &crate::Demuxer) -> Vec<StreamGroup> {
    use av_util::{c_slice, text};
    let raw = demuxer.raw();
    // SAFETY: the context owns its groups, and they their streams and tags.
    unsafe {
        let describe = |group: &sys::AVStreamGroup| StreamGroup {
            index: group.index,
            id: format!("{:#x}", group.id),
            kind: text::from_static(sys::avformat_stream_group_name(group.type_)),
            streams: c_slice(group.streams, group.nb_streams).iter().map(|stream| (**stream).index).collect(),
            disposition: Disposition(group.disposition),
            metadata: Dictionary::from_raw(group.metadata),
            details: details(group),
        };
        c_slice(raw.stream_groups, raw.nb_stream_groups).iter().map(|group| describe(&**group)).collect()
    }
}

/// # Safety
/// `group` must belong to an open demuxer.
#[cfg(ffmpeg_7_1)]
unsafe fn details(group: &sys::AVStreamGroup) -> Option<Details> {
    use sys::AVStreamGroupParamsType as Kind;
    // SAFETY: the type says which member of the union is set.
    unsafe {
        Some(match group.type_ {
            Kind::TILE_GRID => {
                let grid = group.params.tile_grid.as_ref()?;
                let tiles = av_util::c_slice(grid.offsets, grid.nb_tiles).iter();
                Details::TileGrid {
                    coded_size: [grid.coded_width, grid.coded_height],
                    offset: [grid.horizontal_offset, grid.vertical_offset],
                    size: [grid.width, grid.height],
                    tiles: tiles.map(|tile| (tile.idx, tile.horizontal, tile.vertical)).collect(),
                }
            }
            Kind::IAMF_AUDIO_ELEMENT => Details::AudioElement(iamf::audio_element(group.params.iamf_audio_element)?),
            Kind::IAMF_MIX_PRESENTATION => {
                Details::MixPresentation(iamf::mix_presentation(group.params.iamf_mix_presentation)?)
            }
            _ => return None,
        })
    }
}
