//! The concat demuxer opens its entries past every callback. So it never sees an untrusted list, only one that we have
//! written from it: real paths under a root, each held to the format that we found it to have.

use super::guard::denied;
use super::lists::{MAX_LIST_BYTES, check_size};
use super::roots::real_file;
use crate::byte_source::FileCursor;
use crate::origin::TextIo;
use crate::{Demuxer, DemuxerSettings, Source};
use av_util::limits::Untrusted;
use av_util::{Code, Context, Dictionary, Error, Interrupt, Result, check, text};
use ffmpeg_sys_the_third as sys;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

/// Those that open nothing.
#[rustfmt::skip]
const PLAIN_DIRECTIVES: &[&str] = &[
    "ffconcat", "duration", "inpoint", "outpoint", "file_packet_meta", "file_packet_metadata", "stream",
    "exact_stream_id", "stream_meta", "stream_codec", "stream_extradata", "chapter",
];

/// # Safety
/// `list` must be open for reading.
pub(super) unsafe fn checked(
    list: *mut sys::AVIOContext,
    path: &str,
    rules: &Untrusted,
    interrupt: &Interrupt,
) -> Result<TextIo> {
    // SAFETY: the caller vouches for the context.
    let given = text::from_bytes(&unsafe { read_all(list) }?);
    let folder = text::to_path(path).with_file_name("");
    let entry_rules = Arc::new(Untrusted { folders: Vec::new(), urls: Vec::new(), ..rules.clone() });
    let mut entries = HashMap::<String, String>::new();
    let mut written = String::new();
    for line in given.split(['\n', '\r', '\0']).map(|line| line.trim_start_matches([' ', '\t'])) {
        interrupt.check()?;
        match line.split_once([' ', '\t']).unwrap_or((line, "")) {
            (keyword, _) if keyword.is_empty() || keyword.starts_with('#') => {}
            (keyword, _) if PLAIN_DIRECTIVES.contains(&keyword) => written.extend([line, "\n"]),
            ("file", rest) => written.push_str(match entries.entry(real_file(&first_token(rest)?, &folder, rules)?) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let lines = entry_lines(new.key(), &entry_rules, interrupt)?;
                    new.insert(lines)
                }
            }),
            ("option", _) => return Err(denied("An untrusted concat list may not set options".into())),
            _ => return Err(Error::new(Code::InvalidData, "The concat list has a line with an unknown keyword")),
        }
        check_size(written.len() as u64)?;
    }
    Ok(TextIo::new(&written))
}

/// Opens the entry under the rules first, since the demuxer would probe it under none.
fn entry_lines(path: &str, rules: &Arc<Untrusted>, interrupt: &Interrupt) -> Result<String> {
    if path.contains(['\n', '\r']) {
        return Err(denied("An untrusted concat list may not lead to a name with a line break".into()));
    }
    let open = || {
        let io = Box::new(FileCursor::new(Arc::new(std::fs::File::open(text::to_path(path))?)));
        let settings = DemuxerSettings { untrusted: Some(rules.clone()), ..DemuxerSettings::default() };
        let mut demuxer = Demuxer::open(Source::Custom { name: path.to_owned(), io }, &settings, interrupt.clone())?;
        demuxer.probe(|_| Dictionary::new()).map(|()| demuxer.format().name())
    };
    let format = open().context(|| format!("The list's entry '{path}'"))?;
    let literal = if format == "image2" { "option pattern_type none\n" } else { "" };
    Ok(format!("file 'file:{}'\noption format_whitelist {format}\n{literal}", path.replace('\'', r"'\''")))
}

fn first_token(line: &str) -> Result<String> {
    let line = text::to_c(line)?;
    // SAFETY: both strings are terminated; the token is null or ours to free.
    unsafe {
        let raw = sys::av_get_token(&mut line.as_ptr(), c" \t".as_ptr());
        let token = text::from_c(raw);
        sys::av_free(raw.cast());
        token.ok_or_else(Error::out_of_memory)
    }
}

/// # Safety
/// `io` must be open for reading.
unsafe fn read_all(io: *mut sys::AVIOContext) -> Result<Vec<u8>> {
    let (mut bytes, mut block) = (Vec::new(), [0; 4096]);
    while bytes.len() as u64 <= MAX_LIST_BYTES {
        // SAFETY: the block has that size.
        match unsafe { sys::avio_read(io, block.as_mut_ptr(), block.len() as i32) } {
            0 | sys::AVERROR_EOF => break,
            status => bytes.extend(&block[..check(status)? as usize]),
        }
    }
    check_size(bytes.len() as u64).map(|()| bytes)
}
