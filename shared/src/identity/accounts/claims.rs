use crate::model::accounts::{Account, Holding, Unique, UniqueKind};
use crate::model::role::Role;
use crate::platform::App;
use crate::platform::store::Address;

/// What taking all of an account's claims reads, for those who prefetch.
pub(crate) fn claim_addresses(account: &Account, app: &App) -> Vec<Address> {
    needed_by(account, app).iter().flat_map(|holding| holding.unique.addresses()).collect()
}

/// The claims that an account needs as it now stands.
pub(super) fn needed_by(account: &Account, app: &App) -> Vec<Holding> {
    let held = |unique| Holding { unique, until: account.lapses_at(), reserved: false };
    let mut needed = Vec::new();
    // Even a deleted merchant keeps these, so that old links and orders never lead to a stranger's store.
    if let Some(merchant) = &account.merchant {
        needed.push(held(Unique::new(app, UniqueKind::Slug, &merchant.slug)));
        let store = Unique::new(app, UniqueKind::Store, &merchant.store.id.to_string());
        // Only a new merchant takes this one: for one stored without it, a clash would refuse every save.
        if account.holdings.is_empty() || account.holdings.iter().any(|holding| holding.unique == store) {
            needed.push(held(store));
        }
    }
    if account.deleted_at.is_some() {
        return needed;
    }
    if account.email_verified || !account.awaits_email {
        needed.push(held(Unique::of(app, &(&account.email).into())));
    }
    if let Some(phone) = &account.phone {
        let until = account.phone_held_until.filter(|_| !account.phone_verified);
        if account.phone_verified || until.is_some_and(|until| app.now() < until) {
            needed.push(Holding { unique: Unique::of(app, &phone.into()), until, reserved: false });
        }
    }
    if account.role == Role::SuperAdmin {
        needed.push(held(Unique::new(app, UniqueKind::SuperAdmin, "")));
    }
    needed.extend(account.identities.iter().map(|identity| held(Unique::of_identity(app, identity))));
    let sellers = account.seller.iter().flat_map(|seller| seller.unique_values());
    needed.extend(sellers.map(|(kind, value)| held(Unique::new(app, kind, &value))));
    // A brand may be renamed to itself in other capitals.
    needed.dedup();
    let awaited = account
        .email_replacement
        .iter()
        .filter_map(|it| Some((Unique::of(app, &(&it.to).into()), it.reserves_until()?)));
    let addresses =
        account.reserved_addresses(app.now()).rev().map(|(it, until)| (Unique::of(app, it), until));
    let brands = account.seller.iter().flat_map(|seller| seller.former_brands.iter().rev());
    let brands = brands.map(|(brand, until)| (Unique::new(app, UniqueKind::Brand, &brand.canonical), *until));
    for (unique, until) in awaited.chain(addresses).chain(brands).filter(|(_, until)| app.now() < *until) {
        if needed.iter().all(|holding| holding.unique != unique) {
            needed.push(Holding { unique, until: Some(until), reserved: true });
        }
    }
    needed
}
