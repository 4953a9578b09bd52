use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::accounts::{Account, DeletionRequest, Grounds, Status};
use crate::model::role::Role;
use crate::model::time::Timestamp;
use crate::platform::store::{Key, Listing, Record, Stored, Table};

impl Account {
    pub fn key(id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{id}"), "ACCOUNT")
    }

    /// The lists, by time of creation, of every account that has one of these roles in one of these statuses.
    pub fn lists(roles: &[Role], statuses: &[Status]) -> Vec<String> {
        let pairs = || roles.iter().flat_map(|&role| statuses.iter().map(move |&status| (role, status)));
        let with_two_roles = Status::ALL.into_iter().filter(|&as_seller| {
            pairs()
                .any(|pair| [(Role::Seller, as_seller), (Role::Buyer, as_seller.as_buyer())].contains(&pair))
        });
        pairs()
            .map(|(role, status)| Self::list(role, status))
            .chain(with_two_roles.map(list_of_both))
            .collect()
    }

    /// The list that accounts with this role alone are on.
    pub fn list(role: Role, status: Status) -> String {
        format!("USERS#{role:?}#{status:?}")
    }

    /// The account as a record that is not in the store yet.
    pub fn unsaved(self) -> Stored<Self> {
        Stored::new(Self::key(self.id), Self { holdings: Vec::new(), ..self })
    }

    /// This sign-up's details in the record of an earlier one, whose ids and open codes it keeps.
    pub(crate) fn in_place_of(mut self, mut earlier: Stored<Self>) -> Stored<Self> {
        if let (Some(new), Some(old)) = (&mut self.merchant, &earlier.merchant) {
            (new.slug, new.store.id) = (old.slug.clone(), old.store.id);
        }
        let Self { id, proof_epoch, .. } = *earlier;
        earlier.value = Self { id, proof_epoch, holdings: std::mem::take(&mut earlier.holdings), ..self };
        earlier
    }
}

/// `status` is the seller's.
fn list_of_both(status: Status) -> String {
    format!("USERS#Both#{status:?}")
}

impl Record for Account {
    const TABLE: Table = Table::Users;
    const NEWEST_FORMAT: i64 = 3;

    /// An earlier release would pay a seller who has moved in, or take a buyer's session for the seller's.
    fn format(&self) -> i64 {
        match &self.seller {
            Some(seller) if seller.moved_in.is_some() => 3,
            _ if self.has_two_roles() => 2,
            _ => 1,
        }
    }

    fn gone_at(&self) -> Option<Timestamp> {
        self.lapses_at()
    }

    fn listing(&self) -> Option<Listing> {
        let status = self.status();
        let list = if self.has_two_roles() { list_of_both(status) } else { Self::list(self.role, status) };
        Some(Listing::by_time(list, self.created_at, self.id))
    }

    fn was_read(&mut self) {
        self.open_journal();
    }
}

impl DeletionRequest {
    pub const UNERASED: &str = "DELETIONS#UNERASED";
    pub const ERASED: &str = "DELETIONS#ERASED";

    pub fn new(account: &Account, grounds: Grounds, at: Timestamp) -> Stored<Self> {
        let Account { id: user_id, role, .. } = *account;
        Stored::new(
            Self::key(user_id),
            Self { id: Uuid::new_v4(), user_id, role, grounds, at, erased_at: None },
        )
    }

    pub fn key(user_id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{user_id}"), "DELETION")
    }
}

impl Record for DeletionRequest {
    const TABLE: Table = Table::Users;

    fn listing(&self) -> Option<Listing> {
        let list = if self.erased_at.is_some() { Self::ERASED } else { Self::UNERASED };
        Some(Listing::by_time(list, self.at, self.id))
    }
}

/// Tells the job when an account's email replacement takes effect or lapses.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ReplacementDue {
    pub user_id: Uuid,
    pub due_at: Timestamp,
}

impl ReplacementDue {
    pub const LIST: &str = "EMAIL_REPLACEMENTS";

    pub fn key(user_id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{user_id}"), "EMAIL_REPLACEMENT")
    }
}

impl Record for ReplacementDue {
    const TABLE: Table = Table::Users;

    fn listing(&self) -> Option<Listing> {
        Some(Listing::by_time(Self::LIST, self.due_at, self.user_id))
    }
}
