//! Markdown and LaTeX: text into each so that it stays text, and plain text out of each.

pub(crate) mod latex;
pub(crate) mod markdown;

use std::borrow::Cow;

/// `text` with blank lines in place of the steps that regyard writes above a result.
pub(super) fn without_working(text: Cow<'_, str>) -> Cow<'_, str> {
    let marks = [markdown::WORKING, latex::WORKING];
    let holds = |mark: &str| memchr::memmem::find(text.as_bytes(), mark.as_bytes()).is_some();
    let Some([opening, closing]) = marks.into_iter().find(|[_, closing]| holds(closing)) else {
        return text;
    };
    let (mut kept, mut is_inside) = (String::new(), false);
    for line in text.split('\n') {
        is_inside |= line.trim() == opening;
        kept.extend([if is_inside { "" } else { line }, "\n"]);
        is_inside &= line.trim() != closing;
    }
    kept.into()
}
