//! A long list that can be sorted and searched, shown a page at a time.

use std::cmp::Ordering;

use serde::Serialize;

use super::http::{Pairs, link};
use crate::model::Class;
use crate::model::units::{Quantity, System};
use crate::rules::Assessed;
use crate::support::{order, words};

const ROWS_A_PAGE: usize = 50;
/// In characters.
const LONGEST_CELL: usize = 120;

/// A test, with its index among them all.
pub type ListedTest<'a> = (usize, &'a Assessed);

pub struct ListColumn<'a, T> {
    title: String,
    is_numeric: bool,
    is_searched: bool,
    cell: Box<dyn Fn(&T) -> ListCell + 'a>,
}

impl<'a, T> ListColumn<'a, T> {
    pub fn new(title: &str, cell: impl Fn(&T) -> ListCell + 'a) -> Self {
        Self {
            title: title.into(),
            is_numeric: false,
            is_searched: false,
            cell: Box::new(cell),
        }
    }

    /// A column that the search looks in.
    pub fn searched(title: &str, cell: impl Fn(&T) -> ListCell + 'a) -> Self {
        Self {
            is_searched: true,
            ..Self::new(title, cell)
        }
    }

    pub fn numeric(title: &str, cell: impl Fn(&T) -> ListCell + 'a) -> Self {
        Self {
            is_numeric: true,
            ..Self::new(title, cell)
        }
    }

    pub fn of_quantity<Q: Quantity>(
        title: &str,
        units: System,
        quantity: impl Fn(&T) -> Option<Q> + 'a,
    ) -> Self {
        let cell = move |row: &T| match quantity(row) {
            Some(quantity) => ListCell::ranked(units.number(quantity), quantity.us()),
            None => ListCell::default(),
        };
        Self::numeric(&format!("{title} ({})", units.unit::<Q>()), cell)
    }
}

#[derive(Default, Serialize)]
pub struct ListCell {
    text: String,
    link: Option<String>,
    /// A class's name, or a status, for the color that goes with it.
    class: Option<&'static str>,
    status: Option<&'static str>,
    /// What it is sorted by, where that is not its text.
    #[serde(skip)]
    rank: Option<f64>,
}

impl ListCell {
    pub fn of(text: Option<&str>) -> Self {
        Self {
            text: words::shortened(text.unwrap_or_default(), LONGEST_CELL).into_owned(),
            ..Self::default()
        }
    }

    pub fn ranked(text: String, rank: f64) -> Self {
        Self {
            text,
            rank: Some(rank),
            ..Self::default()
        }
    }

    pub fn linked(text: &str, link: String) -> Self {
        Self {
            link: Some(link),
            ..Self::of(Some(text))
        }
    }

    pub fn of_date(date: Option<jiff::civil::Date>) -> Self {
        let Some(date) = date else {
            return Self::default();
        };
        let rank = 400.0 * f64::from(date.year()) + f64::from(date.day_of_year());
        Self::ranked(words::short_date(date), rank)
    }

    pub fn of_class(class: Option<Class>) -> Self {
        let Some(class) = class else {
            return Self::default();
        };
        Self {
            class: Some(class.name()),
            ..Self::ranked(class.name().into(), f64::from(class as u8))
        }
    }

    pub fn of_status(status: &'static str) -> Self {
        Self {
            status: Some(status),
            ..Self::of(Some(&words::capitalized(status)))
        }
    }

    fn order(&self, other: &Self) -> Ordering {
        match (self.rank, other.rank) {
            (Some(one), Some(other)) => one.total_cmp(&other),
            _ => order::natural(&self.text, &other.text),
        }
    }
}

#[derive(Serialize)]
struct ListHead {
    title: String,
    is_numeric: bool,
    /// "ascending" or "descending", for the column that the list is sorted by.
    order: Option<&'static str>,
    link: String,
}

#[derive(Serialize)]
pub struct ListView {
    heads: Vec<ListHead>,
    rows: Vec<Vec<ListCell>>,
    /// "51 to 100 of 1,200". None where all are shown.
    range: Option<String>,
    previous: Option<String>,
    next: Option<String>,
    search: String,
    /// Which list it is, for the links and the search to keep.
    show: String,
    is_searchable: bool,
}

