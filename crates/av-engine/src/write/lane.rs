//! The last steps of one stream before the muxer: bitstream filters, and timestamps that the format will accept.

use crate::job::JobContext;
use crate::message::StreamFormat;
use crate::plan;
use av_codec::{BitstreamFilter, CodecParameters, Packet};
use av_format::{OutputFormat, StreamSettings};
use av_util::{Code, Context, Error, MediaType, Rational, Result, SampleClock, log};

pub struct WriteLane {
    plan: plan::OutputStream,
    known_format: Option<StreamFormat>,
    expected_duration: Option<i64>,
    /// For a copy: the output's start, which is still in its packets' times.
    copy_shift: Option<i64>,
    packets_left: Option<u64>,
    parameters: Option<CodecParameters>,
    filter: Option<(BitstreamFilter, Rational)>,
    time_base: Rational,
    sample_clock: SampleClock,
    /// How much later than the last each packet must be decoded, where the format cares.
    least_step: Option<i64>,
    last_dts: Option<i64>,
}

impl WriteLane {
    pub fn new(
        plan: plan::OutputStream,
        known_format: Option<StreamFormat>,
        expected_duration: Option<i64>,
    ) -> Result<Self> {
        plan.bitstream_filters.as_deref().map(BitstreamFilter::check_chain).transpose()?;
        Ok(Self {
            plan,
            known_format,
            expected_duration,
            copy_shift: None,
            packets_left: None,
            parameters: None,
            filter: None,
            time_base: Rational::UNKNOWN,
            sample_clock: SampleClock::default(),
            least_step: None,
            last_dts: None,
        })
    }

    pub fn copying_from(self, start: i64) -> Self {
        Self { copy_shift: Some(start), ..self }
    }

    pub fn limited_to(self, packets: Option<u64>) -> Self {
        Self { packets_left: packets, ..self }
    }

    pub fn shift(&self) -> i64 {
        self.copy_shift.unwrap_or(0)
    }

    pub fn is_limited(&self) -> bool {
        self.packets_left.is_some()
    }

    pub fn is_full(&self) -> bool {
        self.packets_left == Some(0)
    }

    fn media_type(&self) -> MediaType {
        self.parameters.as_ref().map_or(MediaType::Unknown, CodecParameters::media_type)
    }

    pub fn is_continuous(&self) -> bool {
        matches!(self.media_type(), MediaType::Video | MediaType::Audio) && !self.plan.disposition.is_attached_picture()
    }

    pub fn take_known_format(&mut self) -> Option<StreamFormat> {
        self.known_format.take()
    }

    /// What to tell the muxer about the stream.
    pub fn start(&mut self, format: StreamFormat) -> Result<StreamSettings> {
        let mut parameters = format.parameters;
        let mut time_base = self.plan.time_base.map_or(format.time_base, |time_base| time_base.0);
        if let Some(orientation) = self.plan.orientation {
            parameters.set_display_matrix(orientation.matrix());
        }
        self.parameters = Some(parameters.clone());
        if let Some(chain) = &self.plan.bitstream_filters {
            let filter = BitstreamFilter::open_chain(chain, &parameters, time_base)?;
            let (filter, _) = self.filter.insert((filter, time_base));
            (parameters, time_base) = (filter.parameters(&parameters), filter.time_base());
        }
        Ok(StreamSettings {
            id: self.plan.id,
            metadata: self.plan.metadata.clone(),
            disposition: self.plan.disposition,
            average_frame_rate: format.average_frame_rate,
            base_frame_rate: format.base_frame_rate,
            duration: self.expected_duration,
            ..StreamSettings::new(parameters, time_base)
        })
    }

    /// Takes the time base that the format chose.
    pub fn settle(&mut self, time_base: Rational, format: OutputFormat) {
        self.time_base = time_base;
        let is_timed = matches!(self.media_type(), MediaType::Video | MediaType::Audio | MediaType::Subtitle);
        let is_checked = is_timed && format.stores_timestamps() && !self.plan.drop_timestamps;
        self.least_step = is_checked.then_some(i64::from(!format.allows_equal_timestamps()));
    }

