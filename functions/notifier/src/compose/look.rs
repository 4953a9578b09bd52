//! The operator's colour, logo and addresses, made fit for email.

use torana_shared::accounts::Role;
use torana_shared::app::App;

use super::catalogue::Page;

pub struct Look<'a> {
    pub name: &'a str,
    pub color: &'a str,
    /// The colour of text on `color`.
    pub ink: &'static str,
    pub logo: Option<String>,
}

impl<'a> Look<'a> {
    pub fn of(app: &'a App) -> Self {
        let brand = &app.policy.brand;
        // Mail programs do not show `data:` images, so those fall back to the name.
        let has_logo = !brand.logo_url.is_empty() && !brand.logo_url.starts_with("data:");
        let logo = has_logo.then(|| absolute(app, &brand.logo_url));
        Self { name: &brand.name, color: &brand.color, ink: ink_on(&brand.color), logo }
    }
}

/// Where a button leads, for pages that need no token.
pub fn address_of(app: &App, page: Page, role: Role) -> Option<String> {
    let door = if role == Role::Buyer { String::new() } else { format!("/{}", role.slug()) };
    let path = match page {
        Page::Home if role == Role::Buyer => app.policy.brand.home_url.clone(),
        Page::Home => door,
        Page::SignIn => format!("{door}/login"),
        Page::ForgotPassword => format!("{door}/forgot-password"),
        Page::Account => format!("/account?role={}", role.slug()),
        Page::Security => format!("/account/security?role={}", role.slug()),
        Page::Seller => "/seller".to_owned(),
        Page::Team => format!("/team?role={}", role.slug()),
        Page::Shops => format!("/shops?role={}", role.slug()),
        Page::Console => "/admin".to_owned(),
        Page::VerifyEmail | Page::ChoosePassword | Page::NotMe | Page::Invitation => return None,
    };
    Some(absolute(app, &path))
}

fn absolute(app: &App, address: &str) -> String {
    let is_path = address.is_empty() || address.starts_with('/');
    format!("{}{address}", if is_path { app.site.url.as_str() } else { "" })
}

/// Black or white, whichever has the higher contrast as WCAG measures it.
fn ink_on(color: &str) -> &'static str {
    let [_, channels @ ..] =
        u32::from_str_radix(color.trim_start_matches('#'), 16).unwrap_or(0).to_be_bytes();
    let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
    let weighted = channels.into_iter().zip([0.2126, 0.7152, 0.0722]);
    let luminance: f64 = weighted.map(|(channel, weight)| linear(channel) * weight).sum();
    if luminance > 0.179 { "#000000" } else { "#ffffff" }
}
