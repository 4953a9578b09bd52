#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Cart,
    Wishlist,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Cart => "cart",
            Self::Wishlist => "wishlist",
        }
    }
}
