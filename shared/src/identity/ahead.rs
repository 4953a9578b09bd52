//! Reading all that a step of signing up or in needs, in two calls: first what its request names, and
//! then the accounts that those lead to. The step's own reads are answered from memory, and its writes
//! are conditional on them as on any read.

use futures::future::{join3, ready};
use uuid::Uuid;

use crate::identity::limits::Doorway;
use crate::identity::{accounts, addresses, flows};
use crate::model::accounts::{Account, Unique};
use crate::model::codes::{Purpose, Slot};
use crate::model::error::Result;
use crate::model::lock::Lock;
use crate::model::role::Role;
use crate::model::values::Identifier;
use crate::platform::Ctx;
use crate::platform::store::{Address, Key};

#[must_use]
pub struct ReadAhead<'a> {
    ctx: &'a Ctx,
    role: Role,
    named: Vec<Address>,
    owned: Vec<Unique>,
    awaited: Option<Slot>,
    /// Read with each owner's account.
    locks: Vec<fn(Uuid) -> Key<Lock>>,
    /// A value that nobody owns must cost the same calls as one that somebody does.
    hides_owners: bool,
}

impl<'a> ReadAhead<'a> {
    /// The client's flow.
    pub fn at(ctx: &'a Ctx, role: Role) -> Self {
        let named = flows::addresses(ctx);
        Self { ctx, role, named, owned: Vec::new(), awaited: None, locks: Vec::new(), hides_owners: true }
    }

    /// The same for a sign-up, which says that an address is taken unless the policy conceals that.
    pub fn of_sign_up(ctx: &'a Ctx, role: Role) -> Self {
        Self { hides_owners: ctx.policy.conceal_accounts, ..Self::at(ctx, role) }
    }

    /// For a sign-up that gives its details first.
    pub fn of_draft(ctx: &'a Ctx, draft: &Account) -> Self {
        let mut ahead = Self::of_sign_up(ctx, draft.role).address(&draft.email);
        ahead.named.extend(accounts::claim_addresses(draft, ctx));
        draft.phone.iter().fold(ahead, |ahead, phone| ahead.owner(phone))
    }

    pub fn also(mut self, items: impl IntoIterator<Item = Address>) -> Self {
        self.named.extend(items);
        self
    }

    /// Who has this address, and its codes.
    pub fn address(self, address: impl Into<Identifier>) -> Self {
        let address = address.into();
        self.codes(address.clone()).owner(address)
    }

    pub fn codes(mut self, address: impl Into<Identifier>) -> Self {
        self.named.extend(Slot::new(address, self.role, Purpose::SignIn).addresses(self.ctx));
        self
    }

    pub fn owner(self, address: impl Into<Identifier>) -> Self {
        let unique = Unique::of(self.ctx, &address.into());
        self.owner_of(unique)
    }

    pub fn owner_of(mut self, unique: Unique) -> Self {
        self.named.extend(unique.addresses());
        self.owned.push(unique);
        self
    }

    /// The same as [`Self::address`], and the sign-up, if any, that waits for its owner to give it up.
    pub fn awaited(self, address: impl Into<Identifier>) -> Self {
        let slot = Slot::new(address, self.role, Purpose::SignIn);
        Self { awaited: Some(slot.clone()), ..self.address(slot.to) }
    }

    /// The locks that a password for this identifier may be judged under, and a code that came with it.
    pub(crate) fn locks(mut self, identifier: &Identifier, with_totp: bool) -> Self {
        self.named.push(Lock::on_unknown(self.ctx, self.role, identifier).0);
        self.locks.push(Lock::on_password);
        if with_totp {
            self.locks.push(Lock::on_totp);
        }
        self
    }

    /// What the first call reads, for those who make it as part of another.
    pub fn into_addresses(self) -> Vec<Address> {
        self.named
    }

    /// The first call.
    pub async fn read(&self) -> Result<()> {
        self.ctx.store.gather(self.named.clone()).await
    }

    /// The second call, which also reads `wanted`.
    pub async fn read_accounts(&self, mut wanted: Vec<Address>) -> Result<()> {
        for unique in &self.owned {
            if let Some(id) = unique.account_to_read(unique.owner(self.ctx).await?, self.hides_owners) {
                wanted.push(Account::key(id).0);
                wanted.extend(self.locks.iter().map(|lock| lock(id).0));
            }
        }
        if let Some(slot) = &self.awaited {
            wanted.push(Account::key(addresses::awaiting_id(self.ctx, slot).await?).0);
        }
        self.ctx.store.gather(wanted).await
    }

    /// Makes both calls, counts the request against its source address, and checks Turnstile if the
    /// policy says so.
    pub async fn enter(self, doorway: Doorway, turnstile_token: Option<&str>) -> Result<()> {
        let challenge = doorway.challenge(self.ctx, self.role, turnstile_token);
        self.count_beside(doorway, challenge).await
    }

    /// The same, for steps that have no Turnstile widget.
    pub async fn count(self, doorway: Doorway) -> Result<()> {
        self.count_beside(doorway, ready(Ok(()))).await
    }

    /// Counts the request while `work` runs, and gives its outcome only to a source that is within its limit.
    pub async fn count_beside<T>(
        mut self,
        doorway: Doorway,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        self.named.push(doorway.address(self.ctx, self.role));
        self.read().await?;
        // A source that is known to be over its limit causes no further call. One that goes over it in a
        // burst is refused by the count, though `work` is done by then.
        doorway.require_room(self.ctx, self.role).await?;
        let count = doorway.count(self.ctx, self.role);
        let (counted, done, read) = join3(count, work, self.read_accounts(Vec::new())).await;
        counted.and(done).and_then(|done| read.map(|()| done))
    }
}
