//! What people have been sent. Every helper delivers what is queued first.

use super::{Message, TestApp};

impl TestApp {
    /// Oldest first.
    pub async fn messages(&self) -> Vec<Message> {
        self.inbox(None).await
    }

    /// `to` is an email address, or a phone number in any form.
    pub async fn messages_to(&self, to: &str) -> Vec<Message> {
        self.inbox(Some(to)).await
    }

    pub async fn last_message(&self, to: &str) -> Message {
        self.last(to, "message", |message| Some(message.clone())).await
    }

    pub async fn last_code(&self, to: &str) -> String {
        self.last(to, "code", |message| message.code().map(str::to_owned)).await
    }

    /// Six digits that are not the last code.
    pub async fn wrong_code(&self, to: &str) -> String {
        format!("{:06}", (self.last_code(to).await.parse::<u32>().unwrap() + 1) % 1_000_000)
    }

    pub async fn last_link(&self, to: &str) -> String {
        self.last(to, "link", |message| message.link().map(str::to_owned)).await
    }

    pub async fn last_link_token(&self, to: &str) -> String {
        self.last(to, "link", |message| message.link_token().map(str::to_owned)).await
    }

    pub async fn assert_nothing_sent_to(&self, to: &str) {
        assert_eq!(texts(&self.messages_to(to).await), [""; 0], "{to} was sent something");
    }

    /// Runs `action`, and gives the messages that it caused beside its result.
    pub async fn sent_during<T>(&self, action: impl Future<Output = T>) -> (T, Vec<Message>) {
        let before = self.messages().await.len();
        (action.await, self.messages().await.split_off(before))
    }

    /// Runs `action`, which must cause no message.
    pub async fn sends_nothing<T>(&self, action: impl Future<Output = T>) -> T {
        let (outcome, sent) = self.sent_during(action).await;
        assert_eq!(texts(&sent), [""; 0], "something was sent");
        outcome
    }

    async fn inbox(&self, to: Option<&str>) -> Vec<Message> {
        let messages = self.stack().messages(to).await.unwrap();
        self.0.secrets.lock().unwrap().note_messages(&messages);
        messages
    }

    async fn last<T>(&self, to: &str, what: &str, pick: impl Fn(&Message) -> Option<T>) -> T {
        let messages = self.messages_to(to).await;
        let found = messages.iter().rev().find_map(pick);
        found.unwrap_or_else(|| panic!("{to} has no {what} among {:?}", texts(&messages)))
    }
}

fn texts(messages: &[Message]) -> Vec<&str> {
    messages.iter().map(|message| message.text.as_str()).collect()
}
