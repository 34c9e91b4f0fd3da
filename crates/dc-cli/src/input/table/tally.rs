//! Counting lines of one kind, for a single note at the end.

#[derive(Default)]
pub(super) struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    pub(super) fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// The count of `things` so far, if there are any. It then starts again.
    pub(super) fn take(&mut self, thing: &str) -> Option<String> {
        let Self { count, first_line } = std::mem::take(self);
        match count {
            0 => None,
            1 => Some(format!("1 {thing}, on line {first_line}")),
            _ => Some(format!("{count} {thing}s, the first on line {first_line}")),
        }
    }
}
