//! Every path that the common crate has released. Add to it at a release, and remove nothing.
#![expect(unused_imports, reason = "that they resolve is the test")]

mod accounts {
    use torana_shared::accounts::{
        Account, Claim, Consent, DeletionRequest, Dispute, Found, Grounds, Holder, Identity, Merchant,
        MerchantView, Owner, Passkey, Profile, Retirement, Role, Seller, SellerView, Shop, ShopAddress,
        ShownWay, Standing, Status, Subject, Suspension, Tenure, Trust, Unique, UniqueKind, UserView, Way,
        WayKind, find, get, of_subject, remove_unfinished, retire, reversibly, save,
    };
}
mod accounts_delegation {
    use torana_shared::accounts::delegation::{all_open, take_back};
}
mod accounts_seller {
    use torana_shared::accounts::seller::{
        AttemptState, AttemptView, BankAccount, BankAttempt, BankCheck, BankMethod, BankStatus, Concealed,
        GstRegistration, Gstin, GstinFindings, Hold, KycForm, KycFormView, KycStatus, Obstacle, Phase,
        Progress, Queue, Review, Seller, SellerExport, SellerView, ShopAddress, Step, Trademark, UpiPayment,
        VerifiedPan, Waiting, erase, export, follow, is_same_holder, payable,
    };
}
mod app {
    use torana_shared::app::{App, Ctx, Environment, Site, StartError, aws_failure};
}
mod audit {
    use torana_shared::audit::{Audit, AuditView, Event};
}
mod cashfree {
    use torana_shared::cashfree::Credentials;
}
mod codes {
    use torana_shared::codes::{
        Budget, Order, Proof, Purpose, Sending, Slot, inspect_link, is_live, redeem, redeem_link, renew,
    };
}
mod crypto {
    use torana_shared::crypto::{
        from_base64url, hmac_sha256, random_below, random_bytes, random_token, same, sha256, to_base64url,
    };
}
mod error {
    use torana_shared::error::{All, Error, Result};
}
mod flows {
    use torana_shared::flows::{Flow, Held, Stage, about, current, require};
}
mod hashing {
    use torana_shared::hashing::{PasswordHash, Verdict, verify};
}
mod http {
    use torana_shared::http::{
        Admins, Answer, Anyone, Body, Buyers, Client, CodeField, Done, Door, Id, IdentifierField, Items,
        NameField, NewPasswordField, Paging, Query, Roles, Routes, Sellers, SignedIn, SuperAdmin, Text,
        access_token, api, best_access_token, door,
    };
}
mod http_cookies {
    use torana_shared::http::cookies::{ACCESS, FLOW, Jar, Kind, LOGOUT, REFRESH};
}
mod http_openapi {
    use torana_shared::http::openapi::document;
}
mod keys {
    use torana_shared::keys::{
        KeySet, Keys, PrivateKey, PublicKey, Realm, Ring, Sealed, SecretKey, SigningKeys, Versioned,
    };
}
mod lambda {
    use torana_shared::lambda::{Failure, Function, Queue, run};
}
mod limits {
    use torana_shared::limits::{Doorway, at_most, check_turnstile_settings, turnstile_site_key};
}
mod limits_lock {
    use torana_shared::limits::lock::Lock;
}
mod messages {
    use torana_shared::messages::{Content, Fact, Message, Notice, QUEUE_VARIABLE, Topic, sms_today};
}
mod policy {
    use torana_shared::policy::{
        Brand, CodeSignIn, Limits, LockRule, PRESETS, PasswordRule, Policy, PolicyError, ResetBy, RolePolicy,
        SameSite, SellerOnboarding, SessionRule, Setting, SignUp, Transport, decode,
    };
}
mod refusals {
    use torana_shared::refusals::{
        auth_required, code_invalid, flow_required, invalid_credentials, link_invalid, retired,
        session_expired, suspended, token_invalid, wrong_code,
    };
}
mod service_keys {
    use torana_shared::service_keys::{Authorized, Permit, Scope, ServiceKey, WalletWrite};
}
mod sessions {
    use torana_shared::sessions::{Caller, Claims, RefreshToken, Session};
}
mod signin {
    use torana_shared::signin::{CodeEntry, Progress, Proven, order_reset, redeem_password, routes, start};
}
mod signin_rules {
    use torana_shared::signin::rules::{Proven, confirms, may_use_code_alone};
}
mod signup {
    use torana_shared::signup::{
        Asker, Availability, ConsentFields, awaiting_address, begin, begin_without_password, check_phone,
        finish, hand_to_mailbox_owner, mark_email_verified, register, register_routes, require,
        resend_verification, staged_routes, verification_routes, verify_email,
    };
}
mod signup_phone {
    use torana_shared::signup::phone::{hold_and_text, send_code, unfinished, verify};
}
mod store {
    use torana_shared::store::{
        Address, Backlog, Changes, Counted, Counter, Database, Item, Key, Listing, Order, Page, Record,
        Store, Stored, Table, Window, decode, retrying,
    };
}
mod telemetry {
    use torana_shared::telemetry::init;
}
mod time {
    use torana_shared::time::{Clock, Span, SystemClock, Timestamp};
}
mod totp {
    use torana_shared::totp::{LOCK, Offer, Totp, authenticator, redeem};
}
mod values {
    use torana_shared::values::{
        Code, Email, Identifier, Locale, Name, Parsed, Password, Phone, currency, line, paragraph,
    };
}
mod values_header {
    use torana_shared::values::header::{accepts, lists_tag, max_age, preferences, retry_after};
}
mod values_typed {
    use torana_shared::values::typed::{compact, folded, is_blank, likenesses, plain, readable, reorders};
}
mod wallet {
    use torana_shared::wallet::{SMALLEST_PAYOUT, Wallet, rupees, written_amount};
}
