//! The copies of filters' definitions. From FFmpeg 8.0 on, a definition's functions are hidden.

use super::{BREAK, STEPS};
use av_util::{Result, c_slice, check, text};
use ffmpeg_sys_the_third as sys;
use std::ffi::c_int;
use std::sync::Mutex;

const STEPS_BETWEEN_BREAKS: u32 = 64;
/// Beside sources, these can make any number of frames from one.
const MULTIPLIERS: [&str; 5] = ["loop", "aloop", "tpad", "apad", "fps"];

type Activate = unsafe extern "C" fn(*mut sys::AVFilterContext) -> c_int;

#[repr(C)]
struct Breaking {
    /// First, so that a context's pointer to it also points to the whole.
    definition: sys::AVFilter,
    activate: Activate,
}

// SAFETY: it never changes, and points only to FFmpeg's constants.
unsafe impl Sync for Breaking {}

/// One for each kind of filter.
static COPIES: Mutex<Vec<&'static Breaking>> = Mutex::new(Vec::new());

/// # Safety
/// The graph must be linked but not yet configured.
pub unsafe fn install(graph: *mut sys::AVFilterGraph) -> Result<()> {
    // SAFETY: the graph owns these filters and their links. The list is copied, since adding a filter moves it.
    unsafe {
        let filters = c_slice((*graph).filters, (*graph).nb_filters).to_vec();
        for filter in filters {
            let name = text::from_static((*(*filter).filter).name).unwrap_or_default();
            let is_generator = (*filter).nb_inputs == 0 && !["buffer", "abuffer"].contains(&name);
            if !(is_generator || MULTIPLIERS.contains(&name)) || add_breaks(filter, |_| ()) {
                continue;
            }
            for &link in c_slice((*filter).outputs, (*filter).nb_outputs).iter().filter(|link| !link.is_null()) {
                insert_breaking_filter(graph, link)?;
            }
        }
    }
    Ok(())
}

/// For a filter of the older kind, which has no `activate`: `latency` has one, and passes frames on untouched.
///
/// # Safety
/// `link` must belong to `graph`, which must not be configured yet.
unsafe fn insert_breaking_filter(graph: *mut sys::AVFilterGraph, link: *mut sys::AVFilterLink) -> Result<()> {
    // SAFETY: the graph owns the new filter, which has one input and one output of the link's type.
    unsafe {
        let name = if (*link).type_ == sys::AVMediaType::AUDIO { c"alatency" } else { c"latency" };
        let (kind, mut added) = (sys::avfilter_get_by_name(name.as_ptr()), std::ptr::null_mut());
        if kind.is_null() {
            return Ok(());
        }
        let (arguments, opaque) = (std::ptr::null(), std::ptr::null_mut());
        check(sys::avfilter_graph_create_filter(&mut added, kind, c"added_break".as_ptr(), arguments, opaque, graph))?;
        // All that it does at its end is to log what it has measured.
        add_breaks(added, |definition| definition.uninit = None);
        check(sys::avfilter_insert_filter(link, added, 0, 0)).map(drop)
    }
}

/// Returns false if the filter has no `activate`.
///
/// # Safety
/// `filter` must be live, and have FFmpeg's own definition.
unsafe fn add_breaks(filter: *mut sys::AVFilterContext, adjust: impl FnOnce(&mut sys::AVFilter)) -> bool {
    // SAFETY: a definition is plain constant data, and its copy is never freed.
    unsafe {
        let mut definition = (*filter).filter.read();
        let Some(activate) = definition.activate.replace(activate_and_count) else { return false };
        let mut copies = COPIES.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let copy = copies.iter().copied().find(|copy| copy.definition.name == definition.name).unwrap_or_else(|| {
            adjust(&mut definition);
            let copy = &*Box::leak(Box::new(Breaking { definition, activate }));
            copies.push(copy);
            copy
        });
        (*filter).filter = std::ptr::from_ref(copy).cast();
    }
    true
}

unsafe extern "C" fn activate_and_count(filter: *mut sys::AVFilterContext) -> c_int {
    // SAFETY: only the definition in a `Breaking` names this function.
    let status = unsafe { ((*(*filter).filter.cast::<Breaking>()).activate)(filter) };
    STEPS.set(STEPS.get().saturating_add(1));
    if status >= 0 && STEPS.get() >= STEPS_BETWEEN_BREAKS { BREAK } else { status }
}
