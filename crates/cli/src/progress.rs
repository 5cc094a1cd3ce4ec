//! Progress on standard error. It shows only on a terminal, and is cleared when dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar for `total` steps of work. Any thread may call its `inc`.
pub fn bar(label: impl Into<String>, total: u64) -> ProgressBar {
    styled(ProgressBar::new(total), label.into(), "{msg} [{wide_bar}] {percent:>3}% {eta:>3} left")
}

/// A bar that moves even between steps, for work that has only a few.
pub fn ticking_bar(label: impl Into<String>) -> ProgressBar {
    ticking(styled(ProgressBar::new(1), label.into(), "{msg} [{wide_bar}] {pos}/{len} {elapsed}"))
}

/// A sign of life, for work of unknown length.
pub fn spinner(label: impl Into<String>) -> ProgressBar {
    ticking(styled(ProgressBar::new_spinner(), label.into(), "{spinner} {msg} {elapsed}"))
}

fn ticking(bar: ProgressBar) -> ProgressBar {
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

fn styled(bar: ProgressBar, label: String, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are fixed");
    bar.with_style(style.progress_chars("=> "))
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}
