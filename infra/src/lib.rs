//! Sign-up, sign-in and seller onboarding for online marketplaces, on AWS Lambda.
