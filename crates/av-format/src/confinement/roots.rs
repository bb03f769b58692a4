//! Whether a name inside an untrusted input lies under a root.

use super::guard::denied;
use crate::protocol::path_in;
use crate::protocol_of;
use av_util::limits::Untrusted;
use av_util::{Error, Result, text};
use std::path::Path;

/// What to open in place of the name, and the protocols that may take part.
pub(super) struct Permit {
    pub url: String,
    pub protocols: &'static str,
}

pub(super) fn permit(url: &str, rules: &Untrusted) -> Result<Permit> {
    // HLS puts this before an encrypted segment.
    let (prefix, name) = match url.strip_prefix("crypto+").or_else(|| url.strip_prefix("crypto:")) {
        Some(name) => ("crypto:", name),
        None => ("", url),
    };
    let (name, protocols) = match protocol_of(name) {
        Some("data") => (name.to_owned(), "crypto,data"),
        Some("http" | "https") if rules.urls.iter().any(|root| is_under_url(name, root)) => {
            (name.to_owned(), "crypto,http,https,httpproxy,tcp,tls")
        }
        Some("file") => (format!("file:{}", real_file(name, Path::new(""), rules)?), "crypto,file"),
        _ => return Err(outside(name)),
    };
    Ok(Permit { url: format!("{prefix}{name}"), protocols })
}

/// The path, with all links resolved, of a regular file under a root. A file that is missing gets the same answer as
/// one that is outside, so that nobody learns what exists.
pub(super) fn real_file(name: &str, folder: &Path, rules: &Untrusted) -> Result<String> {
    let path = folder.join(text::to_path(path_in(name)));
    let is_inside = |real: &Path| rules.folders.iter().any(|root| real.starts_with(text::to_path(root)));
    match path.canonicalize() {
        Ok(real) if is_inside(&real) && real.is_file() => Ok(text::from_bytes(real.as_os_str().as_encoded_bytes())),
        _ => Err(outside(name)),
    }
}

/// Servers differ in what they decode and tidy, so whatever could mean "one folder up" is refused.
fn is_under_url(url: &str, root: &str) -> bool {
    let Some(rest) = url.strip_prefix(root) else { return false };
    let path = rest.split(['?', '#']).next().unwrap_or_default().to_ascii_lowercase();
    let climbs = path.split('/').any(|part| part.starts_with(".."));
    !climbs
        && !["\\", "%2e", "%2f", "%5c", "%25"].iter().any(|trick| path.contains(trick))
        && !rest.chars().any(char::is_control)
}

fn outside(name: &str) -> Error {
    denied(format!(
        "Untrusted input may not open '{name}', which is no file under a root. To allow it, add its place to untrusted.roots"
    ))
}

#[cfg(test)]
mod tests {
    use super::is_under_url;

    #[test]
    fn a_url_cannot_climb_out_of_its_root() {
        let is_allowed = |rest: &str| is_under_url(&format!("http://127.0.0.1/a{rest}"), "http://127.0.0.1/a/");
        assert!(["/b.ts", "/b/c..ts", "/b.ts?key=..%2f"].into_iter().all(is_allowed));
        assert!(
            !["b/c.ts", "/../b", "/b/%2E%2e/c", "/..%2fb", "/..;/b", "/b\\..\\c", "/b\r\n"].into_iter().any(is_allowed)
        );
    }
}
