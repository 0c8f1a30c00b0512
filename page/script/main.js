// Brings each page to life. Every figure and every finding comes from the program as HTML, so
// nothing here knows any hydraulics.

import { acceptDrops } from "./drop.js";
import { followEntry } from "./entry.js";
import { handleForms } from "./forms.js";
import { makeSheetClickable } from "./sheet.js";
import { handleTyping } from "./typing.js";

handleForms();
acceptDrops();
makeSheetClickable();
await handleTyping();
followEntry();
