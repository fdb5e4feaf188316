//! The list of lessons, and the bar that leads through one.

use yew::prelude::*;

use crate::web::address::Key;
use crate::web::browser::use_arrows;
use crate::web::content::lessons::{LESSONS, Lesson, position};
use crate::web::route::use_route;
use crate::web::typeset::prose;
use crate::web::widgets::pager;

#[component]
pub fn Lessons() -> Html {
    let route = use_route();
    let tile = |lesson: &Lesson| {
        html! {
            <a class="tile" href={lesson.address(0).styled_as(&route).to_string()}>
                <h3>{lesson.title}</h3>
                <p>{lesson.summary}</p>
                <small>{format!("{} slides", lesson.slides.len())}</small>
            </a>
        }
    };
    html! {
        <section class="shelf">
            <h2>{"Guided lessons"}</h2>
            <p>
                {"Each slide is the live explorer, so stop and try things at any point. "}
                {"The arrow keys or a clicker turn the slides, and Lecture makes the type large."}
            </p>
            <div class="tiles">{for LESSONS.iter().map(tile)}</div>
        </section>
    }
}

#[component]
pub fn LessonBar() -> Html {
    let route = use_route();
    let turn = {
        let route = route.clone();
        Callback::from(move |direction| {
            let Some((lesson, slide)) = position(&route) else { return };
            if let Some(next) = slide.checked_add_signed(direction).filter(|&next| next < lesson.slides.len()) {
                route.go(lesson.address(next).styled_as(&route));
            }
        })
    };
    use_arrows(Some(turn.clone()));
    let Some((lesson, slide)) = position(&route) else { return Html::default() };
    let leave = route.on(|address| address.without(Key::Lesson).without(Key::Slide).without(Key::Figure));
    html! {
        <section class="lesson" aria-label="Lesson">
            <div class="heading">
                <h2>{lesson.title}</h2>
                {pager(slide, lesson.slides.len(), &turn)}
                <button onclick={leave}>{"Leave"}</button>
            </div>
            <p aria-live="polite">{prose(lesson.slides[slide].2)}</p>
        </section>
    }
}
