//! What two or more of Torana's functions need.
//!
//! The code is in four private layers, of which each imports only from those below it:
//!
//! | Layer | Holds |
//! |---|---|
//! | `web` | Extractors, answers, cookies, shared routes and the Lambda entry points |
//! | `identity` | Use cases, which return what happened as a type |
//! | `platform` | The store, keys, hashing, secrets and AWS clients |
//! | `model` | Types and pure rules |
//!
//! This file presents them by subject. Its paths are released, and stay wherever an item moves.

mod identity;
mod model;
mod platform;
mod web;

pub use identity::{alerts, commerce, flows};
pub use model::catalogue::actions;
pub use model::{error, refusals, values, wallet};
pub use platform::{cashfree, crypto, store, telemetry, webhook};
pub use web::lambda;

/// Accounts, and the claims that keep their addresses and names unique.
pub mod accounts {
    pub use crate::identity::accounts::{
        Dispute, Found, Holder, Standing, all_stored, find, get, of_subject, remove_unfinished, retire,
        reversibly, save,
    };
    pub use crate::identity::delegation;
    pub use crate::identity::replacement;
    pub use crate::model::accounts::seller::{Seller, SellerView, ShopAddress};
    pub use crate::model::accounts::{
        Account, Choice, Claim, Connection, Consent, ConsentPurpose, ConsentRecord, DeletionRequest,
        EmailReplacement, Grounds, Identity, Merchant, MerchantView, Metadata, Owner, Passkey, Profile,
        Retirement, Shop, ShownWay, Status, Subject, Suspension, Tenure, Trust, Unique, UniqueKind, UserView,
        Way, WayKind,
    };
    pub use crate::model::role::{Permission, Role};
    pub use crate::platform::LooseIdentity;

    /// What is held about a seller, and the rules of onboarding and payouts.
    pub mod seller {
        pub use crate::identity::accounts::seller::{alike, erase, export, follow};
        pub use crate::model::accounts::seller::{
            AttemptState, AttemptView, BankAccount, BankAttempt, BankCheck, BankMethod, BankStatus, Business,
            BusinessType, BusinessView, Change, Concealed, Correction, CorrectionKind, CorrectionView,
            GstRegistration, Gstin, GstinFindings, Hold, KycForm, KycFormView, KycStatus, MovedIn, Obstacle,
            Phase, Progress, Queue, Requirement, RequirementName, Review, Seller, SellerExport,
            SellerTrademarkStatus, SellerView, ShopAddress, Step, Trademark, UpiPayment, VerifiedPan,
            Waiting, is_same_holder, payable, payable_under,
        };
        pub use crate::platform::Reference;
    }
}

/// What a function builds once at its start, and once for each event.
pub mod app {
    pub use crate::platform::{App, Ctx, Environment, Site, StartError, aws_failure};
}

/// The audit log, which is also the outbox for notices and webhooks.
pub mod audit {
    pub use crate::identity::audit::{Audit, AuditView};
    pub use crate::model::catalogue::detail::IN_WEBHOOKS;
    pub use crate::model::event::Event;
}

/// Codes and links: each for one address, one purpose and one use.
pub mod codes {
    pub use crate::identity::codes::{
        CodeSent, Order, Proof, Sending, inspect_link, is_live, redeem, redeem_link, renew, was_asked_for,
    };
    pub use crate::model::codes::{Budget, Purpose, Slot};
}

/// The browsers and apps that an account knows again.
pub mod devices {
    pub use crate::identity::devices::{RememberedDevice, forget};
    pub use crate::model::accounts::Device;
}

/// Password hashes, Torana's own and imported ones.
pub mod hashing {
    pub use crate::model::opaque::PasswordHash;
    pub use crate::platform::breaches::screen;
    pub use crate::platform::hashing::{Verdict, verify};
}

/// What every API route shares: extractors, answers and cookies.
pub mod http {
    pub use crate::platform::Client;
    pub use crate::web::{
        Admins, Answer, Anyone, Body, Buyers, BuyersOrSellers, CodeField, Config, Done, Door, FinanceAdmins,
        Id, IdentifierField, Items, NameField, NewPasswordField, NotAdmins, Paging, Query, ReasonField,
        Reviewers, Roles, Routes, Sellers, ShopOwners, SignedIn, SuperAdmin, SupportAdmins, Text,
        access_token, api, bearer_token, best_access_token, cookies, door, openapi,
    };
}

