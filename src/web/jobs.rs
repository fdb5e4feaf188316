//! What the worker can be asked. A job is a request type; the page links only its name and types.

use std::sync::Mutex;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::typeset::joined;
use crate::figure::{self, Layout, atlas};
use crate::report::{self, *};

/// The least number of milliseconds between two reports of progress.
const INTERVAL: f64 = 100.0;

/// A graph of more classes than this opens as its skeleton.
const LARGEST_WHOLE_GRAPH: u64 = 80;

pub trait Job: Serialize + DeserializeOwned {
    const NAME: &'static str;
    type Answer: Serialize + DeserializeOwned + 'static;

    fn run(&self, control: Control, partial: &mut dyn FnMut(&Self::Answer)) -> Result<Self::Answer, Error>;
}

/// Each line gives a job's name, request, answer and function. `in parts` marks a function that takes `partial`.
macro_rules! jobs {
    ($($name:literal: $request:ty => $answer:ty = $function:path $([in $parts:ident])?,)*) => {
        $(impl Job for $request {
            const NAME: &'static str = $name;
            type Answer = $answer;

            fn run(&self, control: Control, _partial: &mut dyn FnMut(&$answer)) -> Result<$answer, Error> {
                $(let $parts = _partial;)?
                $function(self, control $(, $parts)?)
            }
        })*

        fn dispatch(name: &str, request: &str, control: Control, partial: &dyn Fn(String)) -> Result<String, Error> {
            match name {
                $($name => answer::<$request>(request, control, partial),)*
                _ => Err(Error::new(ErrorKind::Invalid, format!("there is no job “{name}”"))),
            }
        }
    };
}

jobs! {
    "read": ReadRequest => Read = report::read,
    "analyse": AnalyseRequest => Analysis = report::analyse_in_parts [in parts],
    "graph": GraphRequest => Graph = report::graph,
    "minimise": MinimiseRequest => MinimalModel = report::minimise,
    "soluble": SolubleRequest => Solubility = report::soluble,
    "distance_search": DistanceSearchRequest => DistanceSearch = report::distance_search,
    // The page's own, which may change with it.
    "page/classes": ClassesRequest => Classes = classes,
    "page/other-reading": OtherReadingRequest => Option<Alternative> = other_reading,
    "page/real": RealPlotRequest => Option<RealPlot> = real,
    "page/polygon": PolygonRequest => PolygonModel = polygon,
    "page/atlas": AtlasRequest => Vec<Plate> = plates [in parts],
}

fn json(thing: &impl Serialize) -> String {
    serde_json::to_string(thing).unwrap_or_default()
}

fn answer<J: Job>(request: &str, control: Control, partial: &dyn Fn(String)) -> Result<String, Error> {
    let unreadable =
        |error| Error::new(ErrorKind::Invalid, format!("the request is not one for “{}”: {error}", J::NAME));
    let job: J = serde_json::from_str(request).map_err(unreadable)?;
    Ok(json(&job.run(control, &mut |part| partial(json(part)))?))
}

/// Answers a request in JSON with an answer or an [`Error`] in JSON, and tells `listener` how the work goes.
pub fn run_job(name: &str, request: &str, listener: Option<js_sys::Function>) -> Result<String, String> {
    let tell = |kind: &str, text: String| {
        _ = listener.as_ref().map(|listener| listener.call2(&JsValue::NULL, &kind.into(), &text.into()));
    };
    // The latest partial answer waits for the next report of progress, so that quick work sends none.
    let (held, due) = (Mutex::new(None), Mutex::new(js_sys::Date::now() + INTERVAL));
    let observer = |progress: &Progress| {
        if let (Ok(mut held), Ok(mut due)) = (held.lock(), due.lock())
            && js_sys::Date::now() >= *due
        {
            held.take().into_iter().for_each(|part| tell("partial", part));
            tell("progress", json(progress));
            *due = js_sys::Date::now() + INTERVAL;
        }
        true
    };
    let hold = |part| _ = held.lock().map(|mut held| *held = Some(part));
    dispatch(name, request, Control::new(&observer), &hold).map_err(|error| json(&error))
}

