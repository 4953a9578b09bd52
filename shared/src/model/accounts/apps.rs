//! The apps that an account is connected to.

use uuid::Uuid;

use super::{Account, Connection};
use crate::model::oauth::OauthClient;
use crate::model::role::Role;
use crate::model::time::Timestamp;

impl Account {
    /// The connections by which `client` may act for this account now, each with the role that it acts in.
    pub fn connections_to(&self, client: &OauthClient) -> Vec<(Role, &Connection)> {
        self.roles().into_iter().filter_map(|role| Some((role, self.connection_as(role, client)?))).collect()
    }

    /// [`Account::connection_as`], in the account's own role.
    pub fn connection_to(&self, client: &OauthClient) -> Option<&Connection> {
        self.connection_as(self.role, client)
    }

    /// The connection by which `client` may act for this account now, in one of its roles. Every path asks this.
    pub fn connection_as(&self, role: Role, client: &OauthClient) -> Option<&Connection> {
        let is_open = self.is_open() && client.admits(role);
        self.apps.iter().filter(|it| self.role_of(it) == role).find(|it| {
            (it.client_id, it.client_epoch) == (client.id, client.epoch_for(role))
                && (it.consented || client.first_party)
                && is_open
        })
    }

    /// [`Account::connect_as`], in the account's own role.
    pub fn connect(&mut self, client: &OauthClient, scopes: &[String], now: Timestamp) -> Uuid {
        self.connect_as(self.role, client, scopes, now)
    }

    /// Gives `client` these scopes beside those that it has in this role, and tells the connection's id.
    pub fn connect_as(
        &mut self,
        role: Role,
        client: &OauthClient,
        scopes: &[String],
        now: Timestamp,
    ) -> Uuid {
        let standing = self.connection_as(role, client).cloned();
        let mut connection = standing.unwrap_or_else(|| Connection {
            id: Uuid::new_v4(),
            client_id: client.id,
            client_epoch: client.epoch_for(role),
            name: String::new(),
            scopes: Vec::new(),
            consented: !client.first_party,
            connected_at: now,
            as_buyer: role == Role::Buyer,
        });
        for scope in scopes {
            if !connection.scopes.contains(scope) {
                connection.scopes.push(scope.clone());
                // What is given unasked must not pass for consent if the app stops being first-party.
                connection.consented &= !client.first_party;
            }
        }
        connection.name.clone_from(&client.name);
        let id = connection.id;
        let position = self.apps.iter().position(|it| it.client_id == client.id && self.role_of(it) == role);
        match position.and_then(|position| self.apps.get_mut(position)) {
            Some(earlier) => *earlier = connection,
            None => self.apps.push(connection),
        }
        id
    }

    /// In every role.
    pub fn disconnect(&mut self, client_id: Uuid) -> Option<Connection> {
        self.apps.extract_if(.., |it| it.client_id == client_id).last()
    }

    fn role_of(&self, connection: &Connection) -> Role {
        if connection.as_buyer { Role::Buyer } else { self.role }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::accounts::Suspension;
    use crate::model::oauth::ClientType;
    use crate::model::values::{Email, Locale};

    #[test]
    fn a_connection_lasts_only_while_the_account_and_the_client_stand_as_they_did() {
        type Change = fn(&mut Account, &mut OauthClient);
        let cases: [(&str, bool, Change, bool); 13] = [
            ("nothing", false, |_, _| {}, true),
            ("renamed", false, |_, client| client.name = "Other".into(), true),
            ("made first-party", false, |_, client| client.first_party = true, true),
            ("no longer first-party", true, |_, client| client.first_party = false, false),
            ("role dropped", false, |_, client| client.set_roles(vec![Role::Seller]), false),
            (
                "role restored",
                false,
                |_, it| [Role::Seller, Role::Buyer].into_iter().for_each(|role| it.set_roles(vec![role])),
                false,
            ),
            (
                "another role dropped",
                false,
                |_, it| {
                    [Role::ALL.to_vec(), vec![Role::Buyer]].into_iter().for_each(|roles| it.set_roles(roles))
                },
                true,
            ),
            ("disabled", false, |_, client| client.set_disabled(true), false),
            (
                "enabled again",
                false,
                |_, it| [true, false].into_iter().for_each(|on| it.set_disabled(on)),
                false,
            ),
            ("signed out everywhere", true, |account, _| account.end_sessions(), false),
            ("disconnected", true, |account, client| drop(account.disconnect(client.id)), false),
            (
                "suspended and restored",
                false,
                |account, _| {
                    account.suspend(Suspension { reason: String::new(), at: Timestamp::default() });
                    account.suspension = None;
                },
                false,
            ),
            (
                "given more while first-party",
                false,
                |account, client| {
                    client.first_party = true;
                    account.connect(client, &["phone".into()], Timestamp::default());
                    client.first_party = false;
                },
                false,
            ),
        ];
        for (case, first_party, change, lasts) in cases {
            let (now, email) = (Timestamp::default(), Email::parse("asha@example.com").unwrap());
            let mut account = Account::new(Role::Buyer, email, Locale::En, now);
            let mut client = OauthClient::new(Uuid::new_v4(), ClientType::Public, now);
            client.first_party = first_party;
            let id = account.connect(&client, &["email".into()], now);
            change(&mut account, &mut client);
            assert_eq!(account.connection_to(&client).map(|it| it.id), lasts.then_some(id), "{case}");
        }
    }
}
