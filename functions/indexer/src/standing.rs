//! What an account adds to the counts, as it now stands.

use torana_shared::accounts::seller::Queue;
use torana_shared::accounts::{Account, Role};
use torana_shared::index::{Counts, Figure, Milestone};
use torana_shared::policy::{Policy, SignUp};
use torana_shared::time::Timestamp;
use torana_shared::wallet::Wallet;

/// A sign-up that can lapse is left out, since no row says that it has.
pub fn totals(account: &Account, wallet: Option<&Wallet>) -> Counts {
    let roles = account.roles().into_iter().filter(|_| !account.is_disposable());
    let itself = roles.map(|role| Figure::Accounts(role, account.status_as(role)));
    let seller = account.seller.as_ref().filter(|_| account.deleted_at.is_none());
    let places = Queue::ALL.into_iter().filter(|queue| seller.and_then(|it| queue.since(it)).is_some());
    let money = wallet.into_iter().flat_map(|it| {
        [
            (Figure::PaiseAvailable, it.available),
            (Figure::PaiseOnHold, it.on_hold),
            (Figure::PaiseInDebt, it.owed),
            (Figure::PaisePending, it.pending),
            (Figure::PaisePaid, it.paid),
        ]
    });
    let ones = itself.chain(places.map(Figure::Waiting)).map(|figure| (figure, 1));
    ones.chain(money).map(|(figure, count)| (figure.name(), count.cast_signed())).collect()
}

/// What it adds, for good, to the day on which its sign-up began. How it began is judged at first sight.
pub fn achievements(account: &Account, policy: &Policy, is_first_sight: bool) -> Vec<Figure> {
    let role = account.first_role();
    if account.imported || role.door() == Role::Admin {
        return Vec::new();
    }
    // Such a buyer has no account until their first code is entered, so asking for it was counted.
    let began_by_code =
        role == Role::Buyer && policy.buyer.sign_up == SignUp::Staged && account.identities.is_empty();
    let finished = account.signed_up.then_some(Figure::SignUps(role));
    reached(account, role, is_first_sight && !began_by_code).chain(finished).collect()
}

/// The same for the day on which a buyer started selling. They are no new sign-up, but join the sellers' funnel.
pub fn later_achievements(account: &Account) -> Option<(Timestamp, Vec<Figure>)> {
    let is_own_doing = |since| !account.imported || since > account.created_at;
    let second = account.second_role.filter(|it| it.role == Role::Seller && is_own_doing(it.since))?;
    Some((second.since, reached(account, second.role, true).collect()))
}

fn reached(account: &Account, role: Role, has_started: bool) -> impl Iterator<Item = Figure> {
    let seller = account.seller.as_ref().filter(|_| role == Role::Seller);
    let milestones = [
        (Milestone::Started, has_started),
        (Milestone::EmailVerified, account.email_verified),
        (Milestone::PhoneGiven, account.phone.is_some()),
        (Milestone::PhoneVerified, account.phone_verified),
        (Milestone::PanVerified, seller.is_some_and(|it| it.pan.is_some())),
        (Milestone::BankVerified, seller.is_some_and(|it| it.bank.is_some() || it.had_bank)),
        (Milestone::Submitted, seller.is_some_and(|it| it.was_submitted)),
        (Milestone::Approved, seller.is_some_and(|it| it.was_active)),
    ];
    let reached = milestones.into_iter().filter(|(_, is_reached)| *is_reached);
    reached.map(move |(milestone, _)| Figure::Reached(role, milestone))
}
