//! Finds the edges in another tool's JSON, however they are nested.

use super::keys::{self, Field};
use super::value::{Json, Member};
use crate::error::{Error, Result};
use crate::formats::signs::{outer_chars, split_outside, unbracketed};
use crate::formats::source::{Source, shown};
use crate::limits::Limits;

/// A name or a label, with its place in the file.
#[derive(Clone)]
pub(super) struct Text<'t> {
    pub text: String,
    pub place: &'t str,
}

impl<'t> Text<'t> {
    pub fn of_key(member: &Member<'t>) -> Self {
        Self { text: member.key.clone(), place: member.place }
    }

    /// A string, a number, null as nothing, a list of those as a set, or an object by its name.
    pub fn of(value: Json<'t>, source: &Source) -> Result<Self> {
        let set = || {
            let mut names =
                value.items()?.into_iter().map(Json::scalar).collect::<Option<Vec<_>>>()?;
            names.sort_unstable();
            Some(format!("{{{}}}", names.join(",")))
        };
        let name = || {
            let members = value.members()?;
            let field = |field| members.iter().find(|it| keys::of_state(&it.key) == Some(field));
            field(Field::Id).or_else(|| field(Field::Name))?.value.scalar()
        };
        let text = value.scalar().or_else(|| value.is_null().then(String::new));
        let text = text.or_else(set).or_else(name).ok_or_else(|| {
            source.error(
                value.place(),
                format!("{} is neither a state nor a symbol", shown(value.place())),
            )
        })?;
        Ok(Self { text, place: value.place() })
    }
}

/// A label or a target: one, or a list.
#[derive(Clone)]
pub(super) struct Texts<'t> {
    /// All of it as one name, since a list may name a subset.
    pub whole: Text<'t>,
    pub items: Vec<Text<'t>>,
}

impl<'t> Texts<'t> {
    pub fn one(text: Text<'t>) -> Self {
        Self { items: vec![text.clone()], whole: text }
    }

    pub fn of(value: Json<'t>, source: &Source) -> Result<Self> {
        let Some(items) = value.items() else { return Text::of(value, source).map(Self::one) };
        let items = items.into_iter().map(|item| Text::of(item, source)).collect::<Result<_>>()?;
        let unnamed = Text { text: value.place().to_owned(), place: value.place() };
        Ok(Self { whole: Text::of(value, source).unwrap_or(unnamed), items })
    }
}

/// How sure it is that the second field of an edge is the symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// Keys name the fields.
    Named,
    /// state → symbol → targets, unless the states and the alphabet show otherwise.
    Nested,
    /// A list of three, in either order.
    Triple,
}

pub(super) struct Edge<'t> {
    pub from: Text<'t>,
    pub second: Texts<'t>,
    pub third: Texts<'t>,
    pub shape: Shape,
}

pub(super) struct Collector<'c, 't> {
    pub source: &'c Source<'t>,
    pub limits: &'c Limits,
    pub edges: Vec<Edge<'t>>,
    /// The states that an arrow from nowhere points at.
    pub starts: Vec<Text<'t>>,
}

