//! The `photos` field, which lists pictures with their captions: `a.jpg: The gauge; b.jpg`.

use crate::support::names;

/// What a camera may save. Some of these cannot be shown, and naming one gets a finding.
const EXTENSIONS: [&str; 8] = [
    ".jpeg", ".jpg", ".png", ".heic", ".webp", ".tiff", ".tif", ".bmp",
];
const SEPARATORS: [char; 3] = [';', ',', '\n'];
const BEFORE_A_CAPTION: [char; 6] = [' ', ':', '-', '–', '=', '|'];

#[derive(Debug, PartialEq)]
pub struct ListedPhoto {
    /// Of its file, which is in the worksheet's folder or below it.
    pub name: String,
    /// It may be empty.
    pub caption: String,
}

impl ListedPhoto {
    /// Empty where the text does not begin with a picture's name, as "yes" and a link do not.
    pub fn all_in(text: &str) -> Vec<Self> {
        let mut photos: Vec<Self> = Vec::new();
        for piece in text.split_inclusive(SEPARATORS) {
            if let Some((name, caption)) = split_after_name(piece) {
                photos.push(Self {
                    name: name.trim().into(),
                    caption: caption.into(),
                });
            } else if let Some(last) = photos.last_mut() {
                // A caption may have commas of its own.
                last.caption += piece;
            } else {
                break;
            }
        }

        for photo in &mut photos {
            let caption = photo.caption.trim_end().trim_end_matches(SEPARATORS);
            let caption = caption
                .trim_start_matches(SEPARATORS)
                .trim_start_matches(BEFORE_A_CAPTION);
            photo.caption = caption.into();
        }
        photos
    }

    /// The same list, with no folders in its names.
    pub fn without_folders(text: &str) -> String {
        let mut listed = Vec::new();
        for Self { name, caption } in Self::all_in(text) {
            let name = names::file_name(&name);
            listed.push(if caption.is_empty() {
                name.into()
            } else {
                format!("{name}: {caption}")
            });
        }
        listed.join("; ")
    }
}

fn split_after_name(piece: &str) -> Option<(&str, &str)> {
    if piece.contains("://") {
        return None;
    }

    let lowercase = piece.to_ascii_lowercase();
    let end_of = |extension: &&str| Some(lowercase.find(extension)? + extension.len());
    Some(piece.split_at(EXTENSIONS.iter().find_map(end_of)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_captions_are_parted_however_they_are_typed() {
        for typed in [
            r"site\a 1.JPG: North, then east; b.png",
            "site/a 1.JPG - North, then east\nb.png;",
            "a 1.JPG North, then east, b.png",
        ] {
            assert_eq!(
                ListedPhoto::without_folders(typed),
                "a 1.JPG: North, then east; b.png"
            );
        }
    }

    #[test]
    fn other_answers_list_no_photos() {
        for typed in ["yes", "3", "https://example.com/a.jpg", "see folder"] {
            assert_eq!(ListedPhoto::all_in(typed), []);
        }
    }
}
