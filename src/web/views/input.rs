//! The box that takes a model in any notation, and shows how it was read.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::equations::{copy_model, equations_in};
use super::summary::primes_field;
use crate::report::{Alternative, Error, ErrorKind, ReadRequest};
use crate::web::address::Key;
use crate::web::browser;
use crate::web::content::glossary;
use crate::web::jobs::OtherReadingRequest;
use crate::web::memory::Memory;
use crate::web::route::{Route, use_route};
use crate::web::typeset::{formula, sentence};
use crate::web::widgets::{menu, status, term};
use crate::web::work::{State, Status, use_job};

/// The milliseconds without a key after which a text that is no model is no longer taken to be half-typed.
const PAUSE: u32 = 500;
/// The characters shown on each side of an error, and at most within it.
const CONTEXT: usize = 32;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Where the address holds the text.
    pub field: Key,
    pub label: &'static str,
    /// How the work on that text stands, if there is more to it than reading.
    #[prop_or_default]
    pub status: Option<Status>,
}

#[component]
pub fn ModelBox(props: &Props) -> Html {
    let (route, field) = (use_route(), props.field);
    let text = route.get(field).unwrap_or_default().to_owned();
    let read = use_job((!text.trim().is_empty()).then(|| ReadRequest::new(&text)));
    let (draft, oninput) = use_draft(&route, field);
    let id = format!("{field:?}").to_ascii_lowercase();
    let standing = props.status.as_ref().unwrap_or(&read.status);
    let error = if let State::Refused(error) = &standing.state { Some(error) } else { None };
    let replace = |text: &str| {
        let text = text.to_owned();
        route.on(move |address| address.with(field, &text))
    };
    let singular = error.is_some_and(|error| error.kind == ErrorKind::Singular);
    let rescue = use_job(singular.then(|| OtherReadingRequest { text: text.clone() }));
    let offer = |other: &Alternative| {
        html! {
            <button class="alternative" onclick={replace(&other.text)}>
                {format!("Read as {}", other.description)}
            </button>
        }
    };
    let recent = |text: &String| html! { <button class="recent" onclick={replace(text)}>{text}</button> };
    let remembered = use_state_eq(|| Memory::load().models);
    let refresh = remembered.setter();
    html! {
        <section class="card input">
            <div class="heading" onclick={move |_| refresh.set(Memory::load().models)}>
                <h2>{term(glossary::MODEL, props.label)}</h2>
                {menu("Recent", if remembered.is_empty() {
                    html! { <p>{"No model is remembered yet."}</p> }
                } else {
                    remembered.iter().map(recent).collect()
                })}
                if let Some(read) = read.done() {
                    {copy_model(&read.input)}
                }
            </div>
            <textarea id={id.clone()} value={draft} {oninput} rows="2" aria-label={props.label}
                aria-invalid={error.is_some().to_string()} aria-describedby={format!("{id}-reading")}
                spellcheck="false" autocapitalize="off" autocomplete="off"
                placeholder="A quartic, a cubic or two quadrics: as text, LaTeX, Magma, PARI/GP, Sage or coefficients"/>
            <div id={format!("{id}-reading")} class={classes!("reading", read.dimmed())}>
                if let Some(read) = &read.shown {
                    {equations_in(&read.input, &read.reading.variables)}
                    <p class="aside">
                        if !read.reading.variables.is_empty() {
                            {"Variables in the order "}
                            <span class="order">{formula(&read.reading.variables.join(", "))}</span>{". "}
                        }
                        {for read.reading.notes.iter().map(|note| format!("{} ", sentence(note)))}
                        {for read.reading.alternative.iter().map(offer)}
                    </p>
                }
                {for error.and_then(|error| excerpt(&text, error))}
                {status(standing)}
                {for rescue.done().and_then(|other| other.as_ref()).map(offer)}
            </div>
            if field == Key::Model && route.get(Key::Primes).is_some() {
                {primes_field()}
            }
        </section>
    }
}

/// What the box shows, and the handler that passes it to the address: at once if it is a model, else after a pause.
#[hook]
fn use_draft(route: &Route, field: Key) -> (String, Callback<InputEvent>) {
    #[derive(Default)]
    struct Typing {
        draft: String,
        /// The address's text when it was last seen.
        seen: String,
        /// Whether that text was typed here. A run of typing is one entry of the history.
        typed: bool,
    }
    let (typing, redraw) = (use_mut_ref(Typing::default), use_force_update());
    let text = route.here().get(field).unwrap_or_default().to_owned();
    if typing.borrow().seen != text {
        *typing.borrow_mut() = Typing { draft: text.clone(), seen: text.clone(), typed: false };
    }
    let draft = typing.borrow().draft.clone();
    let pending = (draft != text).then(|| draft.clone());
    let trial = use_job(pending.as_ref().map(ReadRequest::new));

    let (state, route) = (typing.clone(), route.clone());
    use_effect_with((pending, trial.done().is_some()), move |(pending, readable)| {
        let take = move || {
            let state = &mut *state.borrow_mut();
            let address = route.here().with(field, &state.draft);
            if state.typed {
                route.amend(address)
            } else {
                route.go(address)
            }
            (state.seen, state.typed) = (state.draft.clone(), true);
        };
        let timer = pending.is_some().then(|| Timeout::new(if *readable { 0 } else { PAUSE }, take));
        move || drop(timer)
    });
    let oninput = move |event: InputEvent| {
        typing.borrow_mut().draft = browser::value(&event);
        redraw.force_update();
    };
    (draft, oninput.into())
}

/// The text about an error, with its place marked.
fn excerpt(text: &str, error: &Error) -> Option<Html> {
    let [before, marked, after] = split(text, error.span?);
    Some(html! { <p class="excerpt">{before}<mark>{marked}</mark>{after}</p> })
}

fn split(text: &str, [start, end]: [usize; 2]) -> [String; 3] {
    let piece = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
    let dots = |cut: bool| if cut { "…" } else { "" };
    let marked = piece(start, end.min(start + CONTEXT)) + dots(end > start + CONTEXT);
    [
        dots(start > CONTEXT).to_owned() + &piece(start.saturating_sub(CONTEXT), start),
        if marked.is_empty() { " ".to_owned() } else { marked },
        piece(end, end + CONTEXT) + dots(text.chars().count() > end + CONTEXT),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_marked_by_characters_and_shown_at_the_end_too() {
        assert_eq!(split("x₁² − ? + y", [6, 7]), ["x₁² − ", "?", " + y"]);
        assert_eq!(split("x +", [3, 3]), ["x +", " ", ""]);
        let [before, marked, after] = split(&"9".repeat(500), [100, 400]);
        assert!(before.starts_with('…') && marked.ends_with('…') && after.ends_with('…'));
    }
}
