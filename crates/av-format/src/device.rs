//! What a capture or playback device offers.

use crate::{InputFormat, OutputFormat};
use av_util::{Dictionary, MediaType, Result, c_slice, check, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ptr;

/// One camera, microphone, speaker or the like.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DeviceEndpoint {
    pub name: String,
    pub description: String,
    pub types: Vec<MediaType>,
    pub is_default: bool,
}

impl InputFormat {
    pub fn endpoints(self, options: &Dictionary) -> Result<Vec<DeviceEndpoint>> {
        let mut options = options.to_raw()?;
        // SAFETY: the format is a constant; the name may be null, and the options are copied.
        collect(|list| unsafe {
            sys::avdevice_list_input_sources(self.raw(), ptr::null(), *options.as_mut_ptr(), list)
        })
    }
}

impl OutputFormat {
    pub fn endpoints(self, options: &Dictionary) -> Result<Vec<DeviceEndpoint>> {
        let mut options = options.to_raw()?;
        // SAFETY: the format is a constant; the name may be null, and the options are copied.
        collect(|list| unsafe { sys::avdevice_list_output_sinks(self.raw(), ptr::null(), *options.as_mut_ptr(), list) })
    }
}

fn collect(fill: impl FnOnce(&mut *mut sys::AVDeviceInfoList) -> i32) -> Result<Vec<DeviceEndpoint>> {
    let mut list = ptr::null_mut();
    check(fill(&mut list))?;
    // SAFETY: FFmpeg made the list, which is copied and then freed once.
    unsafe {
        let Some(found) = list.as_ref() else { return Ok(Vec::new()) };
        let describe = |(index, device): (usize, &*mut sys::AVDeviceInfo)| {
            let device = &**device;
            DeviceEndpoint {
                name: text::from_c(device.device_name).unwrap_or_default(),
                description: text::from_c(device.device_description).unwrap_or_default(),
                types: c_slice(device.media_types, device.nb_media_types).iter().map(|&kind| kind.into()).collect(),
                is_default: usize::try_from(found.default_device) == Ok(index),
            }
        };
        let endpoints = c_slice(found.devices, found.nb_devices).iter().enumerate().map(describe).collect();
        sys::avdevice_free_list_devices(&mut list);
        Ok(endpoints)
    }
}
