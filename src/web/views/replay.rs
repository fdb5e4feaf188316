//! An algorithm's steps, one at a time.

use std::rc::Rc;

use yew::prelude::*;

use super::equations::{coordinates, copy_model, equations};
use super::reduction::description;
use crate::figure;
use crate::report::Step;
use crate::web::address::Key;
use crate::web::browser::use_arrows;
use crate::web::content::glossary;
use crate::web::route::use_route;
use crate::web::typeset::sentence;
use crate::web::widgets::{Card, Picture, pager, term};

/// The list shows at most this many steps on each side of the present one.
const NEARBY: usize = 60;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub steps: Vec<Step>,
}

#[component]
pub fn Replay(Props { steps }: &Props) -> Html {
    let (route, count) = (use_route(), steps.len());
    let at = route.number(Key::Step).unwrap_or(1).min(count).saturating_sub(1);
    let turn = {
        let route = route.clone();
        Callback::from(move |direction| {
            if let Some(next) = at.checked_add_signed(direction).filter(|&next| next < count) {
                route.amend(route.here().with(Key::Step, next + 1));
            }
        })
    };
    use_arrows(route.get(Key::Lesson).is_none().then(|| turn.clone()));
    let Some(step) = steps.get(at) else { return Html::default() };

    let indents = indents(&steps.iter().map(|step| step.parent).collect::<Vec<_>>());
    let item = |(i, step): (usize, &Step)| {
        html! {
            <li style={format!("--indent:{}", indents[i].min(6))}>
                <button aria-current={(i == at).then_some("step")}
                    onclick={route.on(move |address| address.with(Key::Step, i + 1))}>
                    <b>{i + 1}</b><span>{&step.reason}</span>
                </button>
            </li>
        }
    };
    let nearby = steps.iter().enumerate().skip(at.saturating_sub(NEARBY)).take(2 * NEARBY);
    let picture = step.reduction.as_ref().map(|reduction| (reduction, Rc::new(figure::reduction(reduction, None))));
    let modulus = step.p.as_ref().map(|p| format!(" mod {p}"));
    html! {
        <div class="replay">
            <section class="card trail" aria-label="All steps"><ol>{for nearby.map(item)}</ol></section>
            <section class="card step">
                <div class="heading"><h2>{format!("Step {}", at + 1)}</h2>{pager(at, count, &turn)}</div>
                <p class="reason" aria-live="polite">{sentence(&step.reason)}</p>
                if let Some(parent) = step.parent {
                    <div class="heading"><h3>{format!("The move from step {}", parent + 1)}</h3></div>
                    {coordinates(&step.matrix)}
                }
                <div class="heading"><h3>{"The model"}</h3>{copy_model(&step.model)}</div>
                {equations(&step.model)}
            </section>
            if let Some((reduction, figure)) = picture {
                <Card name="reduction" title={html! { <>{term(glossary::REDUCTION, "Reduction")}{modulus}</> }}
                    figure={figure.clone()}>
                    <Picture {figure}/>
                    {description(reduction, None)}
                </Card>
            }
        </div>
    }
}

/// How far each step of a tree is indented: once for each branching above it.
fn indents(parents: &[Option<usize>]) -> Vec<usize> {
    let mut children = vec![0; parents.len()];
    parents.iter().flatten().for_each(|&parent| children[parent] += 1);
    let mut indents = Vec::new();
    for parent in parents {
        indents.push(parent.map_or(0, |parent| indents[parent] + usize::from(children[parent] > 1)));
    }
    indents
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_branches_are_indented() {
        assert_eq!(super::indents(&[None, Some(0), Some(1), Some(2), Some(1)]), [0, 0, 1, 1, 1]);
    }
}
