//! A window and a sound device for av-play. Everything but the sound callback runs on the JavaScript thread.

mod canvas;
pub mod events;
pub mod screen;
pub mod speaker;

fn failure(reason: impl ToString) -> napi::Error {
    napi::Error::from_reason(reason.to_string())
}

fn sdl() -> napi::Result<sdl2::Sdl> {
    // Signals belong to the host application.
    sdl2::hint::set("SDL_NO_SIGNAL_HANDLERS", "1");
    sdl2::init().map_err(failure)
}
