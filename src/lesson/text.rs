//! Reading a lesson's file, and rehearsing it on the way, so that a fault is found before a class sees it.

use super::{Act, Desk, Lesson, Page, Search, State};

/// A word of a `view` line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    Solid,
    XRay,
    Explode,
    Labels,
    Bridges,
    Dual,
    Passable,
    Arrows,
    Parts,
    Euler,
    Search,
    Duality,
    Structures,
}

const SETTINGS: [(&str, Setting); 13] = [
    ("solid", Setting::Solid),
    ("x-ray", Setting::XRay),
    ("explode", Setting::Explode),
    ("labels", Setting::Labels),
    ("bridges", Setting::Bridges),
    ("dual", Setting::Dual),
    ("passable", Setting::Passable),
    ("arrows", Setting::Arrows),
    ("parts", Setting::Parts),
    ("euler", Setting::Euler),
    ("search", Setting::Search),
    ("duality", Setting::Duality),
    ("structures", Setting::Structures),
];

/// Each step holds two copies of the model.
const MOST_STEPS: usize = 200;

const KEYS: [&str; 10] = ["lesson", "step", "view", "camera", "start", "text", "task", "choices", "show", "then"];

/// A key and its value, with the lines that continue it.
struct Field {
    line: usize,
    key: &'static str,
    value: String,
}

/// The line, from 1, and the cause.
type Fault = (usize, String);

fn fields(source: &str) -> Result<Vec<Field>, Fault> {
    let mut fields: Vec<Field> = Vec::new();
    for (text, line) in source.lines().zip(1..).filter(|(text, _)| !text.trim().is_empty() && !text.starts_with('#')) {
        let (word, value) = text.split_once(':').unwrap_or_default();
        let key = KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(word.trim_end()));
        match (key, fields.last_mut()) {
            (Some(key), _) => fields.push(Field { line, key, value: value.trim().to_owned() }),
            (None, Some(last)) if text.starts_with(char::is_whitespace) => last.value += &format!(" {}", text.trim()),
            (None, _) => return Err((line, format!("a line starts with one of {}, and a colon", KEYS.join(", ")))),
        }
    }
    Ok(fields)
}

impl Lesson {
    /// An error starts with the number of its line.
    pub fn read(source: &str) -> Result<Self, String> {
        Self::of(source).map_err(|(line, cause)| format!("{line}: {cause}"))
    }

    fn of(source: &str) -> Result<Self, Fault> {
        let fields = fields(source)?;
        let Some((first, rest)) =
            fields.split_first().filter(|(first, rest)| first.key == "lesson" && !rest.is_empty())
        else {
            return Err((1, "a lesson starts with `lesson:` and its title, and has at least one `step:`".to_owned()));
        };
        let mut pages: Vec<Page> = Vec::new();
        for fields in rest.chunk_by(|_, next| next.key != "step") {
            if pages.len() == MOST_STEPS {
                return Err((fields[0].line, format!("a lesson has at most {MOST_STEPS} steps")));
            }
            pages.push(page(fields, pages.last())?);
        }
        Ok(Self { title: first.value.clone(), source: source.to_owned(), pages })
    }
}

/// It starts where the page before it ends, and is seen in the same way unless it says otherwise.
fn page(fields: &[Field], before: Option<&Page>) -> Result<Page, Fault> {
    let head = &fields[0];
    if let Some(stray) = fields.iter().find(|field| field.key == "lesson").or((head.key != "step").then_some(head)) {
        return Err((stray.line, format!("expected `step:`, found `{}:`", stray.key)));
    }
    let all = |key: &'static str| fields.iter().filter(move |field| field.key == key);
    let texts = |key| all(key).map(|field| field.value.clone()).collect::<Vec<_>>();
    let settings = match all("view").next_back() {
        Some(field) => field
            .value
            .split_whitespace()
            .map(setting)
            .collect::<Result<_, _>>()
            .map_err(|cause| (field.line, cause))?,
        None => before.map(|page| page.settings.clone()).unwrap_or_default(),
    };
    let camera = match all("camera").next_back() {
        Some(field) => angles(&field.value).ok_or((field.line, "expected two angles, such as 35 27".to_owned()))?,
        None => before.map_or([35.0, 27.0], |page| page.camera),
    };
    let perform = |key, state: &mut State| {
        let one = |field: &Field| {
            let act =
                Act::read(&field.value).and_then(|act| act.perform(&mut state.building, &mut state.desk).map(|()| act));
            act.map_err(|cause| (field.line, cause))
        };
        all(key).map(one).collect::<Result<Vec<Act>, Fault>>()
    };

    let mut start = before.map(|page| page.end.clone()).unwrap_or_default();
    start.desk = Desk { bridges: settings.contains(&Setting::Bridges), answer: None, ..start.desk };
    // A search that has ended stays ended, however the model grows.
    if start.desk.rounds > 0 && Search::after(&start.building, start.desk.rounds).queue().is_empty() {
        start.desk.rounds = usize::MAX;
    }
    perform("start", &mut start)?;
    start.desk.walk.restart(start.building.complex());
    let mut end = start.clone();
    let page = Page {
        title: head.value.clone(),
        paragraphs: texts("text"),
        task: texts("task").join(" "),
        choices: all("choices")
            .flat_map(|field| field.value.split('|'))
            .map(|choice| choice.trim().to_owned())
            .collect(),
        conclusion: texts("then"),
        solution: perform("show", &mut end)?,
        settings,
        camera,
        start,
        end,
    };
    flaw(&page).map_or(Ok(page), |cause| Err((head.line, cause.to_owned())))
}

fn flaw(page: &Page) -> Option<&'static str> {
    if page.task.is_empty() != page.solution.is_empty() {
        Some("a step has both `task:` and `show:`, or neither")
    } else if page.solution.contains(&Act::New) {
        Some("`new` belongs in `start:`")
    } else if page.end.desk.answer.as_ref().is_some_and(|answer| !page.choices.contains(answer)) {
        Some("the answer is not among the step's choices")
    } else if !page.solution.is_empty() && page.is_done(&page.start.building, &page.start.desk) {
        Some("the step's `show:` changes nothing that can be checked")
    } else {
        None
    }
}

fn setting(word: &str) -> Result<Setting, String> {
    let found = SETTINGS.iter().find(|(known, _)| known.eq_ignore_ascii_case(word));
    let known = || SETTINGS.map(|(known, _)| known).join(", ");
    found.map(|&(_, setting)| setting).ok_or_else(|| format!("a view is made of {}, not {word:?}", known()))
}

fn angles(text: &str) -> Option<[f64; 2]> {
    let angle = |word: &str| word.parse().ok().filter(|degrees: &f64| degrees.abs() <= 360.0);
    text.split_whitespace().map(angle).collect::<Option<Vec<_>>>()?.try_into().ok()
}
