//! The staff of a shop. They are part of its owner's account, so one write ends a seat.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Way;
use crate::model::time::{Span, Timestamp};
use crate::model::values::Email;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Team {
    pub seats: Vec<Seat>,
    pub require_totp: bool,
}

/// An invitation, and once it is accepted a member's place.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Seat {
    pub id: Uuid,
    /// Where the invitation went, and then the member's present address.
    pub email: Email,
    /// One of the policy's `staff.roles`, when it was given.
    pub role: String,
    /// Each invitation and promotion raises it, and so counts as a new way in.
    pub grants: u32,
    pub token_hash: String,
    pub invited_at: Timestamp,
    pub member: Option<Member>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Member {
    pub id: Uuid,
    pub since: Timestamp,
}

impl Team {
    /// With open invitations. Every session check of the owner's reads them, and one transaction can end them all.
    pub const MOST_SEATS: usize = 30;
    /// For one member, whose session check reads each shop.
    pub const MOST_WORKPLACES: usize = 10;

    pub fn is_untouched(&self) -> bool {
        self.seats.is_empty() && !self.require_totp
    }

    pub fn members(&self) -> impl Iterator<Item = Uuid> {
        self.seats.iter().filter_map(Seat::member_id)
    }

    pub fn seat_of(&self, member_id: Uuid) -> Option<&Seat> {
        self.seats.iter().find(|seat| seat.member_id() == Some(member_id))
    }

    pub fn remove(&mut self, chosen: impl Fn(&Seat) -> bool) -> Option<Seat> {
        let position = self.seats.iter().position(chosen)?;
        Some(self.seats.remove(position))
    }
}

impl Seat {
    pub const INVITATION_LIFETIME: Span = Span::days(7);

    pub fn member_id(&self) -> Option<Uuid> {
        self.member.map(|member| member.id)
    }

    /// Nothing, once the invitation is accepted.
    pub fn expires_at(&self) -> Option<Timestamp> {
        self.member.is_none().then(|| self.invited_at + Self::INVITATION_LIFETIME)
    }

    pub fn has_expired(&self, now: Timestamp) -> bool {
        self.expires_at().is_some_and(|at| at <= now)
    }

    pub fn way(&self) -> Way {
        let label = format!("{}, {}", self.email.masked(), self.role);
        Way::Staff { id: self.id, grants: self.grants, label, until: self.expires_at() }
    }
}