/// What a page's query asks of its list.
#[derive(Clone, Copy)]
struct ListQuery<'a> {
    show: &'a str,
    search: &'a str,
    /// The index of the column to sort by.
    sort: Option<usize>,
    is_descending: bool,
    page: usize,
}

impl<'a> ListQuery<'a> {
    fn of(query: &'a Pairs) -> Self {
        Self {
            show: query.text("show"),
            search: query.text("search").trim(),
            sort: query.parsed("sort"),
            is_descending: query.has("down"),
            page: query.parsed("page").unwrap_or(0),
        }
    }

    fn link(self) -> String {
        let number =
            |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
        link(&[
            ("show", self.show),
            ("search", self.search),
            ("sort", &number(self.sort)),
            ("down", if self.is_descending { "yes" } else { "" }),
            ("page", &number(Some(self.page).filter(|&page| page > 0))),
        ])
    }
}

impl ListHead {
    fn of<T>(column: &ListColumn<T>, index: usize, query: ListQuery) -> Self {
        let is_sorted = query.sort == Some(index);
        let order = if query.is_descending {
            "descending"
        } else {
            "ascending"
        };
        let once_clicked = ListQuery {
            sort: Some(index),
            is_descending: is_sorted && !query.is_descending,
            page: 0,
            ..query
        };

        Self {
            title: column.title.clone(),
            is_numeric: column.is_numeric,
            order: is_sorted.then_some(order),
            link: once_clicked.link(),
        }
    }
}

impl ListView {
    pub fn of<T>(mut rows: Vec<T>, columns: &[ListColumn<T>], query: &Pairs) -> Self {
        let query = ListQuery::of(query);
        let is_searchable = rows.len() > 10 || !query.search.is_empty();
        keep_matching(&mut rows, columns, query.search);
        if let Some(column) = query.sort.and_then(|index| columns.get(index)) {
            rows = sorted(rows, column, query.is_descending);
        }

        let mut heads = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            heads.push(ListHead::of(column, index, query));
        }

        let last_page = rows.len().saturating_sub(1) / ROWS_A_PAGE;
        let page = query.page.min(last_page);
        let first = page * ROWS_A_PAGE;
        let shown = &rows[first..rows.len().min(first + ROWS_A_PAGE)];
        let link_to = |page: usize| ListQuery { page, ..query }.link();

        let [from, to, count] = [first + 1, first + shown.len(), rows.len()].map(words::number);
        let cells_of = |row: &T| columns.iter().map(|column| (column.cell)(row)).collect();
        Self {
            heads,
            rows: shown.iter().map(cells_of).collect(),
            range: (last_page > 0).then(|| format!("{from} to {to} of {count}")),
            previous: page.checked_sub(1).map(link_to),
            next: (page < last_page).then(|| link_to(page + 1)),
            search: query.search.into(),
            show: query.show.into(),
            is_searchable,
        }
    }
}

fn keep_matching<T>(rows: &mut Vec<T>, columns: &[ListColumn<T>], search: &str) {
    if search.is_empty() {
        return;
    }

    let wanted = search.to_lowercase();
    rows.retain(|row| {
        let mut searched = columns.iter().filter(|column| column.is_searched);
        searched.any(|column| (column.cell)(row).text.to_lowercase().contains(&wanted))
    });
}

/// Blanks go last either way.
fn sorted<T>(rows: Vec<T>, column: &ListColumn<T>, is_descending: bool) -> Vec<T> {
    let mut keyed: Vec<(ListCell, T)> = rows
        .into_iter()
        .map(|row| ((column.cell)(&row), row))
        .collect();
    keyed.sort_by(|(one, _), (other, _)| {
        let order = if is_descending {
            other.order(one)
        } else {
            one.order(other)
        };
        one.text.is_empty().cmp(&other.text.is_empty()).then(order)
    });
    keyed.into_iter().map(|(_, row)| row).collect()
}
