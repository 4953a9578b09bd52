//! Amazon SES v2.

use aws_sdk_sesv2::config::retry::RetryConfig;
use aws_sdk_sesv2::error::{BuildError, ProvideErrorMetadata};
use aws_sdk_sesv2::types::{Body, Content, Destination, EmailContent, Message};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use torana_shared::app::App;
use torana_shared::values::Email;

use super::Failure;
use crate::compose::Letter;
use crate::sender::Sender;

/// Eleven characters of four bytes still fit the 75 that an encoded word may have.
const CHARACTERS_PER_WORD: usize = 11;

pub struct Ses {
    client: aws_sdk_sesv2::Client,
    configuration_set: Option<String>,
}

impl Ses {
    pub fn new(app: &App) -> Self {
        // SES has no idempotency token, so the SDK must not repeat a call of its own accord.
        let config =
            aws_sdk_sesv2::config::Builder::from(&app.aws("SESV2")).retry_config(RetryConfig::disabled());
        let configuration_set = app.env.var("TORANA_SES_CONFIGURATION_SET").map(str::to_owned);
        Self { client: aws_sdk_sesv2::Client::from_conf(config.build()), configuration_set }
    }

    pub async fn send(&self, sender: &Sender, to: &Email, letter: &Letter) -> Result<(), Failure> {
        let request = (self.client.send_email())
            .from_email_address(ascii_header(sender))
            .destination(Destination::builder().to_addresses(to.as_str()).build())
            .content(content(letter).map_err(|_| Failure::Permanent("SES: no content".to_owned()))?)
            .set_configuration_set_name(self.configuration_set.clone());
        request
            .send()
            .await
            .map(drop)
            .map_err(|error| failure(error.code(), error.message().unwrap_or_default()))
    }
}

fn content(Letter { subject, text, html }: &Letter) -> Result<EmailContent, BuildError> {
    let part = |data| Content::builder().data(data).charset("UTF-8").build();
    let body = Body::builder().text(part(text)?).html(part(html)?).build();
    Ok(EmailContent::builder().simple(Message::builder().subject(part(subject)?).body(body).build()).build())
}

/// SES takes a name in another script only as RFC 2047 words.
fn ascii_header(sender: &Sender) -> String {
    if sender.name.is_ascii() {
        return sender.header();
    }
    let characters: Vec<char> = sender.name.chars().collect();
    let word = |part: &[char]| format!("=?UTF-8?B?{}?= ", STANDARD.encode(String::from_iter(part)));
    let name: String = characters.chunks(CHARACTERS_PER_WORD).map(word).collect();
    format!("{name}<{}>", sender.address.as_str())
}

fn failure(code: Option<&str>, message: &str) -> Failure {
    let cause = format!("SES {}", code.unwrap_or("did not answer"));
    let over_quota =
        || Failure::OverQuota(format!("{cause}: the sending quota is used up; ask for a higher one"));
    match code.unwrap_or_default() {
        "BadRequestException" => Failure::Permanent(cause),
        // SES also rejects a message with a virus, which none of ours can have.
        "MessageRejected" => Failure::Blocked(format!(
            "{cause}: the sender is not verified in this region, or the account is still in SES's sandbox"
        )),
        "LimitExceededException" => over_quota(),
        // The limit for a second has the same code.
        "TooManyRequestsException" if message.to_ascii_lowercase().contains("quota") => over_quota(),
        "SendingPausedException"
        | "AccountSuspendedException"
        | "MailFromDomainNotVerifiedException"
        | "NotFoundException"
        | "AccessDeniedException" => Failure::Blocked(cause),
        _ => Failure::transient(cause),
    }
}
