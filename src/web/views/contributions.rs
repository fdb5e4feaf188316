//! Each place's share of the bounds, as a chart and exactly.

use yew::prelude::*;

use super::places::REAL;
use crate::figure::{self, ChartOptions, PointShares};
use crate::report::{Analysis, Bounds, Place};
use crate::web::address::Key;
use crate::web::content::glossary;
use crate::web::route::{Route, use_route};
use crate::web::typeset::{self, joined, math, outward, prose};
use crate::web::widgets::{Card, Picture, part, term};
use crate::web::width::use_drawing_width;
use crate::web::work::Shared;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub analysis: Shared<Analysis>,
    pub place: String,
    pub point: Option<PointShares>,
}

#[component]
pub fn Contributions(Props { analysis, place, point }: &Props) -> Html {
    let (route, node) = (use_route(), use_node_ref());
    let options = ChartOptions { selected: Some(place.clone()), width: use_drawing_width(&node), point: point.clone() };
    let chart =
        use_memo((analysis.clone(), options), |(analysis, options)| figure::contributions(&[("", analysis)], options));
    let title = term(glossary::CONTRIBUTIONS, "Contributions by place");
    html! {
        <Card name="contributions" {title} figure={chart.clone()} chart=true>
            <div class="body">
                <div ref={node}><Picture figure={chart} choose={choose_place(&route)}/></div>
                {table(&route, analysis, place)}
            </div>
            if analysis.bounds.is_some() {
                <p class="aside">{prose("A rational point has one distance at each prime and one ratio at $∞$. \
                    Their shares add up to its height difference.")}</p>
            }
        </Card>
    }
}

pub fn choose_place(route: &Route) -> Callback<Event> {
    let route = route.clone();
    Callback::from(move |event| {
        if let Some(place) = part::<String>(&event, "place") {
            route.go(route.here().with(Key::Place, place));
        }
    })
}

pub fn table(route: &Route, analysis: &Analysis, chosen: &str) -> Html {
    let decimals = |bounds: Option<Bounds>| match bounds.map(outward) {
        Some([lower, upper]) => html! { <><td>{lower}</td><td>{upper}</td></> },
        None => html! { <td colspan="2" class="insoluble">{"no point"}</td> },
    };
    let row = |name: &str, distances: String, ends: Html| {
        html! {
            <tr data-place={name.to_owned()} class={classes!((name == chosen).then_some("chosen"))}>
                <th scope="row"><button aria-pressed={(name == chosen).to_string()}>{typeset::place(name)}</button></th>
                <td class="distances">{distances}</td>
                {ends}
            </tr>
        }
    };
    let prime = |place: &Place| {
        let end = |&distance| html! { <td>{math(&multiple_of_log(distance, analysis.model.degree, &place.p))}</td> };
        let ends = match (place.distances.first(), place.distances.last()) {
            (Some(least), Some(greatest)) => html! { <>{end(least)}{end(greatest)}</> },
            _ => decimals(None),
        };
        row(&place.p, joined(&place.distances, ", "), ends)
    };
    let real = match analysis.real.share {
        None if analysis.real.soluble => html! { <td colspan="2">{"has points"}</td> },
        share => decimals(share),
    };
    html! {
        <div class="scroll">
            <table class="shares">
                <thead><tr>
                    <th scope="col">{"Place"}</th>
                    <th scope="col" class="distances">{term(glossary::DISTANCES, "Distances")}</th>
                    <th scope="col">{"Least"}</th>
                    <th scope="col">{"Greatest"}</th>
                </tr></thead>
                <tbody onclick={choose_place(route).reform(Event::from)}>
                    {for analysis.places.iter().map(prime)}
                    {row(REAL, String::new(), real)}
                </tbody>
                if analysis.bounds.is_some() {
                    <tfoot><tr>
                        <th scope="row" colspan="2">
                            {if analysis.cofactor.is_some() { "Sum, with the cofactor’s share" } else { "Sum" }}
                        </th>
                        {decimals(analysis.bounds)}
                    </tr></tfoot>
                }
            </table>
        </div>
    }
}

/// (distance/degree) log p, in lowest terms.
pub fn multiple_of_log(distance: u32, degree: usize, p: &str) -> String {
    let common = num_integer::gcd(distance as usize, degree);
    match (distance as usize / common, degree / common) {
        (0, _) => "0".to_owned(),
        (1, 1) => format!("log {p}"),
        (whole, 1) => format!("{whole} log {p}"),
        (above, below) => format!("{above}⁄{below} log {p}"),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn multiples_of_log_p_are_in_lowest_terms() {
        let written = [0, 1, 4, 6, 8].map(|distance| super::multiple_of_log(distance, 4, "3"));
        assert_eq!(written, ["0", "1⁄4 log 3", "log 3", "3⁄2 log 3", "2 log 3"]);
    }
}
