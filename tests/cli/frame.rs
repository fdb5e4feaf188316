//! What all commands share.

use crate::{refusal, text};

#[test]
fn completions_name_the_common_options() {
    assert!(text(&["completions", "bash"]).contains("--time-limit"));
}

#[test]
fn a_bad_time_limit_is_refused() {
    assert!(refusal(&["completions", "bash", "--time-limit", "soon"]).contains("seconds"));
}
