//! A long computation, which the page runs a unit at a time while a step shows it.

use super::Player;
use super::view::WorkView;

impl Player {
    pub fn work_view(&self) -> Option<WorkView> {
        self.run().progress(self.index).map(|progress| WorkView {
            title: progress.title.to_owned(),
            done: progress.done,
            total: progress.total,
            cancelled: self.document.cancelled,
        })
    }

    /// Does one unit, and says whether there was one to do. There is none during a drag.
    pub fn advance(&mut self) -> bool {
        let waiting = self.run().progress(self.index).is_some_and(|at| at.done < at.total);
        let free = waiting && !self.document.cancelled && self.drag.is_none();
        if free {
            self.document.advance();
        }
        free
    }

    /// Draws the step up again, with all that has been done.
    pub fn catch_up(&mut self) {
        self.show(self.index, false);
    }

    /// Stops the computation where it is, or lets it go on. New inputs start it afresh.
    pub fn set_cancelled(&mut self, cancelled: bool) {
        self.document.cancelled = cancelled;
        self.catch_up();
    }
}
