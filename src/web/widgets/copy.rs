//! Buttons that copy text.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::menu;
use crate::report::export::Format;
use crate::web::browser;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Makes the text, when it is asked for.
    pub text: Callback<(), String>,
}

#[component]
pub fn CopyButton(Props { label, text }: &Props) -> Html {
    let outcome = use_state(|| None::<bool>);
    let (text, set) = (text.clone(), outcome.setter());
    let onclick = move |_| {
        let set = set.clone();
        let done = Closure::once_into_js(move |copied: bool| {
            set.set(Some(copied));
            Timeout::new(1500, move || set.set(None)).forget();
        });
        browser::copy(&text.emit(()), done);
    };
    let shown = outcome.map_or(*label, |copied| if copied { "Copied" } else { "Not copied" });
    html! { <button {onclick} aria-live="polite">{shown}</button> }
}

/// A menu that copies one thing in each format.
pub fn copy_menu<T: 'static>(label: &str, thing: T, write: fn(&T, Format) -> String) -> Html {
    let thing = Rc::new(thing);
    let item = |format: Format| {
        let thing = thing.clone();
        html! { <CopyButton label={format.label()} text={move |()| write(&thing, format)}/> }
    };
    menu(label, Format::ALL.into_iter().map(item).collect())
}
