use crate::context::received;
use crate::{CodecId, CodecParameters, Packet};
use av_util::options::{self, Class};
use av_util::{Code, Context, Dictionary, Error, Rational, Result, check, text};
use ffmpeg_sys_the_third as sys;
use std::ptr::{self, NonNull};

/// Rewrites packets without decoding them.
pub struct BitstreamFilter(NonNull<sys::AVBSFContext>);

// SAFETY: a context may move between threads as long as one at a time uses it.
unsafe impl Send for BitstreamFilter {}

/// Each filter's name, with its options if it has any.
pub fn bitstream_filter_options() -> Vec<(&'static str, Option<Class>)> {
    let mut cursor = ptr::null_mut();
    // SAFETY: the cursor starts as null; filters, their names and their classes are constants.
    std::iter::from_fn(|| unsafe {
        let filter = sys::av_bsf_iterate(&mut cursor).as_ref()?;
        Some((text::from_static(filter.name)?, Class::from_raw(filter.priv_class)))
    })
    .collect()
}

/// The coding formats that a filter takes. None means any, or that there is no such filter.
pub fn bitstream_filter_codecs(name: &str) -> Vec<CodecId> {
    let Ok(name) = text::to_c(name) else { return Vec::new() };
    // SAFETY: the filter and its list are null or constants, and the list ends with the id of no codec.
    let ids = unsafe {
        let filter = sys::av_bsf_get_by_name(name.as_ptr()).as_ref();
        av_util::c_list(filter.map_or(ptr::null(), |filter| filter.codec_ids), |id| *id == sys::AVCodecID::NONE)
    };
    ids.iter().copied().map(CodecId).collect()
}

impl BitstreamFilter {
    /// One filter, by name.
    pub fn open(name: &str, options: &Dictionary, input: &CodecParameters, time_base: Rational) -> Result<Self> {
        let c_name = text::to_c(name)?;
        // SAFETY: the name is terminated.
        let kind = unsafe { sys::av_bsf_get_by_name(c_name.as_ptr()) };
        if kind.is_null() {
            return Err(Error::new(Code::NotFound, format!("Unknown bitstream filter '{name}'")));
        }
        // SAFETY: the filter is a constant.
        Self::allocated_by(|target| unsafe { sys::av_bsf_alloc(kind, target) })
            // SAFETY: the fresh context starts with its class.
            .and_then(|filter| unsafe { options::apply(filter.0.as_ptr().cast(), options) }.map(|()| filter))
            .and_then(|filter| filter.start(input, time_base))
            .context(|| format!("Bitstream filter '{name}'"))
    }

    /// A chain in FFmpeg's syntax, such as `h264_mp4toannexb,h264_metadata=level=4`.
    pub fn open_chain(chain: &str, input: &CodecParameters, time_base: Rational) -> Result<Self> {
        Self::parse_chain(chain)?.start(input, time_base).context(|| format!("Bitstream filter '{chain}'"))
    }

    /// Finds the faults in a chain that can be found without a stream.
    pub fn check_chain(chain: &str) -> Result<()> {
        Self::parse_chain(chain).map(drop)
    }

    fn parse_chain(chain: &str) -> Result<Self> {
        let c_chain = text::to_c(chain)?;
        // SAFETY: the text is terminated.
        Self::allocated_by(|target| unsafe { sys::av_bsf_list_parse_str(c_chain.as_ptr(), target) })
            .context(|| format!("Bitstream filter '{chain}'"))
    }

    fn allocated_by(allocate: impl FnOnce(*mut *mut sys::AVBSFContext) -> i32) -> Result<Self> {
        let mut raw = ptr::null_mut();
        check(allocate(&mut raw))?;
        NonNull::new(raw).map(Self).ok_or_else(Error::out_of_memory)
    }

    fn start(self, input: &CodecParameters, time_base: Rational) -> Result<Self> {
        let raw = self.0.as_ptr();
        // SAFETY: the context is ours and not yet initialised.
        unsafe {
            input.write_to((*raw).par_in)?;
            (*raw).time_base_in = time_base.into();
            check(sys::av_bsf_init(raw))?;
        }
        Ok(self)
    }

    fn raw(&self) -> &sys::AVBSFContext {
        // SAFETY: we own the struct.
        unsafe { self.0.as_ref() }
    }

    /// The stream as it leaves the filter. `input` is what it was opened with.
    pub fn parameters(&self, input: &CodecParameters) -> CodecParameters {
        // SAFETY: an initialised context has output parameters.
        let mut output = unsafe { CodecParameters::from_raw(self.raw().par_out) };
        if !crate::compat::PARAMETERS_HOLD_SIDE_DATA {
            output.side_data = input.side_data.clone();
        }
        output
    }

    pub fn time_base(&self) -> Rational {
        self.raw().time_base_out.into()
    }

    /// Filters a packet, or with `None` ends the stream, and appends the packets that are ready.
    pub fn filter(&mut self, mut packet: Option<Packet>, packets: &mut Vec<Packet>) -> Result<()> {
        if let Some(packet) = &mut packet {
            // FFmpeg would take a packet with nothing in it for the end.
            if packet.raw().data.is_null() && packet.raw().side_data_elems == 0 {
                return Ok(());
            }
            if packet.time_base().known().is_some() {
                packet.rescale(self.raw().time_base_in.into());
            }
        }
        let raw_packet = packet.as_mut().map_or(ptr::null_mut(), Packet::as_mut_ptr);
        // SAFETY: the context is initialised, and takes the packet's data, leaving it empty.
        check(unsafe { sys::av_bsf_send_packet(self.0.as_ptr(), raw_packet) })?;
        loop {
            let mut filtered = Packet::empty();
            // SAFETY: the context is initialised and the packet empty.
            if !received(unsafe { sys::av_bsf_receive_packet(self.0.as_ptr(), filtered.as_mut_ptr()) })? {
                return Ok(());
            }
            filtered.set_time_base(self.time_base());
            packets.push(filtered);
        }
    }
}

impl Drop for BitstreamFilter {
    fn drop(&mut self) {
        // SAFETY: we own the context.
        unsafe { sys::av_bsf_free(&mut self.0.as_ptr()) }
    }
}
