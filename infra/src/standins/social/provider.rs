pub(super) const CLIENT_SECRET: &str = "local-client-secret";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Provider {
    Google,
    Apple,
    Facebook,
}

impl Provider {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Google => "Google",
            Self::Apple => "Apple",
            Self::Facebook => "Facebook",
        }
    }

    pub(super) fn client_id(self) -> &'static str {
        match self {
            Self::Google => "local.apps.googleusercontent.com",
            Self::Apple => "com.example.torana.web",
            Self::Facebook => "100000000000001",
        }
    }
}
