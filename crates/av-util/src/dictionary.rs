use crate::{Result, check, text};
use ffmpeg_sys_the_third as sys;
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::{fmt, ptr};

/// Ordered tags or options. It serialises as a list of pairs, and reads that or an object.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Dictionary(Vec<(String, String)>);

impl Dictionary {
    pub fn new() -> Self {
        Self::default()
    }

    /// # Safety
    /// `raw` must be null or a live dictionary.
    pub unsafe fn from_raw(raw: *const sys::AVDictionary) -> Self {
        let mut entries = Vec::new();
        let mut entry: *const sys::AVDictionaryEntry = ptr::null();
        loop {
            // SAFETY: an empty prefix walks all entries, whose strings live as long as the dictionary.
            unsafe {
                entry = sys::av_dict_get(raw, c"".as_ptr(), entry, sys::AV_DICT_IGNORE_SUFFIX);
                let Some(entry) = entry.as_ref() else { return Self(entries) };
                entries
                    .push((text::from_c(entry.key).unwrap_or_default(), text::from_c(entry.value).unwrap_or_default()));
            }
        }
    }

    /// Adds the entries to a dictionary that FFmpeg owns.
    ///
    /// # Safety
    /// `*target` must be null or a live dictionary that nothing else is using.
    pub unsafe fn write_to(&self, target: &mut *mut sys::AVDictionary) -> Result<()> {
        for (key, value) in self.iter() {
            let (key, value) = (text::to_c(key)?, text::to_c(value)?);
            // SAFETY: av_dict_set copies both strings; the caller vouches for the target.
            check(unsafe { sys::av_dict_set(target, key.as_ptr(), value.as_ptr(), sys::AV_DICT_MATCH_CASE) })?;
        }
        Ok(())
    }

    pub fn to_raw(&self) -> Result<RawDictionary> {
        let mut raw = RawDictionary(ptr::null_mut());
        // SAFETY: the target is null.
        unsafe { self.write_to(&mut raw.0) }?;
        Ok(raw)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.iter().find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    pub fn set(&mut self, key: &str, value: impl ToString) {
        match self.0.iter_mut().find(|(own, _)| own == key) {
            Some(entry) => entry.1 = value.to_string(),
            None => self.0.push((key.to_owned(), value.to_string())),
        }
    }

    pub fn set_default(&mut self, key: &str, value: impl ToString) {
        if self.get(key).is_none() {
            self.set(key, value);
        }
    }

    pub fn remove(&mut self, key: &str) -> Option<String> {
        let index = self.0.iter().position(|(own, _)| own == key)?;
        Some(self.0.remove(index).1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn keys(&self) -> Vec<String> {
        self.0.iter().map(|(key, _)| key.clone()).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<K: ToString, V: ToString> FromIterator<(K, V)> for Dictionary {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(entries.into_iter().map(|(key, value)| (key.to_string(), value.to_string())).collect())
    }
}

impl<'de> Deserialize<'de> for Dictionary {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries;
        impl<'de> Visitor<'de> for Entries {
            type Value = Dictionary;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("an object of strings, or a list of pairs of strings")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Dictionary, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Dictionary)
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Dictionary, A::Error> {
                std::iter::from_fn(|| list.next_element().transpose()).collect::<Result<_, _>>().map(Dictionary)
            }
        }
        deserializer.deserialize_any(Entries)
    }
}

/// An AVDictionary of our own, for the calls that take options and leave those that they did not use.
#[repr(transparent)]
pub struct RawDictionary(*mut sys::AVDictionary);

impl RawDictionary {
    pub fn as_mut_ptr(&mut self) -> *mut *mut sys::AVDictionary {
        &mut self.0
    }

    pub fn entries(&self) -> Dictionary {
        // SAFETY: we own the dictionary.
        unsafe { Dictionary::from_raw(self.0) }
    }
}

impl Drop for RawDictionary {
    fn drop(&mut self) {
        // SAFETY: we own the dictionary; null is allowed.
        unsafe { sys::av_dict_free(&mut self.0) }
    }
}