#[derive(Serialize, Deserialize)]
pub struct ClassesRequest {
    pub graph: GraphRequest,
    pub whole: bool,
}

/// A graph, ready to draw and to link to.
#[derive(Serialize, Deserialize)]
pub struct Classes {
    pub graph: Graph,
    pub layout: Layout,
    /// Each class's name in links: the rows of its lattice's Hermite form, from the diagonal on.
    pub names: Vec<String>,
}

fn classes(request: &ClassesRequest, control: Control) -> Result<Classes, Error> {
    let skeleton_above = (!request.whole).then_some(LARGEST_WHOLE_GRAPH);
    let graph = report::graph(&GraphRequest { skeleton_above, reduce: true, ..request.graph.clone() }, control)?;
    control.tick("Laying out the graph", None)?;
    let name = |vertex: &Vertex| joined(vertex.lattice.iter().enumerate().map(|(i, row)| row[i..].join(".")), "_");
    Ok(Classes { layout: Layout::new(&graph), names: graph.vertices.iter().map(name).collect(), graph })
}

/// Asks whether a refused text can be read in another way.
#[derive(Serialize, Deserialize)]
pub struct OtherReadingRequest {
    pub text: String,
}

fn other_reading(request: &OtherReadingRequest, _: Control) -> Result<Option<Alternative>, Error> {
    Ok(report::other_reading(&request.text))
}

#[derive(Serialize, Deserialize)]
pub struct RealPlotRequest {
    pub analysis: Analysis,
}

fn real(request: &RealPlotRequest, control: Control) -> Result<Option<RealPlot>, Error> {
    report::real_plot(&request.analysis, control)
}

#[derive(Serialize, Deserialize)]
pub struct PolygonRequest {
    pub n: u32,
    pub m: u32,
    pub s: u32,
    pub p: u32,
}

#[derive(Serialize, Deserialize)]
pub struct PolygonModel {
    pub model: String,
    pub p: String,
}

fn polygon(&PolygonRequest { n, m, s, p }: &PolygonRequest, _: Control) -> Result<PolygonModel, Error> {
    let refusal =
        || Error::new(ErrorKind::Invalid, "a polygon needs degree 2, 3 or 4, from 1 to 1000 sides, and a prime");
    let p = p.to_string();
    Ok(PolygonModel { model: atlas::polygon_model(n as usize, m, s, &p).ok_or_else(refusal)?, p })
}

#[derive(Serialize, Deserialize)]
pub struct AtlasRequest {}

/// A picture of the Atlas.
#[derive(Serialize, Deserialize)]
pub struct Plate {
    /// The degree of a reduction; none for a Kodaira fibre.
    pub degree: Option<usize>,
    pub symbol: String,
    pub caption: String,
    pub model: String,
    pub p: String,
    pub svg: String,
}

fn plates(_: &AtlasRequest, control: Control, partial: &mut dyn FnMut(&Vec<Plate>)) -> Result<Vec<Plate>, Error> {
    let reductions = atlas::REDUCTIONS.iter().map(|entry| (entry, Some(entry.degree)));
    let mut plates = Vec::new();
    for (entry, degree) in reductions.chain(atlas::FIBRES.iter().map(|entry| (entry, None))) {
        let request = GraphRequest { skeleton_above: Some(0), ..GraphRequest::new(entry.model, entry.p) };
        let graph = report::graph(&request, control)?;
        let drawn = match degree {
            Some(_) => figure::reduction(&graph.vertices[0].reduction, None),
            None => figure::fibre(&graph.kodaira, &graph.fibre, None, None),
        };
        let [symbol, caption, model, p] = [entry.symbol, entry.caption, entry.model, entry.p].map(str::to_owned);
        plates.push(Plate { degree, symbol, caption, model, p, svg: drawn.still() });
        if plates.len() % 12 == 0 {
            partial(&plates);
        }
    }
    Ok(plates)
}
