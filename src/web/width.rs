//! Measuring the room that a figure has.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// The width to draw a figure at, so that in this element its type is in scale with the page's.
///
/// It is unknown until the element is shown, and comes before the browser paints.
#[hook]
pub fn use_drawing_width(node: &NodeRef) -> Option<f64> {
    let width = use_state_eq(|| None);
    let watch = use_mut_ref(|| None::<Watch>);
    let (node, set) = (node.clone(), width.setter());
    use_effect(move || {
        let element = node.cast::<Element>();
        let enlarged = element.as_ref().is_some_and(|it| it.closest(".lecture, .alone").is_ok_and(|it| it.is_some()));
        let wanted = element.map(|element| (element, enlarged));
        if watch.borrow().as_ref().map(|watch| &watch.subject) != wanted.as_ref() {
            *watch.borrow_mut() = wanted.and_then(|subject| Watch::new(subject, set));
        }
    });
    *width
}

/// Follows an element's width until dropped. Asking for it in each render would force a layout each time.
struct Watch {
    /// The element, and whether its figure is enlarged.
    subject: (Element, bool),
    observer: ResizeObserver,
    _listener: Closure<dyn Fn()>,
}

impl Watch {
    fn new(subject: (Element, bool), set: UseStateSetter<Option<f64>>) -> Option<Self> {
        let (element, enlarged) = subject.clone();
        let measure = move || {
            let width = f64::from(element.client_width());
            let width = if enlarged { (width / 1.5).max(width.min(420.0)) } else { width };
            // In steps, so that a scroll bar that comes and goes with the figure's height cannot start a loop.
            set.set((width > 0.0).then_some((width / 20.0).floor() * 20.0));
        };
        measure();
        // A figure that changed its height in the observer's own call would make the browser report an error.
        let measure = Rc::new(measure);
        let listener = Closure::<dyn Fn()>::new(move || {
            let measure = measure.clone();
            Timeout::new(0, move || measure()).forget();
        });
        let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
        observer.observe(&subject.0);
        Some(Self { subject, observer, _listener: listener })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
