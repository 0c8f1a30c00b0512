//! Which function answers each address.

use std::sync::Arc;

use axum::Router;
use axum::extract::{DefaultBodyLimit, RawPathParams, Request};
use axum::http::Method;
use axum::middleware;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodFilter, on};
use serde_json::json;

use super::app::App;
use super::guard::{self, Gate};
use super::http::{Answer, Pairs, Rebuff, Reply, WebRequest};
use super::notices::Notice;
use super::{entry, html, key, program, review, settings, typing, work, worksheets};
use crate::support::failure::Failure;

type Handler = fn(&Arc<App>, WebRequest) -> Answer;

/// Nothing is changed by any of these.
const PAGES: &[(&str, Handler)] = &[
    ("", to_home),
    ("/", work::home),
    ("/asset/{name}", asset),
    ("/entry", entry::page),
    ("/key", key::page),
    ("/settings", settings::page),
    ("/settings/picture/{name}", settings::picture),
    ("/start/{job}", work::drop_page),
    ("/work/{desk}/progress/{task}", work::progress),
    ("/work/{desk}/download", work::download),
    ("/work/{desk}/tests", worksheets::tests),
    ("/work/{desk}/test", worksheets::test),
    ("/work/{desk}/preview", worksheets::preview),
    ("/work/{desk}/sheet", worksheets::sheet),
    ("/work/{desk}/settings-file", worksheets::settings_file),
    ("/work/{desk}/summary", program::summary),
    ("/work/{desk}/verdicts", review::verdicts),
    ("/work/{desk}/verdict", review::verdict),
    ("/work/{desk}/picture", review::picture),
    ("/{*rest}", nowhere),
];

const FORMS: &[(&str, Handler)] = &[
    ("/fields", typing::fields),
    ("/entry/result", entry::result),
    ("/entry/worksheet", entry::worksheet),
    ("/entry/documents", entry::documents),
    ("/key", key::make),
    ("/settings", settings::save),
    ("/start/{job}", work::start),
    ("/work/{desk}/files", work::change_files),
    ("/work/{desk}/stop/{task}", work::stop),
    ("/work/{desk}/again", work::again),
    ("/work/{desk}/choose", worksheets::choose),
    ("/work/{desk}/keep-choices", worksheets::keep_choices),
    ("/work/{desk}/documents", worksheets::documents),
    ("/work/{desk}/hydrants", program::choose_hydrants),
    ("/work/{desk}/exports", program::exports),
    ("/work/{desk}/policy", review::choose_policy),
    ("/work/{desk}/reading", review::take_reading),
    ("/work/{desk}/letter", review::letter),
];

pub fn all(app: Arc<App>, gate: Arc<Gate>) -> Router {
    let mut router = Router::new();
    for (method, routes) in [(MethodFilter::GET, PAGES), (MethodFilter::POST, FORMS)] {
        for &(path, handler) in routes {
            let path = format!("{}{path}", app.root);
            let app = app.clone();
            let answer = move |parts, request| respond(app, handler, parts, request);
            router = router.route(&path, on(method, answer));
        }
    }

    // Requests have limits of our own, which come with a clear refusal.
    router
        .layer(DefaultBodyLimit::disable())
        .layer(middleware::from_fn_with_state(gate, guard::check))
}

async fn respond(
    app: Arc<App>,
    handler: Handler,
    parts: RawPathParams,
    request: Request,
) -> Response {
    let is_a_form = request.method() == Method::POST;
    let parts = parts
        .iter()
        .map(|(name, value)| (name.into(), value.into()));

    let answer = match WebRequest::read(Pairs(parts.collect()), request).await {
        Ok(request) => {
            let app = app.clone();
            let answer = tokio::task::spawn_blocking(move || handler(&app, request)).await;
            answer.unwrap_or_else(|_| Err(Failure::unexpected().into()))
        }
        Err(rebuff) => Err(rebuff),
    };

    match answer {
        Ok(reply) => reply.into_response(),
        Err(Rebuff { status, failure }) => {
            // A form's failure is shown beside the form. A page's failure gets a whole page.
            let template = if is_a_form {
                "said.html"
            } else {
                "problem.html"
            };
            let view = json!({ "notices": [Notice::of_failure(&failure)] });
            match app.html(template, &view) {
                Ok(page) => (status, Reply::Html(page)).into_response(),
                Err(_) => (status, failure.to_string()).into_response(),
            }
        }
    }
}

fn to_home(app: &Arc<App>, _: WebRequest) -> Answer {
    Ok(Reply::Redirect(format!("{}/", app.root)))
}

fn asset(app: &Arc<App>, request: WebRequest) -> Answer {
    match html::asset(request.path.text("name")) {
        Some((kind, text)) => Ok(Reply::Shown(kind, text.into())),
        None => nowhere(app, request),
    }
}

fn nowhere(_: &Arc<App>, _: WebRequest) -> Answer {
    Err(Rebuff::no_such_page())
}
