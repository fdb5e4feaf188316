//! Progress, Stop, and the reasons for having no answer.

use yew::prelude::*;

use crate::web::typeset::sentence;
use crate::web::work::{State, Status};

/// Something that the reader should know about an answer.
pub fn notice(text: &str) -> Html {
    html! { <p class="notice">{text}</p> }
}

pub fn status(status: &Status) -> Html {
    let again = html! { <button onclick={status.retry.reform(|_| ())}>{"Start again"}</button> };
    match &status.state {
        State::Done => Html::default(),
        // Most jobs end before their first report, and an animation would take time from them.
        State::Running(None) => html! { <div class="running" hidden=true/> },
        State::Running(Some(progress)) => html! {
            <div class="running">
                <progress aria-label="Progress" value={progress.fraction.map(|fraction| fraction.to_string())}/>
                <span>{&progress.stage}</span>
                <button onclick={status.stop.reform(|_| ())}>{"Stop"}</button>
            </div>
        },
        State::Refused(error) => html! { <p class="refusal" role="alert">{sentence(&error.message)}</p> },
        State::Stopped => html! { <p class="notice" role="status">{"Stopped before the end. "}{again}</p> },
        State::Died(cause) => html! {
            <p class="refusal" role="alert">
                {format!("The worker that does the mathematics died ({cause}). ")}
                {"Your input is kept, and a new worker takes the next request. "}
                {again}
            </p>
        },
    }
}
