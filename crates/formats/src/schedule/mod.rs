//! Scheduling: a table of jobs, whole or as a stream.

mod check;
mod input;
mod jobs;
mod layout;
mod lines;
mod stream;
mod timeline;
mod times;
mod written;

pub use check::check;
pub use input::{Input, read};
pub use jobs::Request;
pub use stream::JobStream;
pub use times::Clock;
pub use written::NamedSchedule;
