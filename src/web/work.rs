//! The page's side of a [`Job`]: start it, follow it, stop it.
//!
//! Each running job has a worker to itself, so several run side by side and ending one disturbs no other.

use std::any::Any;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::browser;
use super::jobs::Job;
use crate::report::{Error, Progress};

/// How many answers are kept, so that Back and Forward need no work.
const KEPT_ANSWERS: usize = 48;

/// A job's name and its request in JSON.
type Order = (&'static str, String);

thread_local! {
    static ANSWERS: RefCell<VecDeque<(Order, Rc<dyn Any>)>> = RefCell::default();
}

/// A value that is cheap to clone and is compared by identity, as large properties should be.
pub struct Shared<T>(Rc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, PartialEq)]
pub enum State {
    Running(Option<Progress>),
    Done,
    Refused(Error),
    Stopped,
    /// The worker crashed or could not start, for this cause.
    Died(String),
}

/// Where a job stands, and the handles on it.
#[derive(Clone, PartialEq)]
pub struct Status {
    pub state: State,
    pub stop: Callback<()>,
    pub retry: Callback<()>,
}

/// A job, as one render sees it.
pub struct Work<T> {
    /// The whole or partial answer; or, while `outdated`, the whole answer to an earlier request.
    pub shown: Option<Shared<T>>,
    pub outdated: bool,
    pub status: Status,
}

impl<T> Work<T> {
    /// The whole or partial answer to the present request.
    pub fn current(&self) -> Option<&Shared<T>> {
        self.shown.as_ref().filter(|_| !self.outdated)
    }

    /// The whole answer to the present request.
    pub fn done(&self) -> Option<&Shared<T>> {
        self.current().filter(|_| self.status.state == State::Done)
    }
}

/// A job on a worker, which is ended when this is dropped.
struct Running {
    stop: js_sys::Function,
    _listener: Closure<dyn Fn(String, String)>,
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.stop.call0(&JsValue::NULL);
    }
}

type Decode = fn(&str) -> serde_json::Result<Rc<dyn Any>>;

/// The state behind one [`use_job`]. Its answer is untyped so that the page has one copy of this code.
struct Slot {
    order: Option<Order>,
    decode: Decode,
    redraw: UseForceUpdateHandle,
    running: Option<Running>,
    answer: Option<Rc<dyn Any>>,
    outdated: bool,
    state: State,
}

impl Slot {
    fn begin(cell: &Rc<RefCell<Self>>) {
        let slot = &mut *cell.borrow_mut();
        slot.running = None;
        if !slot.outdated && slot.state != State::Done {
            slot.answer = None;
        }
        let kept = |order| ANSWERS.with_borrow(|all| Some(all.iter().find(|entry| &entry.0 == order)?.1.clone()));
        match slot.order.as_ref().map(|order| (order, kept(order))) {
            Some(((name, request), None)) => {
                let cell = Rc::downgrade(cell);
                let listener = Closure::new(move |kind: String, text: String| {
                    if let Some(cell) = cell.upgrade() {
                        Self::update(&cell, |slot| slot.receive(&kind, text));
                    }
                });
                slot.running = Some(Running { stop: browser::start(name, request, &listener), _listener: listener });
                (slot.outdated, slot.state) = (true, State::Running(None));
            }
            known => (slot.answer, slot.outdated, slot.state) = (known.and_then(|known| known.1), false, State::Done),
        }
    }

    fn update(cell: &RefCell<Self>, change: impl FnOnce(&mut Self)) {
        change(&mut cell.borrow_mut());
        let redraw = cell.borrow().redraw.clone();
        redraw.force_update();
    }

    fn receive(&mut self, kind: &str, text: String) {
        let received = match kind {
            "progress" => serde_json::from_str(&text).map(|progress| self.state = State::Running(Some(progress))),
            "partial" | "answer" => (self.decode)(&text).map(|answer| self.accept(answer, kind == "answer")),
            "refusal" => serde_json::from_str(&text).map(|error| self.end(State::Refused(error))),
            _ => return self.end(State::Died(text)),
        };
        if let Err(error) = received {
            self.end(State::Died(format!("its message was unreadable: {error}")));
        }
    }

    fn accept(&mut self, answer: Rc<dyn Any>, whole: bool) {
        (self.answer, self.outdated) = (Some(answer.clone()), false);
        if whole {
            self.end(State::Done);
            ANSWERS.with_borrow_mut(|all| {
                all.truncate(KEPT_ANSWERS - 1);
                all.extend(self.order.clone().map(|order| (order, answer)));
                all.rotate_right(1);
            });
        }
    }

    fn end(&mut self, state: State) {
        if self.outdated || matches!(state, State::Refused(_)) {
            self.answer = None;
        }
        (self.running, self.outdated, self.state) = (None, false, state);
    }
}

#[hook]
fn use_slot(order: Option<Order>, decode: Decode) -> (Option<Rc<dyn Any>>, bool, Status) {
    let redraw = use_force_update();
    let cell = use_mut_ref(|| Slot {
        order: None,
        decode,
        redraw,
        running: None,
        answer: None,
        outdated: false,
        state: State::Done,
    });
    if cell.borrow().order != order {
        cell.borrow_mut().order = order;
        Slot::begin(&cell);
    }
    let (stopped, retried) = (cell.clone(), cell.clone());
    let stop = use_callback((), move |(), ()| Slot::update(&stopped, |slot| slot.end(State::Stopped)));
    let retry = use_callback((), move |(), ()| {
        Slot::begin(&retried);
        Slot::update(&retried, |_| ());
    });
    let slot = cell.borrow();
    (slot.answer.clone(), slot.outdated, Status { state: slot.state.clone(), stop, retry })
}

/// Runs `job` in a worker whenever it differs from the last render's, and stops the one before.
#[hook]
pub fn use_job<J: Job>(job: Option<J>) -> Work<J::Answer> {
    let order = job.and_then(|job| Some((J::NAME, serde_json::to_string(&job).ok()?)));
    let (answer, outdated, status) = use_slot(order, |json| Ok(Rc::new(serde_json::from_str::<J::Answer>(json)?)));
    Work { shown: answer.and_then(|answer| answer.downcast().ok()).map(Shared), outdated, status }
}
