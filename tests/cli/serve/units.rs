//! A figure keeps its meaning when the units or the decimal mark are changed around it.

use super::*;

const DEVICE: &str = "[defaults]\nelevation = 412\n[devices]\nDiffuser = { k_factor = 160.125 }\n";
const WITH_A_DEVICE: &str =
    "Hydrant,Static,Residual,Device,Pitot\nH-1,80 psi,60 psi,Diffuser,25 psi\n";

#[test]
fn other_units_leave_a_saved_device_and_a_default_as_they_were() {
    let served = Served::new();
    let folder = &served.folder;
    folder.write("flowcert.toml", format!("{DEVICE}[report]\nunits = 'us'"));
    folder.write("device.csv", WITH_A_DEVICE);
    let work = served.start("worksheets", &["device.csv"]);
    let choose = |choice: &str| served.post(&format!("{work}/choose"), Form::of(choice));

    // 160.125 × √25
    choose("table=defaults&key=site_elevation&value=400").is(200);
    choose("table=input&key=units&value=metric").is(200);
    choose("table=input&key=decimal&value=comma").is(200);
    served.view(&work, "tests").says(">801<").says("“400 ft”");

    served
        .post(
            "/settings",
            Form::of("was.input.units=us&input.units=metric"),
        )
        .is(200);
    folder.run("check device.csv --decimal comma").says(" 801 ");
    assert!(has(&folder.read("flowcert.toml"), "412 ft"));
}

#[test]
fn a_number_in_the_settings_has_a_decimal_point_whatever_the_worksheets_have() {
    let folder = Folder::new();
    folder.write(
        "flowcert.toml",
        format!("{DEVICE}[input]\ndecimal = 'comma'"),
    );
    folder.write("device.csv", WITH_A_DEVICE);
    folder.run("check device.csv").says(" 801 ");
}

#[test]
fn converting_an_entry_follows_the_decimal_mark_and_says_what_it_left() {
    let served = Served::new();
    served
        .folder
        .write("flowcert.toml", "[input]\ndecimal = 'comma'");

    // 1.25 in and 1.125 in
    let boxes = "change=convert&units=metric&static=7O&0.0.diameter=1,250&0.1.diameter=1.125";
    served
        .post("/fields", Form::of(boxes))
        .says("value=\"31.75\"")
        .says("value=\"28.5750\"")
        .says("The static pressure could not be read");
}

#[test]
fn a_default_shows_its_unit_in_an_entry_of_the_other_system() {
    let served = Served::new();
    served.folder.write("flowcert.toml", DEVICE);
    served
        .post("/fields", Form::of("units=us"))
        .says("placeholder=\"412\"");
    served
        .post("/fields", Form::of("units=metric"))
        .says("placeholder=\"412 ft\"");
}
