//! Examples to open.

use yew::prelude::*;

use crate::web::content::gallery::{Example, SHELVES};
use crate::web::route::use_route;
use crate::web::typeset::prose;

#[component]
pub fn Gallery() -> Html {
    let route = use_route();
    let tile = |example: &Example| {
        html! {
            <a class="tile" href={example.address().styled_as(&route).to_string()}>
                <h3>{prose(example.name)}</h3>
                <p>{prose(example.note)}</p>
            </a>
        }
    };
    let shelf = |&(title, examples): &(&str, &[Example])| {
        html! {
            <section class="shelf"><h2>{title}</h2><div class="tiles">{for examples.iter().map(tile)}</div></section>
        }
    };
    SHELVES.iter().map(shelf).collect()
}
