//! DynamoDB and SQS, embedded. Functions reach both through the real SDKs.

mod queues;
mod tables;
mod transactions;

pub(super) use queues::Queues;
pub(super) use tables::Tables;
