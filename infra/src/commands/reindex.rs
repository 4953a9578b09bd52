//! `torana reindex`

use serde_json::json;

use super::deployed::StackArgs;
use super::output::print;
use super::stack::Stack;
use crate::Result;

pub async fn run(target: StackArgs) -> Result<()> {
    let stack = Stack::open(&target.locate()?).await?;
    print("Reading every account. If you stop this, the indexer goes on by itself.\n")?;
    let mut step = "start";
    while stack.invoke("IndexerFunction", &json!({ "reindex": step })).await?["done"] == false {
        step = "continue";
        print(".")?;
    }
    print("Search and the overview now cover every account.\n")
}
