//! What can be wrong with a cell, and the remedy for each.

pub struct Problem {
    /// Completes "The value …".
    pub what: &'static str,
    pub hint: &'static str,
}

pub const NOT_A_NUMBER: Problem = Problem {
    what: "is not a number",
    hint: "Retype it as one figure, or clear the cell.",
};

pub const TOO_LARGE: Problem = Problem {
    what: "is too large to be a reading",
    hint: NOT_A_NUMBER.hint,
};

pub const NOT_WHOLE: Problem = Problem {
    what: "is not a whole number",
    hint: "Type how many like outlets flowed.",
};

pub const NOT_DEGREES: Problem = Problem {
    what: "is not in degrees",
    hint: "Export the positions as WGS 84, in decimal degrees. Or ignore the column with --column.",
};

pub const OTHER_AXIS: Problem = Problem {
    what: "has the compass letter of the other coordinate",
    hint: "A latitude is N or S, and a longitude E or W. Check whether the two are swapped.",
};

pub const WRONG_UNIT: Problem = Problem {
    what: "has a unit that does not fit it",
    hint: "Correct the unit, or say what the column holds with --column.",
};

pub const FOREIGN_UNIT: Problem = Problem {
    what: "is in a unit that is not read",
    hint: "Convert it to psi, kPa, gpm, L/min or another unit that flowcert reads.",
};

pub const EITHER_MARK: Problem = Problem {
    what: "could have a decimal mark or a thousands separator",
    hint: "Retype it without the separator, or say which with --decimal point or --decimal comma.",
};

pub const NOT_A_DURATION: Problem = Problem {
    what: "is not a clear length of time",
    hint: "Write it like 3 min or 0:03:00.",
};

pub const BECAME_A_DATE: Problem = Problem {
    what: "is a date or a time, which Excel makes of entries such as 2-1/2",
    hint: "Format the cell as a number and type the figure again.",
};

pub const NOT_PICTURES: Problem = Problem {
    what: "does not name a picture",
    hint: "Write it like a.jpg: The gauge; b.jpg: The outlet.",
};

pub const NOT_AS_WRITTEN: Problem = Problem {
    what: "is not as flowcert wrote it",
    hint: "Copy the cell again from the workbook of corrections.",
};

pub const NOT_A_STATUS: Problem = Problem {
    what: "does not say whether the hydrant is in service",
    hint: "Write Active or Out of service.",
};

pub const NOT_A_DATE: Problem = Problem {
    what: "is not a date",
    hint: "Write it like 2026-05-14 or May 14, 2026.",
};

pub const NOT_YES_OR_NO: Problem = Problem {
    what: "is neither yes nor no",
    hint: "Type yes or no.",
};

pub const NOT_A_BUTT: Problem = Problem {
    what: "is not a known butt type",
    hint: "Type rounded, square, projecting, flow-tube or pumper. A device's name goes in a device \
        column.",
};

pub const TYPE_AND_FIGURE_DIFFER: Problem = Problem {
    what: "names a butt type and a coefficient that is not that type's",
    hint: "Rounded is 0.9, square 0.8 and projecting 0.7. Correct one of the two, or give the type \
        and the coefficient each a column of its own.",
};

pub const SMALL_PUMPER: Problem = Problem {
    what: "names a pumper outlet but is too small to be taken for one",
    hint: "Type the diameter alone, and give pumper as the butt type if it is one.",
};

pub const NOT_A_CLASS: Problem = Problem {
    what: "is not a class",
    hint: "Type AA, A, B or C.",
};

pub const EXCEL_ERROR: Problem = Problem {
    what: "is an Excel error",
    hint: "Mend the formula in that cell, or type the value.",
};

pub const UNCALCULATED: Problem = Problem {
    what: "is a formula with no saved value",
    hint: "Open the workbook in Excel and save it, so that formulas are calculated.",
};

pub const NOT_A_CONSTRUCTION: Problem = Problem {
    what: "is not one of the types in the fire flow table",
    hint: "Use IA, IB, IIA, IIB, IIIA, IIIB, IV, VA or VB, or enter the needed fire flow itself.",
};

pub const NOT_A_STANDARD: Problem = Problem {
    what: "does not say which standard the sprinklers follow",
    hint: "Use none, 13, 13R or 13D.",
};

pub const NOT_A_PURPOSE: Problem = Problem {
    what: "is not one that flowcert knows",
    hint: "Use design or hydrant.",
};
