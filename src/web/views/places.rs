//! Which place is shown, and the bar that chooses it.

use yew::prelude::*;

use crate::report::{Analysis, Place};
use crate::web::address::{Address, Key};
use crate::web::content::glossary;
use crate::web::route::Route;
use crate::web::typeset::{self, kodaira, math};
use crate::web::widgets::{chip, term};

pub const REAL: &str = "inf";

/// The place in the address; else one that is insoluble; else the prime with the most to show.
pub fn chosen(address: &Address, analysis: &Analysis) -> String {
    let interest = |place: &&Place| (!place.soluble, place.fibre.multiplicities.len());
    let prime =
        analysis.places.iter().rev().max_by_key(interest).filter(|place| analysis.real.soluble || !place.soluble);
    address.get(Key::Place).or(prime.map(|place| place.p.as_str())).unwrap_or(REAL).to_owned()
}

pub fn find<'a>(analysis: &'a Analysis, p: &str) -> Option<&'a Place> {
    analysis.places.iter().find(|place| place.p == p)
}

/// The bad primes, the chosen place if it is none of them, and the real place.
pub fn all<'a>(analysis: &'a Analysis, chosen: &'a str) -> Vec<&'a str> {
    let good = (chosen != REAL && find(analysis, chosen).is_none()).then_some(chosen);
    analysis.places.iter().map(|place| place.p.as_str()).chain(good).chain([REAL]).collect()
}

pub fn bar(route: &Route, analysis: &Analysis, chosen: &str) -> Html {
    let button = |name: &str| {
        let (place, target) = (find(analysis, name), name.to_owned());
        let insoluble = place.map_or(name == REAL && !analysis.real.soluble, |place| !place.soluble);
        let label = html! { <>
            <span class="prime">{typeset::place(name)}</span>
            {for place.map(|place| kodaira(&place.kodaira))}
            if insoluble { <span class="insoluble">{"no point"}</span> }
        </> };
        chip(label, name == chosen, route.on(move |address| address.with(Key::Place, &target)))
    };
    html! {
        <div class="places" role="group" aria-label="Place">
            {term(glossary::PLACE, "Place")}
            {for all(analysis, chosen).into_iter().map(button)}
        </div>
    }
}

/// A line on a bad prime, with the way to its certificate.
pub fn facts(route: &Route, place: &Place) -> Html {
    let replay = |name| route.here().with(Key::Tab, "steps").with(Key::Replay, name).without(Key::Step).to_string();
    html! {
        <p class="facts">
            <span>{term(glossary::KODAIRA, "Type")}{" "}{kodaira(&place.kodaira)}</span>
            <span>{term(glossary::TAMAGAWA_NUMBER, "Tamagawa number")}{" "}{math(&place.tamagawa.to_string())}</span>
            if place.level > 0 {
                <span>{term(glossary::LEVEL, "Level")}{" "}{math(&place.level.to_string())}</span>
            }
            <a href={replay("solubility")}>
                {if place.soluble { "See a local point" } else { "See why there is no point" }}
            </a>
            if place.soluble {
                <a href={replay("distances")}>{"Replay the distance search"}</a>
            }
        </p>
    }
}
