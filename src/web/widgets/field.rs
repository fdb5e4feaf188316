//! A line of text that is kept under a key of the address.

use yew::prelude::*;

use crate::web::address::Key;
use crate::web::browser;
use crate::web::route::use_route;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub of: Key,
    pub label: AttrValue,
    /// What the key means when it is absent.
    #[prop_or_default]
    pub usual: AttrValue,
    #[prop_or_default]
    pub hint: AttrValue,
}

/// The text is taken on Enter, or when the focus leaves.
#[component]
pub fn Field(Props { of, label, usual, hint }: &Props) -> Html {
    let (route, key) = (use_route(), *of);
    let taken = route.get(key).unwrap_or(usual).to_owned();
    // What has been typed over which text. A render for another reason must not lose it.
    let draft = use_state(|| None::<(String, String)>);
    let value = draft.as_ref().filter(|draft| draft.0 == taken).map_or(&taken, |draft| &draft.1).clone();
    let (typed, done, optional) = (draft.setter(), draft.setter(), usual.is_empty());
    let oninput = move |event: InputEvent| typed.set(Some((taken.clone(), browser::value(&event))));
    let onchange = move |event: Event| {
        let text = browser::value(&event).trim().to_owned();
        route.go(route.here().set(key, (!optional || !text.is_empty()).then_some(text)));
        done.set(None);
    };
    html! {
        <label class="field">
            {label}
            <input id={format!("{key:?}").to_ascii_lowercase()} {value} {oninput} {onchange} placeholder={hint}
                spellcheck="false" autocapitalize="off" autocomplete="off"/>
        </label>
    }
}
