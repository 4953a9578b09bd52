//! The words of the provider's own pages, in English and Hindi.

use torana_shared::accounts::Account;
use torana_shared::app::Ctx;
use torana_shared::values::Locale;

use crate::params::Params;

pub type Words = [&'static str; 2];

pub const WANTS_ACCESS: Words =
    ["{} wants to use your {brand} account", "{} आपके {brand} खाते का इस्तेमाल करना चाहता है"];
pub const SIGNED_IN_AS: Words = ["You are signed in as {}.", "आपने {} से साइन इन किया है।"];
pub const IT_MAY: Words = ["If you allow it, it can:", "अनुमति देने पर यह ऐप ये काम कर सकेगा:"];
pub const WHAT_FOLLOWS: Words = [
    "You will go on to {}. The app never sees your password. It stays connected, even when you sign out, until you disconnect it in your account.",
    "इसके बाद आप {} पर जाएँगे। ऐप आपका पासवर्ड कभी नहीं देखता। जब तक आप इसे अपने खाते से हटा नहीं देते, यह साइन आउट करने पर भी जुड़ा रहता है।",
];
pub const ALLOW: Words = ["Allow", "अनुमति दें"];
pub const CANCEL: Words = ["Cancel", "रद्द करें"];
pub const OTHER_ACCOUNT: Words = ["Use another account", "दूसरे खाते का इस्तेमाल करें"];

pub const SIGN_OUT_QUESTION: Words = ["Sign out of {brand}?", "{brand} से साइन आउट करें?"];
pub const SIGN_OUT: Words = ["Sign out", "साइन आउट करें"];
pub const SIGNED_OUT: Words = ["You are signed out", "आप साइन आउट हो गए हैं"];
pub const OTHER_APPS: Words = [
    "On a shared device, also sign out of any other app that you opened with this account.",
    "अगर यह डिवाइस दूसरे लोग भी चलाते हैं, तो इस खाते से खोले गए बाकी ऐप से भी साइन आउट करें।",
];

pub const CANNOT_SIGN_IN: Words = ["We could not sign you in", "हम आपको साइन इन नहीं कर सके"];
pub const CANNOT_SIGN_OUT: Words = ["We could not sign you out", "हम आपको साइन आउट नहीं कर सके"];
pub const APPS_FAULT: Words = [
    "The link that brought you here is not right. Go back to the app and try again, or show this to its makers.",
    "जिस लिंक से आप यहाँ आए, वह सही नहीं है। ऐप पर लौटकर फिर कोशिश करें, या इसे ऐप बनाने वालों को दिखाएँ।",
];
pub const OUR_FAULT: Words = [
    "Something went wrong on our side. Reload this page in a moment.",
    "हमारी ओर से कुछ गड़बड़ हुई। थोड़ी देर में यह पेज फिर खोलें।",
];
pub const HELP: Words = ["Help", "सहायता"];
pub const GO_HOME: Words = ["Go to {brand}", "{brand} पर जाएँ"];

pub struct Speaker<'a> {
    pub locale: Locale,
    brand: &'a str,
}

impl<'a> Speaker<'a> {
    /// In the app's `ui_locales` if one of those is spoken, and else in the browser's language or the account's.
    pub fn of(ctx: &'a Ctx, params: Option<&Params>, account: Option<&Account>) -> Self {
        // Many a reader of Hindi has a browser that asks for English.
        let chosen = account.map(|account| account.locale).filter(|locale| *locale != Locale::default());
        let wanted = params.and_then(|params| params.all("ui_locales").next()).unwrap_or_default();
        let locale =
            wanted.split_whitespace().find_map(Locale::of_tag).or(chosen).unwrap_or(ctx.client.locale);
        Self { locale, brand: &ctx.policy.brand.name }
    }

    pub fn say(&self, words: Words) -> String {
        self.say_of(words, "")
    }

    /// `value` takes the place of `{}`.
    pub fn say_of(&self, [english, hindi]: Words, value: &str) -> String {
        let parts = if self.locale == Locale::Hi { hindi } else { english }.split("{}");
        parts.map(|part| part.replace("{brand}", self.brand)).collect::<Vec<_>>().join(value)
    }
}
