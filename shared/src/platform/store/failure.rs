//! What DynamoDB's errors mean: a lost race, throttling, or a fault.

use aws_sdk_dynamodb::error::{ProvideErrorMetadata, SdkError};
use aws_sdk_dynamodb::operation::transact_write_items::TransactWriteItemsError;

use super::Store;
use crate::model::error::Error;
use crate::platform::aws_failure;

const THROTTLED: [&str; 3] =
    ["ThrottlingException", "ProvisionedThroughputExceededException", "RequestLimitExceeded"];
const THROTTLED_STEP: [&str; 3] =
    ["ThrottlingError", "ProvisionedThroughputExceeded", "RequestLimitExceeded"];
const RACED_STEP: [&str; 3] = ["None", "ConditionalCheckFailed", "TransactionConflict"];

impl Store {
    pub(super) fn failure<E: ProvideErrorMetadata, R>(&self, error: SdkError<E, R>) -> Error {
        match error.code() {
            Some("ConditionalCheckFailedException" | "TransactionConflictException") => Error::lost_race(),
            code => {
                if code.is_some_and(|code| THROTTLED.contains(&code)) {
                    self.note_throttling();
                }
                aws_failure("DynamoDB", &error)
            }
        }
    }

    /// A cancelled transaction applied nothing, so it is safe to start over. That mends a race and may
    /// outlast throttling, which the SDK does not retry here. It mends nothing else.
    pub(super) fn transaction_failure<R>(&self, error: SdkError<TransactWriteItemsError, R>) -> Error {
        let Some(TransactWriteItemsError::TransactionCanceledException(cancelled)) = error.as_service_error()
        else {
            return self.failure(error);
        };
        // The codes alone: a reason's message can quote the item.
        let codes: Vec<&str> = cancelled.cancellation_reasons().iter().filter_map(|it| it.code()).collect();
        let reasons = codes.join(", ");
        if codes.iter().any(|code| !RACED_STEP.contains(code) && !THROTTLED_STEP.contains(code)) {
            return Error::unavailable("DynamoDB", format!("a transaction was cancelled: {reasons}"));
        }
        if codes.iter().any(|code| THROTTLED_STEP.contains(code)) {
            tracing::warn!(reasons, "a transaction was throttled");
            self.note_throttling();
        } else {
            tracing::info!(reasons, "a transaction lost a race");
        }
        Error::lost_race()
    }
}