    /// The packets to write for this one; with `None`, those that the bitstream filters still hold.
    pub fn prepare(
        &mut self,
        mut packet: Option<Packet>,
        context: &JobContext,
        label: impl Fn() -> String,
    ) -> Result<Vec<Packet>> {
        if let (Some(packet), Some(shift)) = (&mut packet, self.copy_shift) {
            self.move_copy(packet, shift);
        }
        let mut packets = Vec::with_capacity(1);
        match &mut self.filter {
            None => packets.extend(packet),
            Some((filter, _)) => {
                let filtered = filter
                    .filter(packet, &mut packets)
                    .context(|| format!("A bitstream filter of stream {} failed", label()));
                filtered.or_else(|error| context.tolerate(log::ERROR, error))?;
            }
        }
        if let Some(left) = &mut self.packets_left {
            packets.truncate(*left as usize);
            *left -= packets.len() as u64;
        }
        for packet in &mut packets {
            packet.rescale(self.time_base);
            self.keep_in_order(packet, context, &label)?;
            if context.trace.timestamps {
                let (pts, dts, unit) = (packet.pts(), packet.dts(), self.time_base);
                let show = |time: Option<i64>| time.map_or("N/A".into(), |time| time.to_string());
                log::write(log::INFO, || {
                    format!("muxer <- stream:#{} pkt_pts:{} pkt_dts:{} time_base:{unit}", label(), show(pts), show(dts))
                });
            }
        }
        Ok(packets)
    }

    /// Leaves it to the muxer to make up times, if the plan says so.
    pub fn strip_times(&self, packet: &mut Packet) {
        if self.plan.drop_timestamps {
            packet.set_pts(None);
            packet.set_dts(None);
        }
    }

    /// Converts straight to the last time base, so that nothing is rounded twice.
    fn move_copy(&mut self, packet: &mut Packet, shift: i64) {
        let to = self.filter.as_ref().map_or(self.time_base, |(_, time_base)| *time_base);
        let audio = self.parameters.as_ref().filter(|parameters| parameters.media_type() == MediaType::Audio);
        let exact_time = audio.zip(packet.dts()).map(|(audio, dts)| {
            self.sample_clock.convert(
                dts,
                packet.time_base(),
                audio.samples_in(packet.data().len()),
                audio.sample_rate(),
                to,
            )
        });
        packet.rescale(to);
        if exact_time.is_some() {
            packet.set_pts(exact_time);
            packet.set_dts(exact_time);
        }
        packet.map_times(|time| time.saturating_sub(to.ticks_in(shift)));
    }

    /// Muxers refuse a packet that is decoded after it is shown, or before the one ahead of it.
    fn keep_in_order(&mut self, packet: &mut Packet, context: &JobContext, label: impl Fn() -> String) -> Result<()> {
        let (Some(least_step), Some(mut dts)) = (self.least_step, packet.dts()) else { return Ok(()) };
        if let Some(pts) = packet.pts().filter(|pts| *pts < dts) {
            log::write(log::WARNING, || {
                format!("Invalid DTS {dts} after PTS {pts} in output stream {}; using a guess", label())
            });
            dts = self.last_dts.map_or(pts, |last| last.saturating_add(1).clamp(pts, dts));
            packet.set_pts(Some(dts));
        }
        if let Some(last) = self.last_dts.filter(|last| dts < last.saturating_add(least_step)) {
            let earliest = last.saturating_add(least_step);
            let message = format!(
                "Non-monotonous DTS in output stream {}; previous: {last}, current: {dts}; changing to {earliest}",
                label()
            );
            // A tick or two on audio is only rounding.
            let is_notable = earliest.saturating_sub(dts) > 2 || self.media_type() == MediaType::Video;
            context
                .tolerate(if is_notable { log::WARNING } else { log::DEBUG }, Error::new(Code::InvalidData, message))?;
            packet.set_pts(packet.pts().map(|pts| pts.max(earliest)));
            dts = earliest;
        }
        packet.set_dts(Some(dts));
        self.last_dts = Some(dts);
        Ok(())
    }
}
