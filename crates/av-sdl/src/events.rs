use std::cell::RefCell;
use std::rc::{Rc, Weak};

use napi_derive::napi;
use sdl2::EventPump;
use sdl2::event::{Event, WindowEvent};

use crate::{failure, sdl};

#[napi(object)]
pub struct ScreenEvent {
    /// 0 means every window.
    pub window: u32,
    pub kind: String,
    pub key: String,
    pub x: i32,
}

/// SDL has one queue for all windows.
#[derive(Clone)]
pub struct Events(Rc<RefCell<EventPump>>);

thread_local! {
    static SHARED: RefCell<Weak<RefCell<EventPump>>> = const { RefCell::new(Weak::new()) };
}

impl Events {
    pub fn shared() -> napi::Result<Self> {
        if let Some(pump) = SHARED.with_borrow(Weak::upgrade) {
            return Ok(Self(pump));
        }
        let pump = Rc::new(RefCell::new(sdl()?.event_pump().map_err(failure)?));
        SHARED.set(Rc::downgrade(&pump));
        Ok(Self(pump))
    }

    pub fn take(&self) -> Vec<ScreenEvent> {
        self.0.borrow_mut().poll_iter().filter_map(translate).collect()
    }
}

fn translate(event: Event) -> Option<ScreenEvent> {
    let window = event.get_window_id().unwrap_or(0);
    let (kind, key, x) = match event {
        Event::KeyDown { keycode, .. } => ("key", keycode?.name(), 0),
        Event::MouseButtonDown { x, .. } => ("click", String::new(), x),
        Event::Quit { .. } => ("close", String::new(), 0),
        Event::Window { win_event, .. } => match win_event {
            WindowEvent::Close => ("close", String::new(), 0),
            WindowEvent::Exposed | WindowEvent::SizeChanged(..) => ("redraw", String::new(), 0),
            _ => return None,
        },
        _ => return None,
    };
    Some(ScreenEvent { window, kind: kind.into(), key, x })
}
