//! Reading a record that works once and spending it, in one call.

use aws_sdk_dynamodb::types::ReturnValue;
use uuid::Uuid;

use super::{Key, Record, Store, Stored, decode, number, text};
use crate::model::error::Result;

impl Store {
    /// Gives a record that expires to the first who asks, unless its `boundTo` names another than `taker`.
    ///
    /// It is marked as gone and left to TTL: after a delete, the SDK's retry of a lost answer would find nothing.
    pub async fn take<T: Record>(&self, key: &Key<T>, taker: &str) -> Result<Option<Stored<T>>> {
        self.doubt(&key.0);
        let request = self
            .client()
            .update_item()
            .table_name(self.name(T::TABLE)?)
            .set_key(Some(key.0.attributes()))
            .update_expression("SET goneAt = :gone, rev = :ours")
            .condition_expression(
                "(goneAt > :now AND (attribute_not_exists(boundTo) OR boundTo = :taker)) OR rev = :ours",
            )
            .expression_attribute_values(":gone", number(0))
            .expression_attribute_values(":ours", text(Uuid::new_v4().simple().to_string()))
            .expression_attribute_values(":now", number(self.now().millis()))
            .expression_attribute_values(":taker", text(taker))
            .return_values(ReturnValue::AllNew);
        let mut item = match request.send().await.map_err(|it| self.failure(it)) {
            Err(refusal) if refusal.is_lost_race() => return Ok(None),
            answer => answer?.attributes.unwrap_or_default(),
        };
        item.remove("goneAt");
        decode(item, self.now())
    }
}
