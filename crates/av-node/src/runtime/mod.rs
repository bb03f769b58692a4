//! How Rust and JavaScript meet. The TypeScript half is `boundary/` in av-util.
//!
//! | Need | Use |
//! | --- | --- |
//! | A context with queued calls, logs, `close()` and clean-up | [`Owner`] |
//! | One piece of work on our threads, as a promise | [`spawn`] |
//! | A promise that any thread settles | [`deferred`] |
//! | A synchronous call whose errors and panics become an `AvError` | [`guard`] |
//! | A serde value in or out, as JSON text | [`Json`] |
//! | A result that needs the environment to be built | [`on_js`] |
//! | A call into JavaScript from any thread, waited for or not | [`Callback`] |
//! | FFmpeg's log lines sent to a JavaScript function | [`log_scope`] |
//! | An `AbortSignal` for one call | [`Cancel`] |
//! | Native memory that V8 should know of | [`Footprint`] |
//! | Stopping work of your own when a Worker ends | [`Dispatcher::on_shutdown`] |
//!
//! ```ignore
//! #[napi]
//! pub struct NativeThing(Owner<Thing>);
//!
//! #[napi]
//! impl NativeThing {
//!     #[napi(constructor)]
//!     pub fn new(env: &Env, settings: Json<Settings>, on_log: Option<LogListener>) -> napi::Result<Self> {
//!         let owner = Owner::new(env, "thing", on_log)?;
//!         owner.fill(|| Thing::new(settings.0))?;
//!         Ok(Self(owner))
//!     }
//!
//!     #[napi]
//!     pub fn work(&self, env: &Env) -> napi::Result<Pending> {
//!         self.0.run(env, |thing| thing.work().map(Json))
//!     }
//!
//!     #[napi]
//!     pub fn close(&self, env: &Env) -> napi::Result<Pending> {
//!         self.0.close(env)
//!     }
//! }
//! ```
//!
//! Only an unsettled [`Pending`] keeps Node alive. Nothing here uses libuv's pool.

mod callback;
mod cancel;
mod dispatcher;
mod failure;
mod footprint;
mod logs;
mod owner;
mod pool;
mod promise;
mod values;

pub use callback::Callback;
pub use cancel::Cancel;
pub use dispatcher::{Dispatcher, ShutdownGuard};
pub use failure::{catch_panic, guard, to_js_error};
pub use footprint::Footprint;
pub use logs::{LogListener, log_scope};
pub use owner::Owner;
pub use promise::{Pending, Settler, deferred, spawn};
pub use values::{Json, on_js};
