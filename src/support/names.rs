//! The names of files, as text. A name may come from a zip or from another system, so either kind
//! of slash ends a folder.

/// A file's name without its folders.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or_default()
}

/// What comes before the file's own name.
pub fn folder_of(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

pub fn has_extension(name: &str, extensions: &[&str]) -> bool {
    let Some((_, own)) = name.rsplit_once('.') else {
        return false;
    };
    extensions
        .iter()
        .any(|extension| own.eq_ignore_ascii_case(extension))
}

/// "tests.xlsx [May]"
pub fn place(file: &str, sheet: Option<&str>) -> String {
    match sheet {
        Some(sheet) => format!("{file} [{sheet}]"),
        None => file.to_owned(),
    }
}

/// Whether it is the name of the file that Excel keeps beside an open workbook.
pub fn is_lock_file(name: &str) -> bool {
    name.starts_with("~$")
}

/// A lock file, or a file or folder that a system keeps for itself.
pub fn is_clutter(name: &str) -> bool {
    is_lock_file(name) || name.starts_with('.')
}
