//! Tells quickly that a WAV file holds plain sound.
//!
//! Compressed sound is sometimes labelled as 16-bit PCM, so FFmpeg tries every format that it knows on the first
//! packets of such a file, several times over. That takes half as long as encoding a second of MP3. It can only find
//! something where there is a sync word, and looking for those takes no time.

use crate::DemuxerSettings;
use memchr::memmem;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

/// FFmpeg looks at so many packets. Each has 4 KiB, or from 7.0 on at most a tenth of a second.
const PACKETS_SEARCHED: u64 = 32;
const OLDER_PACKET_BYTES: u64 = 4096;
const MOST_BYTES: u64 = 4 << 20;
const MOST_CHUNKS: usize = 16;

/// These count at any sample. Across two samples, one of them is common in quiet sound.
const DTS_WORDS: [u32; 5] = [0x7FFE_8001, 0xFE7F_0180, 0x1FFF_E800, 0xFF1F_00E8, 0x6458_2025];
const TRUEHD_WORD: u32 = 0xF872_6FBA;

/// Other options may move the bytes that FFmpeg searches, and a stranger's file waits for its guard.
pub(crate) fn may_apply(settings: &DemuxerSettings) -> bool {
    let is_harmless = |(name, _)| matches!(name, "fflags" | "scan_all_pmts" | "protocol_whitelist");
    settings.format.is_none() && settings.untrusted.is_none() && settings.options.iter().all(is_harmless)
}

/// Whether the file is 16-bit WAV in which FFmpeg's search would find nothing. In any doubt it is not.
pub(crate) fn is_plain(file: &File) -> bool {
    searched_bytes(file).is_some_and(|sound| !may_be_compressed(&sound))
}

fn may_be_compressed(sound: &[u8]) -> bool {
    let after_silence = &sound[sound.iter().position(|&byte| byte != 0).unwrap_or(sound.len())..];
    starts_a_frame(after_silence)
        || DTS_WORDS.iter().any(|word| memmem::find_iter(sound, &word.to_be_bytes()).any(|at| at % 2 == 0))
        || memmem::find(sound, &TRUEHD_WORD.to_be_bytes()).is_some()
}

/// These formats count only at the start.
fn starts_a_frame(bytes: &[u8]) -> bool {
    match bytes {
        // ADTS, and LOAS
        [0xFF, 0xF0 | 0xF1 | 0xF8 | 0xF9, ..] | [0x56, 0xE0..=0xFF, ..] => true,
        // MPEG audio. Quiet sound looks like it but for the bit rate.
        [0xFF, 0xE0..=0xFF, rates, ..] => !matches!(rates >> 4, 0 | 0xF),
        // AC-3 in either byte order or after a time code, and a tag that anything may follow
        [0x0B, 0x77, ..] | [0x77, 0x0B, ..] | [0x01, 0x10, ..] | [b'I', b'D', b'3', ..] => true,
        _ => false,
    }
}

fn searched_bytes(file: &File) -> Option<Vec<u8>> {
    let header = read(file, 0, 12)?;
    if !header.starts_with(b"RIFF") || header.get(8..) != Some(b"WAVE") {
        return None;
    }
    let (mut position, mut bytes_a_second, mut sound) = (12, None, None);
    for _ in 0..MOST_CHUNKS {
        let chunk = read(file, position, 24)?;
        let number = |at: usize, len: usize| {
            Some(chunk.get(at..at + len)?.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
        };
        let Some(size) = number(4, 4) else {
            let length = PACKETS_SEARCHED * OLDER_PACKET_BYTES.max(bytes_a_second? / 10);
            return read(file, sound?, Some(length).filter(|&length| length <= MOST_BYTES)?);
        };
        match &chunk[..4] {
            b"fmt " if bytes_a_second.is_none() && number(22, 2)? == 16 => {
                bytes_a_second = Some(number(10, 2)? * number(12, 4)? * 2);
            }
            b"data" if sound.is_none() && size > 0 => sound = Some(position + 8),
            b"fmt " | b"data" => return None,
            _ => {}
        }
        position += 8 + size.next_multiple_of(2);
    }
    None
}

/// Fewer bytes only at the end of the file.
fn read(mut file: &File, position: u64, length: u64) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(length as usize);
    file.seek(SeekFrom::Start(position)).ok()?;
    file.take(length).read_to_end(&mut bytes).ok().map(|_| bytes)
}