/// What support finds accounts by, and what the overview counts. The indexer writes both.
pub mod index {
    pub use crate::identity::search::{Match, matches};
    pub use crate::model::accounts::words::words;
    pub use crate::model::figures::{Counts, Figure, Milestone};
    pub use crate::platform::{Entry, Period, Tally, Term, Trace};
}

/// The deployment's keys, as Secrets Manager holds them.
pub mod keys {
    pub use crate::model::opaque::Sealed;
    pub use crate::model::role::Realm;
    pub use crate::platform::jwt;
    pub use crate::platform::keys::{
        KeySet, Keys, PrivateKey, PublicKey, Ring, SecretKey, SigningKeys, Versioned,
    };
}

/// Limits by source address, Turnstile, and locks on guessing.
pub mod limits {
    pub use crate::identity::limits::{Doorway, at_most};
    pub use crate::platform::turnstile::{
        check_settings as check_turnstile_settings, is_test_key as is_turnstile_test_key,
        site_key as turnstile_site_key,
    };

    /// Locks on guessing.
    pub mod lock {
        pub use crate::model::lock::Lock;
    }
}

/// What crosses the queue to the notifier.
pub mod messages {
    pub use crate::model::codes::Notice;
    pub use crate::model::messages::{Content, Delivery, Fact, Fate, Message, Topic, Unsent};
    pub use crate::platform::Suppression;
    pub use crate::platform::queue::{QUEUE_VARIABLE, sms_today};
}

/// The apps that sign people in by OpenID Connect.
pub mod oauth {
    pub use crate::identity::oauth_clients::{ConnectedApp, GivenScope};
    pub use crate::model::oauth::{ClientType, OauthClient, redirect, scope};
}

/// All that differs between roles and deployments, as data.
pub mod policy {
    pub use crate::model::policy::*;
    pub use crate::model::values::PasswordRule;
}

/// Keys for a shop's back end.
pub mod service_keys {
    pub use crate::identity::service_keys::{Scope, ServiceKey};
    pub use crate::web::{Authorized, Permit, WalletWrite};
}

/// Sessions, and the tokens that stand for them.
pub mod sessions {
    pub use crate::identity::sessions::{Caller, Claims, Newest, Presented, RefreshToken, Session, Tokens};
}

/// Signing in, written once and mounted for each role.
pub mod signin {
    pub use crate::identity::ahead::ReadAhead;
    pub use crate::identity::signin::{
        Admission, Due, NextStep, Outcome, Progress, order_reset, redeem_password, start, switch, verify_code,
    };
    pub use crate::model::evidence::{Evidence, Sign};
    pub use crate::model::signin::{Approach, Proven};
    pub use crate::web::CodeEntry;
    pub use crate::web::routes::signin::routes;

    /// What an account must still prove before it may have a session.
    pub mod rules {
        pub use crate::model::signin::{Proven, confirms, may_use_code_alone};
    }
}

/// The steps of signing up, which roles and policies put in their own order.
pub mod signup {
    pub use crate::identity::addresses::{
        Asker, Availability, awaiting_address, check_phone, finish, hand_to_mailbox_owner,
        mark_email_verified,
    };
    pub use crate::identity::signup::{
        Registered, in_one_step, require, resend_verification, start, start_without_password,
    };
    pub use crate::web::ConsentFields;
    pub use crate::web::routes::signup::{phone_routes, register_routes, staged_routes, verification_routes};
    pub use crate::web::shortcuts::{begin, begin_without_password, register, verify_email};

    /// The last stage of a staged sign-up.
    pub mod phone {
        pub use crate::identity::signup::phone::{
            hold, numbers_of, prove, read_ahead, text_code, unfinished,
        };
        pub use crate::web::shortcuts::{hold_and_text, send_code, verify};
    }
}

/// The people who work in a seller's or merchant's shop.
pub mod staff {
    pub use crate::identity::staff::{StaffMember, TeamView, memberships, places};
    pub use crate::model::accounts::{Member, Membership, Place, Seat, Team};
}

/// Moments, lengths of time, and the clock.
pub mod time {
    pub use crate::model::time::{Span, Timestamp};
    pub use crate::platform::clock::{Clock, SystemClock};
}

/// An authenticator app as a second factor.
pub mod totp {
    pub use crate::identity::totp::{LOCK, Offer, authenticator, redeem};
    pub use crate::model::accounts::Totp;
}
