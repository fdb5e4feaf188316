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
        State::Running(progress) => html! {
            <div class="running">
                <progress aria-label="Progress"
                    value={progress.as_ref().and_then(|progress| Some(progress.fraction?.to_string()))}/>
                <span>{progress.as_ref().map_or("Working", |progress| &progress.stage)}</span>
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
