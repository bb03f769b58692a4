//! Refuses a filter graph that FFmpeg would take minutes or gigabytes to parse, which nothing can interrupt. It is here
//! since both libavfilter and the lavfi device take graphs.

use crate::{Code, Error, Expression, Result};

pub const MAX_TEXT_BYTES: usize = 16 << 20;
const MAX_FILTERS: usize = 10_000;
const MAX_FILTER_BYTES: usize = 1 << 20;
const MAX_PADS: f64 = 30_000.0;

/// The first option of each is a number of pads.
#[rustfmt::skip]
const MANY_PADS: &[&str] = &[
    "split", "asplit", "hstack", "vstack", "xstack", "mix", "amix", "amerge", "join", "concat", "interleave",
    "ainterleave", "streamselect", "astreamselect", "xmedian",
];
const PAD_OPTIONS: [&str; 3] = ["inputs", "outputs", "nb_inputs"];

pub fn check(text: &str) -> Result<()> {
    let over = |message: String| Err(Error::new(Code::Limit, message));
    if text.len() > MAX_TEXT_BYTES {
        return over(format!("A filter graph's text may have at most {MAX_TEXT_BYTES} bytes"));
    }
    let mut pads = 0.0;
    for (index, filter) in filters(text).enumerate() {
        if index >= MAX_FILTERS {
            return over(format!("A filter graph may have at most {MAX_FILTERS} filters"));
        }
        if filter.len() > MAX_FILTER_BYTES {
            return over(format!("One filter's text may have at most {MAX_FILTER_BYTES} bytes"));
        }
        pads += pads_asked_for(filter);
        if pads > MAX_PADS {
            return over(format!("A filter graph may ask for at most {MAX_PADS} inputs and outputs"));
        }
    }
    Ok(())
}

fn filters(text: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    text.split(move |character| {
        let is_plain = !std::mem::take(&mut is_escaped);
        is_quoted ^= is_plain && character == '\'';
        is_escaped = is_plain && !is_quoted && character == '\\';
        is_plain && !is_quoted && matches!(character, ',' | ';')
    })
}

fn pads_asked_for(filter: &str) -> f64 {
    let Some((head, options)) = filter.split_once('=') else { return 0.0 };
    let name = head.rsplit(']').next().and_then(|name| name.split('@').next()).unwrap_or_default().trim();
    let has_many = MANY_PADS.contains(&name);
    let options = options.split('[').next().unwrap_or_default().replace(['\'', '\\'], "");
    let counts = options.split(':').enumerate().filter_map(|(position, option)| {
        let (key, value) = option.split_once('=').map_or((None, option), |(key, value)| (Some(key.trim()), value));
        let is_count = match key {
            None => has_many && (position == 0 || (name == "concat" && position < 3)),
            Some("n") => has_many || name.ends_with("select"),
            Some("v" | "a") => name == "concat",
            Some(key) => PAD_OPTIONS.contains(&key),
        };
        Some(Expression::parse(is_count.then_some(value)?, &[]).ok()?.evaluate(&[]).max(1.0))
    });
    counts.product()
}

#[cfg(test)]
mod tests {
    use super::check;

    #[test]
    fn pads_are_counted_however_they_are_written() {
        for text in ["split=100000", "[a] asplit@x = outputs='1e8' [b]", "null,concat=n=200:v=200", "select=1:n=1M"] {
            assert!(check(text).is_err(), "{text}");
        }
        for text in ["split=500", "concat=n=5000:v=1:a=2", "drawtext=text='a,split=100000'", "scale=100000:1"] {
            assert!(check(text).is_ok(), "{text}");
        }
    }
}
