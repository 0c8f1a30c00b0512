//! The pictures that tests name: a `map` and `photos`.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Input, Inputs};
use crate::documents::Photo;
use crate::model::{Doubt, FlowTest, ListedPhoto};
use crate::support::names;
use crate::typeset::picture::{self, Picture};

/// Past this many bytes of pictures, one is loaded again when its report is made.
const MOST_KEPT: usize = 100_000_000;
const MOST_PHOTOS: usize = 20;
const TOO_MANY: &str = "is past the limit of 20 photos, as are any after it";

pub struct SitePictures<'a> {
    inputs_by_name: HashMap<&'a str, &'a dyn Input>,
    checked: HashMap<PictureName, CheckedPicture>,
    kept_bytes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum PictureUse {
    Map,
    Photo,
}

/// Worksheets in one folder that give the same name mean the same picture.
#[derive(PartialEq, Eq, Hash)]
struct PictureName {
    folder: String,
    name: String,
    used_as: PictureUse,
}

impl PictureName {
    fn of(test: &FlowTest, name: &str, used_as: PictureUse) -> Self {
        Self {
            folder: names::folder_of(&test.source.file).to_owned(),
            name: name.into(),
            used_as,
        }
    }
}

enum CheckedPicture {
    Kept(Arc<Picture>),
    /// It can be shown, but there was no room to keep it.
    Dropped,
    /// Completes "The map …".
    Unusable(&'static str),
}

impl<'a> SitePictures<'a> {
    /// Each picture is then loaded when it is asked for.
    pub fn unchecked(inputs: &'a Inputs) -> Self {
        let inputs_by_name = inputs
            .files
            .iter()
            .map(|input| (input.name(), input.as_ref()))
            .collect();
        Self {
            inputs_by_name,
            checked: HashMap::new(),
            kept_bytes: 0,
        }
    }

    /// Leaves a doubt on a test for each of its pictures that cannot be shown.
    pub fn check(tests: &mut [FlowTest], inputs: &'a Inputs) -> Self {
        let mut pictures = Self::unchecked(inputs);

        for test in tests.iter_mut().filter(|test| test.has_readings()) {
            if let Some(name) = test.particulars.map.text()
                && let Some(problem) = pictures.problem_with(test, name, PictureUse::Map)
            {
                test.doubts.push(Doubt::Map(problem));
            }

            for (index, ListedPhoto { name, .. }) in listed_photos(test).into_iter().enumerate() {
                if index == MOST_PHOTOS {
                    test.doubts.push(Doubt::Photo {
                        name: name.into(),
                        problem: TOO_MANY,
                    });
                    break;
                }
                if let Some(problem) = pictures.problem_with(test, &name, PictureUse::Photo) {
                    test.doubts.push(Doubt::Photo {
                        name: name.into(),
                        problem,
                    });
                }
            }
        }
        pictures
    }

    pub fn map_of(&self, test: &FlowTest) -> Option<Arc<Picture>> {
        self.picture(test, test.particulars.map.text()?, PictureUse::Map)
    }

    pub fn photos_of(&self, test: &FlowTest) -> Vec<Photo> {
        let mut photos = Vec::new();
        for ListedPhoto { name, caption } in listed_photos(test).into_iter().take(MOST_PHOTOS) {
            if let Some(picture) = self.picture(test, &name, PictureUse::Photo) {
                photos.push(Photo { picture, caption });
            }
        }
        photos
    }

    fn problem_with(
        &mut self,
        test: &FlowTest,
        name: &str,
        used_as: PictureUse,
    ) -> Option<&'static str> {
        let name = PictureName::of(test, name, used_as);
        let checked = match self.checked.remove(&name) {
            Some(checked) => checked,
            None => self.check_one(test, &name),
        };

        let problem = match checked {
            CheckedPicture::Unusable(problem) => Some(problem),
            _ => None,
        };
        self.checked.insert(name, checked);
        problem
    }

    fn check_one(&mut self, test: &FlowTest, name: &PictureName) -> CheckedPicture {
        let picture = match self.load(test, name) {
            Ok(picture) => picture,
            Err(problem) => return CheckedPicture::Unusable(problem),
        };

        self.kept_bytes += picture.data.len();
        if self.kept_bytes > MOST_KEPT {
            return CheckedPicture::Dropped;
        }
        CheckedPicture::Kept(Arc::new(picture))
    }

    fn picture(&self, test: &FlowTest, name: &str, used_as: PictureUse) -> Option<Arc<Picture>> {
        let name = PictureName::of(test, name, used_as);
        match self.checked.get(&name) {
            Some(CheckedPicture::Kept(picture)) => Some(picture.clone()),
            Some(CheckedPicture::Dropped) | None => self.load(test, &name).ok().map(Arc::new),
            Some(CheckedPicture::Unusable(_)) => None,
        }
    }

    fn load(&self, test: &FlowTest, name: &PictureName) -> Result<Picture, &'static str> {
        const UNREADABLE: &str = "cannot be read";

        let worksheet = self
            .inputs_by_name
            .get(test.source.file.as_str())
            .ok_or(UNREADABLE)?;
        let file = worksheet.open_beside(&name.name)?;
        let bytes = file
            .read_at_most(picture::MOST_BYTES)
            .map_err(|_| UNREADABLE)?;
        let bytes = bytes.ok_or(picture::TOO_LARGE)?;

        match name.used_as {
            PictureUse::Map => Picture::map(bytes),
            PictureUse::Photo => Picture::photo(bytes),
        }
    }
}

fn listed_photos(test: &FlowTest) -> Vec<ListedPhoto> {
    ListedPhoto::all_in(test.particulars.photos.text().unwrap_or_default())
}
