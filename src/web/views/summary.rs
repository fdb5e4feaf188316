//! The bounds and the invariants of a model.

use yew::prelude::*;

use crate::notation::{self, Syntax};
use crate::report::{Analysis, Bounds, export};
use crate::web::address::Key;
use crate::web::browser;
use crate::web::content::glossary;
use crate::web::route::use_route;
use crate::web::typeset::{formula, math, outward, prose};
use crate::web::widgets::{copy_menu, notice, term};
use crate::web::work::Shared;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub analysis: Shared<Analysis>,
    /// Whether every place is in. Until then, nothing is said of all places.
    pub whole: bool,
    /// Whether this is the model for which the address holds primes.
    #[prop_or_default]
    pub editable: bool,
}

#[component]
pub fn Summary(Props { analysis, whole, editable }: &Props) -> Html {
    let route = use_route();
    let degree = analysis.model.degree;
    let fact = |meaning, name: &str, value: Html| html! { <div><dt>{term(meaning, name)}</dt><dd>{value}</dd></div> };
    let conductor = analysis.conductor.as_deref().map_or_else(|| html! { "unknown" }, math);
    let give_primes = {
        let route = route.clone();
        move |event: Event| route.go(route.here().with(Key::Primes, browser::value(&event)))
    };
    html! {
        <section class="card summary">
            <div class="heading">
                <h2>{term(glossary::BOUNDS, "Height bounds")}</h2>
                if *whole {
                    {copy_menu("Copy report", analysis.clone(), |analysis, format| export::analysis(analysis, format))}
                }
            </div>
            if !*whole {
                <p class="verdict">{"Not every place is done."}</p>
            } else if let Some(bounds) = analysis.bounds {
                <p class="inequality">{inequality(bounds, degree)}</p>
            } else {
                <p class="verdict">{"There is no rational point, so there is nothing to bound."}</p>
            }
            <dl>
                {fact(glossary::JACOBIAN, "Jacobian", formula(&notation::curve(&analysis.jacobian, Syntax::Text)))}
                {fact(glossary::DEGREE, "Degree", math(&degree.to_string()))}
                if *whole {
                    {fact(glossary::DISCRIMINANT, "Discriminant", formula(&factored(analysis)))}
                    {fact(glossary::CONDUCTOR, "Conductor", conductor)}
                    {fact(glossary::SOLUBILITY, "Locally soluble", prose(&solubility(analysis)))}
                }
            </dl>
            if let Some(cofactor) = &analysis.cofactor {
                <div class="cofactor">
                    <p>{"The "}{term(glossary::COFACTOR, "cofactor")}{" "}{math("R")}{" = "}
                        <span class="number">{cofactor}</span>{" is unfactored."}</p>
                    if let Some(bounds) = analysis.bounds_if_squarefree {
                        <p>{"If it is squarefree, then "}{inequality(bounds, degree)}</p>
                    }
                </div>
            }
            if *editable && (analysis.cofactor.is_some() || route.get(Key::Primes).is_some()) {
                <label class="field">{"Prime factors that you know"}
                    <input id="primes" value={route.get(Key::Primes).unwrap_or_default().to_owned()}
                        onchange={give_primes} placeholder="separated by commas, then Enter"/>
                </label>
            }
            {for analysis.caveats.iter().map(|caveat| notice(caveat))}
        </section>
    }
}

fn inequality(bounds: Bounds, degree: usize) -> Html {
    let [lower, upper] = outward(bounds);
    let difference = html! { <>
        <mo>{"≤"}</mo><mi>{"h"}</mi>{argument(html! { <mi>{"P"}</mi> })}<mo>{"−"}</mo>
        <mfrac><mn>{"1"}</mn><mn>{degree * 2}</mn></mfrac>
        <msub><mi>{"h"}</mi><mi>{"E"}</mi></msub>
        {argument(html! { <><mi>{"π"}</mi><mi>{"P"}</mi></> })}<mo>{"≤"}</mo>
    </> };
    html! { <math><mn class="lower">{lower}</mn>{difference}<mn class="upper">{upper}</mn></math> }
}

fn argument(inside: Html) -> Html {
    html! { <mrow><mo stretchy="false">{"("}</mo>{inside}<mo stretchy="false">{")"}</mo></mrow> }
}

fn factored(analysis: &Analysis) -> String {
    let powers = analysis.places.iter().map(|place| (place.p.as_str(), place.valuation));
    let powers = powers.chain(analysis.cofactor.is_some().then_some(("R", 1)));
    notation::factored(analysis.model_discriminant.starts_with('-'), powers, Syntax::Text)
}

fn solubility(analysis: &Analysis) -> String {
    let primes = analysis.places.iter().filter(|place| !place.soluble).map(|place| format!("$ℚ_{}$", place.p));
    let failures: Vec<_> = primes.chain((!analysis.real.soluble).then(|| "$ℝ$".to_owned())).collect();
    match (&failures[..], &analysis.cofactor) {
        ([], None) => "everywhere".to_owned(),
        ([], Some(_)) => "at every place that is known".to_owned(),
        _ => format!("not over {}", failures.join(", ")),
    }
}
