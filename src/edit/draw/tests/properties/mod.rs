//! Reasonable commands on real coordinates. Few may be refused, and none may give a wrong result in silence.
//!
//! [`models`] makes the plans, [`tools`] chooses commands and says by polygon arithmetic what each should do, and
//! [`judge`] holds the result to that. `DHE_SEEDS=300` tries more, and `DHE_FAULTS=FOLDER` keeps a script of each fault.
//! `DHE_TOOLS=push,door` uses only those tools.

mod changes;
mod fabric;
mod judge;
mod models;
mod scene;
mod tools;
mod upstairs;

use super::seeds;
use crate::building::Building;
use fastrand::Rng;
use judge::{Judge, Trial, Verdict};
use scene::Scene;
use std::collections::BTreeMap;

const COMMANDS_PER_SEED: usize = 24;
/// Unless `DHE_SEEDS` asks for a long run.
const FEW_COMMANDS_PER_SEED: usize = 5;
/// How often a tool may look for a place where it is reasonable, before the next gets its turn.
const TRIES: usize = 12;
const MOST_REFUSED: f64 = 0.01;

#[derive(Clone, Copy, Default)]
struct Count {
    tried: usize,
    refused: usize,
    wrong: usize,
}

/// By kind of model, by tool, and in all.
#[derive(Default)]
struct Tally([BTreeMap<&'static str, Count>; 3]);

/// One seed on its model.
struct Run<'a> {
    model: &'static str,
    seed: u64,
    building: Building,
    judge: Judge,
    tally: &'a mut Tally,
    /// The model is wrong, and nothing more can be learnt from it.
    is_spoilt: bool,
}

impl Run<'_> {
    fn try_out(&mut self, tool: &'static str, trial: &Trial) {
        if self.is_spoilt {
            return;
        }
        let script = format!("{}{}\n", self.building.script(), trial.line);
        let verdict = self.judge.try_out(&mut self.building, trial);
        self.is_spoilt = matches!(verdict, Verdict::Wrong(_));
        for (table, row) in self.tally.0.iter_mut().zip([self.model, tool, "all"]) {
            let count = table.entry(row).or_default();
            count.tried += 1;
            count.refused += usize::from(matches!(verdict, Verdict::Refused(_)));
            count.wrong += usize::from(self.is_spoilt);
        }
        if verdict != Verdict::Right {
            println!("seed {}, {}, {tool}: {verdict:?}", self.seed, self.model);
            if let Some(folder) = std::env::var_os("DHE_FAULTS").map(std::path::PathBuf::from) {
                let path = folder.join(format!("{}-{}", self.seed, self.building.history().1));
                std::fs::write(path.with_extension("dhe"), script).unwrap();
                let mut start = self.building.clone();
                start.go_to(0);
                crate::formats::save(&start, &path.with_extension("sqlite")).unwrap();
            }
        }
    }

    fn use_tool(&mut self, (name, tool): tools::Tool, random: &mut Rng) {
        let is_wanted = |list: String| list.split(',').any(|wanted| wanted == name);
        if self.is_spoilt || !std::env::var("DHE_TOOLS").map_or(true, is_wanted) {
            return;
        }
        let scene = Scene::of(&self.building);
        if let Some(trial) = (0..TRIES).find_map(|_| tool(&scene, random)) {
            self.try_out(name, &trial);
        }
    }
}

#[test]
fn reasonable_commands_are_seldom_refused_and_never_silently_wrong() {
    let (mut tally, files) = (Tally::default(), models::files());
    let commands = if std::env::var_os("DHE_SEEDS").is_some() { COMMANDS_PER_SEED } else { FEW_COMMANDS_PER_SEED };
    for seed in seeds(models::KINDS.len() as u64) {
        let random = &mut Rng::with_seed(seed);
        let (model, make) = models::KINDS[seed as usize % models::KINDS.len()];
        let (building, rooms) = make(random, &files);
        let judge = Judge::of(&building);
        let mut run = Run { model, seed, building, judge, tally: &mut tally, is_spoilt: false };
        rooms.iter().for_each(|room| run.try_out("room", room));
        if random.bool() {
            run.use_tool(("copy-storey", tools::copy_storey), random);
        }
        for _ in 0..commands {
            run.use_tool(tools::TOOLS[random.usize(..tools::TOOLS.len())], random);
        }
        tools::LAST_TOOLS.iter().for_each(|&tool| run.use_tool(tool, random));
    }
    for table in &tally.0 {
        println!("{:16} {:>7} {:>7} {:>7}", "", "tried", "refused", "wrong");
        table
            .iter()
            .for_each(|(row, count)| println!("{row:16} {:7} {:7} {:7}", count.tried, count.refused, count.wrong));
    }
    let all = tally.0[2]["all"];
    assert_eq!(all.wrong, 0);
    assert!(all.refused as f64 <= MOST_REFUSED * all.tried as f64);
}
