//! Seller verification: PAN, bank account, trademark and KYC.
