//! What the three kinds of work with files have in common: dropping the files, waiting for the
//! results, and taking documents away.

mod files;
mod making;
mod progress;
mod results;

pub use files::{add as add_files, change_files, drop_page, home, start};
pub use making::{RenderWishes, make};
pub use progress::{again, download, progress, stop};
pub use results::{
    DeskView, Neighbors, Opened, current_desk, desk_of, review_request, with_results,
};
