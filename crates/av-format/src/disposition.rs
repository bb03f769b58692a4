use av_util::{Error, Result, text};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A stream's roles. Serialises as a list of FFmpeg's names, such as `default` and `attached_pic`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Disposition(pub i32);

impl Disposition {
    pub const ALL: Self = Self(i32::MAX);

    pub fn from_name(name: &str) -> Result<Self> {
        let c_name = text::to_c(name)?;
        // SAFETY: the name is terminated.
        match unsafe { sys::av_disposition_from_string(c_name.as_ptr()) } {
            ..0 => Err(Error::invalid(format!("Unknown disposition '{name}'"))),
            flag => Ok(Self(flag)),
        }
    }

    pub fn names(self) -> Vec<&'static str> {
        let flags = (0..31).map(|bit| 1 << bit).filter(|flag| self.0 & flag != 0);
        // SAFETY: it returns null or a constant.
        flags.filter_map(|flag| unsafe { text::from_static(sys::av_disposition_to_string(flag)) }).collect()
    }

    pub fn is_attached_picture(self) -> bool {
        self.0 & sys::AV_DISPOSITION_ATTACHED_PIC != 0
    }
}

impl Serialize for Disposition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.names().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Disposition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let add = |all: Self, name: &String| Self::from_name(name).map(|one| Self(all.0 | one.0));
        Vec::<String>::deserialize(deserializer)?.iter().try_fold(Self(0), add).map_err(serde::de::Error::custom)
    }
}
