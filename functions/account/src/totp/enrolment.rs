//! A secret waits, sealed, until a code shows that the app has it. Nothing changes before then.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use qrcode::QrCode;
use qrcode::render::svg;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Account};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::flows::{self, Held, Stage};
use torana_shared::limits::lock::Lock;
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::signin::{Outcome, Progress, Proven, Sign};
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::totp::{self, Totp};
use torana_shared::values::Code;
use utoipa::ToSchema;

use crate::edit::holder;
use crate::pending::{self, Step};

/// 160 bits, as RFC 4226 advises.
#[derive(Serialize, Deserialize)]
struct Secret([u8; 20]);

impl Step for Secret {
    const KIND: &str = "TOTP";
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TotpSetup {
    message: &'static str,
    otpauth_url: String,
    /// In Base32, for typing in.
    secret: String,
    /// `otpauthUrl` as an SVG image in a `data:` URL.
    qr_code: String,
}

/// Somebody signed in, or somebody whom the policy keeps from a session until they enrol.
struct Enroller {
    account: Stored<Account>,
    holder: String,
    by: Standing,
}

enum Standing {
    Session(Box<Caller>),
    Flow(Box<Held>),
}

impl Enroller {
    async fn of(ctx: &Ctx) -> Result<Self> {
        if let Some(flow) = flows::current(ctx).await?.filter(|flow| flow.stage == Stage::EnrollTotp) {
            // Once the account has an authenticator, such a flow would be a way around it.
            let account = accounts::of_subject(ctx, Some(flow.subject)).await?;
            if let Some(account) = account.filter(|account| account.totp.is_none()) {
                return Ok(Self { account, holder: flow.id(), by: Standing::Flow(Box::new(flow)) });
            }
        }
        let caller = Caller::of(ctx).await?;
        Ok(Self {
            account: caller.account.clone(),
            holder: holder(&caller),
            by: Standing::Session(Box::new(caller)),
        })
    }
}

pub async fn begin(ctx: &Ctx) -> Result<TotpSetup> {
    let Enroller { account, holder, by } = Enroller::of(ctx).await?;
    account.require_verified_email()?;
    if let Standing::Session(caller) = by {
        caller.require_recent_sign_in(ctx)?;
    }
    let secret = Secret(crypto::random_bytes()?);
    let setup = describe(&secret, &ctx.policy.brand.name, &account)?;
    pending::keep_alone(ctx, &holder, Some(&account), &secret).await.map(|()| setup)
}

fn describe(secret: &Secret, brand: &str, account: &Account) -> Result<TotpSetup> {
    // Apps split the label at its colon.
    let app = totp::authenticator(&secret.0).with_issuer(Some(brand.replace(':', " ")));
    let app = app.with_account_name(account.email.as_str()).build_noncompliant();
    let otpauth_url = app.to_url().map_err(|_| Error::unavailable("TOTP", "the label is not usable"))?;
    let code = QrCode::new(&otpauth_url).map_err(|cause| Error::unavailable("QR code", cause))?;
    let image = code.render::<svg::Color<'_>>().min_dimensions(200, 200).build();
    Ok(TotpSetup {
        message: "Scan this with your authenticator app, then enter the code that it shows.",
        secret: app.secret().to_base32(),
        qr_code: format!("data:image/svg+xml;base64,{}", STANDARD.encode(image)),
        otpauth_url,
    })
}

/// Turns the factor on, in place of any earlier one, and gives its recovery codes. Within a flow, the
/// sign-in goes on.
pub async fn confirm(ctx: &Ctx, code: &Code) -> Result<(Option<Outcome>, Vec<String>)> {
    retrying(|| async {
        let (Enroller { mut account, holder, by }, mut changes) = (Enroller::of(ctx).await?, Changes::new());
        let Some(Secret(secret)) = pending::take(ctx, &holder, Some(&account), &mut changes).await? else {
            return Err(
                refusals::OTP_EXPIRED.saying("This set-up has expired. Start again for a new QR code.")
            );
        };
        let Some((totp, recovery_codes)) = Totp::confirm(ctx, account.id, &secret, code)? else {
            let message = "That code is not right. Enter the one that your app shows now.";
            return Err(refusals::AUTH_OTP_INVALID.saying(message));
        };
        account.totp = Some(totp);
        changes.discard(&Lock::on_totp(account.id));
        let sign_in = match by {
            Standing::Flow(flow) => {
                Some(Progress { account, changes, flow: Some(*flow) }.proceed(ctx, Proven::Totp).await?)
            }
            Standing::Session(mut caller) => {
                caller.session.evidence.note(Sign::Authenticator, &account, ctx.now());
                changes.put(&caller.session)?;
                accounts::save(ctx, &mut account, &mut changes).await?;
                ctx.store.commit(changes).await.map(|()| None)?
            }
        };
        Ok((sign_in, recovery_codes))
    })
    .await
}
