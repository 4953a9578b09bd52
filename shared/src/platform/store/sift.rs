//! A page of the records that pass a test which no key can express.

use super::Window;
use crate::model::error::Result;

/// One request makes this many reads of at most this many records, then hands back a cursor.
const READS: usize = 5;
const RECORDS_PER_READ: usize = 100;

/// What passed in one read, each with its position, and where that read stopped.
pub type Sifted<T> = (Vec<(String, T)>, Option<String>);

/// Reads on until the window is full. A page may be short or empty and still have a cursor.
pub async fn sift<T, Read>(window: &Window, read: impl Fn(Window) -> Read) -> Result<(Vec<T>, Option<String>)>
where
    Read: Future<Output = Result<Sifted<T>>>,
{
    let (mut kept, mut after) = (Vec::new(), window.after.clone());
    for _ in 0..READS {
        let (passed, next) = read(Window { limit: RECORDS_PER_READ, after, ..window.clone() }).await?;
        kept.extend(passed);
        after = next;
        if kept.len() > window.limit {
            kept.truncate(window.limit);
            after = kept.last().map(|(position, _)| position.clone());
        }
        if kept.len() == window.limit || after.is_none() {
            break;
        }
    }
    Ok((kept.into_iter().map(|(_, record)| record).collect(), after))
}
