//! Metrics, alarms and the manual must agree, or an alarm stays silent for ever.

use std::path::Path;

use crate::harness::*;

fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

fn rust_sources(folder: &Path) -> String {
    let text = |path: &Path| match path.extension() {
        None if path.is_dir() => rust_sources(path),
        Some(extension) if extension == "rs" => std::fs::read_to_string(path).unwrap(),
        _ => String::new(),
    };
    std::fs::read_dir(folder).unwrap().map(|entry| text(&entry.unwrap().path())).collect()
}

pub fn alarms() -> Vec<String> {
    let template = read("template.yaml");
    let ids = template.lines().filter_map(|line| line.strip_prefix("  ")?.strip_suffix("Alarm:"));
    let alarms: Vec<String> = ids.map(str::to_owned).collect();
    assert_eq!(alarms.len(), template.matches("AWS::CloudWatch::Alarm").count());
    alarms
}

#[tokio::test]
async fn every_watched_metric_is_one_that_the_code_writes() {
    let stack = TestApp::start().await.stack();
    let dashboard: Value =
        serde_json::from_str(stack.resource("Dashboard").unwrap()["DashboardBody"].as_str().unwrap())
            .unwrap();
    let charted = dashboard["widgets"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|widget| widget["properties"]["metrics"].as_array());
    let mut watched: Vec<Value> = charted.flatten().cloned().collect();
    for alarm in alarms() {
        let alarm = stack.resource(&format!("{alarm}Alarm")).unwrap();
        watched.push(json!([alarm["Namespace"], alarm["MetricName"], alarm["Dimensions"][0]["Name"]]));
    }
    watched.retain(|metric| metric[0] == "Torana");

    let code = rust_sources(&repository("functions")) + &rust_sources(&repository("shared"));
    assert!(!watched.is_empty());
    for metric in watched {
        assert!(code.contains(&metric[1].to_string()) && metric[2] == "Stage", "nothing writes {metric}");
    }
}

#[test]
fn the_manual_says_what_to_do_about_every_alarm() {
    let manual = read("docs/operating.md");
    for alarm in alarms() {
        assert!(manual.contains(&format!("`{alarm}`")), "docs/operating.md does not explain {alarm}");
    }
}
