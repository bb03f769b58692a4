//! Two-pass encoding. x264 and x265 handle their statistics file themselves; for other codecs we do.

use crate::EncoderSettings;
use av_util::{Context, Result, text};
use serde::Deserialize;
use std::fs;

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Pass {
    pub is_first: bool,
    pub file: String,
}

fn handles_own_file(settings: &EncoderSettings) -> bool {
    ["libx264", "libx264rgb", "libx265"].contains(&settings.codec.name())
}

impl Pass {
    pub(super) fn prepare(&self, settings: &mut EncoderSettings) -> Result<()> {
        let number = if self.is_first { 1 } else { 2 };
        if !self.is_first {
            let log = fs::read(text::to_path(&self.file))
                .context(|| format!("Cannot read the statistics in '{}'", self.file))?;
            settings.pass_log = (!handles_own_file(settings)).then_some(log);
        }
        if settings.codec.name() == "libx265" {
            let file: String = self.file.chars().flat_map(|character| ['\\', character]).collect();
            settings.prepend_x265_parameters(&format!("pass={number}:stats={file}"));
        } else if handles_own_file(settings) {
            settings.options.set("stats", &self.file);
        }
        let flags = settings.options.get("flags").unwrap_or_default();
        settings.options.set("flags", format!("{flags}+pass{number}"));
        Ok(())
    }

    pub(super) fn finish(&self, settings: &EncoderSettings, log: &str) -> Result<()> {
        if !self.is_first || handles_own_file(settings) {
            return Ok(());
        }
        fs::write(text::to_path(&self.file), text::to_bytes(log))
            .context(|| format!("Cannot write the statistics to '{}'", self.file))
    }
}