impl<'t> Collector<'_, 't> {
    /// Adds the edges in the value of a key such as `transitions`.
    pub fn add_all(&mut self, transitions: Json<'t>) -> Result<()> {
        let Some(members) = transitions.members() else {
            return self.add_list(transitions, None);
        };
        for member in &members {
            let is_nested = member.value.members().is_some()
                || member.value.as_list().first().is_some_and(|first| first.scalar().is_none());
            match pair_in(member).filter(|_| !is_nested) {
                Some((from, label)) => {
                    self.push(from, Texts::one(label), member.value, Shape::Nested)?
                }
                None => self.add_from(&Text::of_key(member), member.value)?,
            }
        }
        Ok(())
    }

    /// Adds the edges that leave one state: symbol → targets, or a list.
    pub fn add_from(&mut self, from: &Text<'t>, edges: Json<'t>) -> Result<()> {
        match edges.members() {
            Some(members) if is_whole_edge(&members) => {
                self.add_object(edges, &members, Some(from))
            }
            Some(members) => self.add_members(from, &members),
            None => self.add_list(edges, Some(from)),
        }
    }

    fn add_list(&mut self, list: Json<'t>, from: Option<&Text<'t>>) -> Result<()> {
        for item in list.as_list() {
            self.add_item(item, from)?;
        }
        Ok(())
    }

    fn add_members(&mut self, from: &Text<'t>, members: &[Member<'t>]) -> Result<()> {
        for member in members {
            self.add_member(from, member)?;
        }
        Ok(())
    }

    /// Adds the ε-edges in an object of state → targets, or in a list of pairs.
    pub fn add_empty_moves(&mut self, moves: Json<'t>) -> Result<()> {
        let label = || Texts::one(Text { text: String::new(), place: moves.place() });
        if let Some(members) = moves.members() {
            for member in &members {
                self.push(Text::of_key(member), label(), member.value, Shape::Named)?;
            }
            return Ok(());
        }
        for pair in moves.as_list() {
            let Some(&[from, to]) = pair.items().as_deref() else {
                return Err(self.unreadable(pair));
            };
            self.push(Text::of(from, self.source)?, label(), to, Shape::Named)?;
        }
        Ok(())
    }

    pub fn add_member(&mut self, from: &Text<'t>, member: &Member<'t>) -> Result<()> {
        let inner = member.value.members().unwrap_or_default();
        self.refuse_other_machines(&inner)?;
        let target = keys::of_edge(&inner, Field::Target).map_or(member.value, |it| it.value);
        self.push(from.clone(), Texts::one(Text::of_key(member)), target, Shape::Nested)
    }

    fn add_item(&mut self, item: Json<'t>, from: Option<&Text<'t>>) -> Result<()> {
        if let Some(members) = item.members() {
            return self.add_object(item, &members, from);
        }
        let (fields, source) = (item.items().unwrap_or_default(), self.source);
        match (&fields[..], from) {
            (&[second, third], Some(from)) => {
                self.push(from.clone(), Texts::of(second, source)?, third, Shape::Triple)
            }
            (&[from, second, third], _) => {
                self.push(Text::of(from, source)?, Texts::of(second, source)?, third, Shape::Triple)
            }
            (&[pair, to], None) => {
                let Some(&[from, label]) = pair.items().as_deref() else {
                    return Err(self.unreadable(item));
                };
                self.push(Text::of(from, source)?, Texts::of(label, source)?, to, Shape::Named)
            }
            _ => self.add_line(item),
        }
    }

    /// `"q0, a, q1"` or `"q0 a -> q1"`.
    fn add_line(&mut self, item: Json<'t>) -> Result<()> {
        let line = item.scalar().unwrap_or_default().replace("->", " ");
        let mut fields = split_outside(&line, |c| c.is_whitespace() || ",:=".contains(c));
        fields.retain(|field| !field.is_empty());
        let text = |field: &str| Text { text: field.to_owned(), place: item.place() };
        let [from, second, third] = fields[..] else { return Err(self.unreadable(item)) };
        let (second, third) = (Texts::one(text(second)), Texts::one(text(third)));
        self.keep(Edge { from: text(from), second, third, shape: Shape::Triple })
    }

    fn add_object(
        &mut self,
        item: Json<'t>,
        members: &[Member<'t>],
        from: Option<&Text<'t>>,
    ) -> Result<()> {
        self.refuse_other_machines(members)?;
        let field = |field| keys::of_edge(members, field);
        let node = field(Field::Node);
        let is_start_arrow =
            members.iter().any(|it| it.value.scalar().as_deref() == Some("StartLink"));
        if let Some(node) = node.filter(|_| is_start_arrow) {
            self.starts.push(Text::of(node.value, self.source)?);
            return Ok(());
        }
        let named = field(Field::Source).or(node).filter(|_| from.is_none());
        let own = named.map(|member| Text::of(member.value, self.source)).transpose()?;
        let from = own.or_else(|| from.cloned()).ok_or_else(|| self.unreadable(item))?;
        let in_state = field(Field::Source).filter(|_| named.is_none());
        match (field(Field::Label), field(Field::Target).or(node).or(in_state)) {
            (Some(label), Some(to)) => {
                self.push(from, Texts::of(label.value, self.source)?, to.value, Shape::Named)
            }
            // A row of a table: each other key is a symbol.
            (None, None) => {
                let is_source = |member: &&Member| named.is_some_and(|it| it.key == member.key);
                for member in members.iter().filter(|member| !is_source(member)) {
                    match member.value.members() {
                        Some(inner) => self.add_members(&from, &inner)?,
                        None => self.add_member(&from, member)?,
                    }
                }
                Ok(())
            }
            _ => Err(self.unreadable(item)),
        }
    }

    fn push(
        &mut self,
        from: Text<'t>,
        second: Texts<'t>,
        third: Json<'t>,
        shape: Shape,
    ) -> Result<()> {
        self.keep(Edge { from, second, third: Texts::of(third, self.source)?, shape })
    }

    fn keep(&mut self, edge: Edge<'t>) -> Result<()> {
        let bytes = 2 * size_of::<Edge>() + edge.from.text.len();
        self.edges.push(edge);
        self.limits.check_memory("the automaton", self.edges.len() * bytes)
    }

    pub fn refuse_other_machines(&self, members: &[Member]) -> Result<()> {
        let Some(member) = members.iter().find(|member| keys::is_of_other_machine(member)) else {
            return Ok(());
        };
        let message = format!(
            "the key {} shows a machine with a stack, a tape or an output, not a finite automaton",
            shown(&member.key)
        );
        Err(self.source.locate(member.place, Error::unsupported(message)))
    }

    fn unreadable(&self, item: Json) -> Error {
        self.source
            .error(item.place(), "cannot find a source, a symbol and a target in this transition")
            .with_hint(
                r#"write it as ["q0", "a", "q1"], or as {"from": "q0", "symbol": "a", "to": "q1"}"#,
            )
    }
}

fn is_whole_edge(members: &[Member]) -> bool {
    [Field::Source, Field::Label, Field::Target]
        .iter()
        .all(|&it| keys::of_edge(members, it).is_some())
}

/// The state and the symbol in a key such as `q0,a`, `(q0, a)` or `q0 a`.
fn pair_in<'t>(member: &Member<'t>) -> Option<(Text<'t>, Text<'t>)> {
    let key = member.key.as_str();
    let key = unbracketed(key).filter(|_| key.starts_with('(')).unwrap_or(key);
    let (from, label) = [',', '|', ':', ';', ' ', '-', '_'].into_iter().find_map(|separator| {
        let (at, _) = outer_chars(key).find(|&(_, c)| c == separator)?;
        Some((&key[..at], &key[at + 1..]))
    })?;
    let text = |text: &str| {
        let text = text.trim();
        let quoted = text.strip_prefix('\'').and_then(|inside| inside.strip_suffix('\''));
        Text { text: quoted.unwrap_or(text).to_owned(), place: member.place }
    };
    Some((text(from), text(label)))
}
