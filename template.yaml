AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Torana, sign-up, sign-in and seller onboarding for online marketplaces

# This is the only definition of tables, queues, routes, schedules and permissions:
# `torana dev` and the tests read them from here too.

Parameters:
  Stage:
    Type: String
    Default: production
    Description: A name that begins with "prod" turns on production's checks.
  PublicUrl:
    Type: String
    AllowedPattern: "https?://[^/]+"
    Description: Where people reach this service, such as https://auth.example.com.
  Origins:
    Type: String
    Default: ""
    Description: Other origins whose pages may call the API, separated by commas.
  CookieDomain:
    Type: String
    Default: ""
    Description: The cookies' Domain, if other hosts of the site need them.
  Preset:
    Type: String
    Default: marketplace
    AllowedValues: [marketplace, storefront, listings]
  Policy:
    Type: String
    Default: ""
    Description: Overrides of the preset, in TOML.
  Sender:
    Type: String
    Description: The From address of emails.
  EmailProvider:
    Type: String
    Default: ses
    AllowedValues: [ses, resend]
  SmsProvider:
    Type: String
    Default: fast2sms
    AllowedValues: [fast2sms, twilio, none]
  TurnstileSiteKey:
    Type: String
    Default: ""
  SocialProviders:
    Type: String
    Default: ""
    Description: Any of google, apple and facebook, separated by commas.
  CatalogueUrl:
    Type: String
    Default: ""
    Description: The shop's catalogue, against which cart and wishlist lines are checked.
  Architecture:
    Type: String
    Default: arm64
    AllowedValues: [arm64, x86_64]

Globals:
  Function:
    Runtime: provided.al2023
    Handler: bootstrap
    Architectures: [!Ref Architecture]
    MemorySize: 512
    Timeout: 25
    Environment:
      Variables:
        TORANA_STAGE: !Ref Stage
        TORANA_PRESET: !Ref Preset
        TORANA_POLICY: !Ref Policy
        TORANA_PUBLIC_URL: !Ref PublicUrl
        TORANA_ORIGINS: !Ref Origins
        TORANA_COOKIE_DOMAIN: !Ref CookieDomain
        TORANA_TURNSTILE_SITE_KEY: !Ref TurnstileSiteKey
        TORANA_SOCIAL_PROVIDERS: !Ref SocialProviders
        TORANA_EMAIL_PROVIDER: !Ref EmailProvider
        TORANA_SMS_PROVIDER: !Ref SmsProvider
        TORANA_SENDER: !Ref Sender
        TORANA_QUEUE_MESSAGES: !Ref MessagesQueue
        TORANA_QUEUE_WEBHOOKS: !Ref WebhooksQueue
        TORANA_TABLE_USERS: !Ref UsersTable
        TORANA_TABLE_OTPS: !Ref OtpsTable
        TORANA_TABLE_SESSIONS: !Ref SessionsTable
        TORANA_TABLE_RETIRED: !Ref RetiredTable
        TORANA_TABLE_LIMITS: !Ref LimitsTable
        TORANA_TABLE_AUDIT: !Ref AuditTable
        TORANA_TABLE_COMMERCE: !Ref CommerceTable

Resources:
  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      StageName: $default

  # --- Functions ---

  BuyerFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: buyer }
    Properties:
      CodeUri: functions/buyer
      MemorySize: 3008 # two cores for Argon2id
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_USERS: !Ref SigningUsersSecret
          TORANA_SECRET_TURNSTILE: !Ref TurnstileSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningUsersSecret
                - !Ref TurnstileSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        Auth:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/buyer/{proxy+}" }

  SellerFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: seller }
    Properties:
      CodeUri: functions/seller
      MemorySize: 3008 # two cores for Argon2id
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_USERS: !Ref SigningUsersSecret
          TORANA_SECRET_TURNSTILE: !Ref TurnstileSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningUsersSecret
                - !Ref TurnstileSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        Auth:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/{proxy+}" }

  MerchantFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: merchant }
    Properties:
      CodeUri: functions/merchant
      MemorySize: 3008 # two cores for Argon2id
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_MERCHANTS: !Ref SigningMerchantsSecret
          TORANA_SECRET_TURNSTILE: !Ref TurnstileSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningMerchantsSecret
                - !Ref TurnstileSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        Auth:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/merchant/{proxy+}" }
        Store:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/stores/{slug}" }

  SessionFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: session }
    Properties:
      CodeUri: functions/session
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_USERS: !Ref SigningUsersSecret
          TORANA_SECRET_SIGNING_MERCHANTS: !Ref SigningMerchantsSecret
          TORANA_SECRET_SIGNING_ADMINS: !Ref SigningAdminsSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningUsersSecret
                - !Ref SigningMerchantsSecret
                - !Ref SigningAdminsSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
      Events:
        EveryOtherApiRoute:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/{proxy+}" }
        WellKnown:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/.well-known/{proxy+}" }
        Health:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /health }

  AccountFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: account }
    Properties:
      CodeUri: functions/account
      MemorySize: 3008 # two cores for Argon2id
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_USERS: !Ref SigningUsersSecret
          TORANA_SECRET_SIGNING_MERCHANTS: !Ref SigningMerchantsSecret
          TORANA_SECRET_SIGNING_ADMINS: !Ref SigningAdminsSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningUsersSecret
                - !Ref SigningMerchantsSecret
                - !Ref SigningAdminsSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
                - !GetAtt CommerceTable.Arn
                - !Sub ${UsersTable.Arn}/index/list
                - !Sub ${AuditTable.Arn}/index/list
                - !Sub ${CommerceTable.Arn}/index/list
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        Profile:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: PATCH, Path: /api/v1/auth/me }
        Me:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/me/{proxy+}" }
        ChangePassword:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/change-password }
        Reauthenticate:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/reauthenticate }
        ReauthenticateBelow:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/reauthenticate/{proxy+}" }
        Totp:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/totp }
        TotpBelow:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/totp/{proxy+}" }
        Passkeys:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/passkeys }
        PasskeysBelow:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/passkeys/{proxy+}" }
        DeleteBuyer:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/buyer/delete/{proxy+}" }
        DeleteSeller:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/delete/{proxy+}" }
        DeleteMerchant:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/merchant/delete/{proxy+}" }
        DeleteUser:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/api/v1/admin/users/{id}" }
        DeletionRequests:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/deletion-requests }
        Hourly:
          Type: Schedule
          Properties: { Schedule: rate(1 hour) }

  SocialFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: social }
    Properties:
      CodeUri: functions/social
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_USERS: !Ref SigningUsersSecret
          TORANA_SECRET_SOCIAL: !Ref SocialSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningUsersSecret
                - !Ref SocialSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        Google:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/google }
        GoogleCallback:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/google/callback }
        Apple:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/apple }
        AppleCallback:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/apple/callback }
        Facebook:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/facebook }
        FacebookCallback:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/facebook/callback }
        Social:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/social/{proxy+}" }

  OnboardingFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: onboarding }
    Properties:
      CodeUri: functions/onboarding
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_CASHFREE_VERIFICATION: !Ref CashfreeVerificationSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref CashfreeVerificationSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
                - !GetAtt CommerceTable.Arn
                - !Sub ${UsersTable.Arn}/index/list
                - !Sub ${AuditTable.Arn}/index/list
                - !Sub ${CommerceTable.Arn}/index/list
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        VerifyPan:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/signup/verify-pan }
        BankDetails:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/signup/bank-details }
        Trademark:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/signup/trademark }
        BankVerification:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/signup/bank-verification/{proxy+}" }
        Kyc:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/kyc }
        VerifyPhone:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/verify-phone }
        ResendOtp:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/resend-otp }
        ReviewTrademarks:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/trademarks }
        ReviewTrademarksBelow:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/trademarks/{proxy+}" }
        ReviewBanks:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/bank-verifications }
        ReviewBanksBelow:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/bank-verifications/{proxy+}" }
        ReviewKyc:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/kyc }
        ReviewKycBelow:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/kyc/{proxy+}" }
        Webhook:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/webhooks/cashfree/verification }

  PayoutsFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: payouts }
    Properties:
      CodeUri: functions/payouts
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_CASHFREE_PAYOUTS: !Ref CashfreePayoutsSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref CashfreePayoutsSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
                - !GetAtt CommerceTable.Arn
                - !Sub ${UsersTable.Arn}/index/list
                - !Sub ${AuditTable.Arn}/index/list
                - !Sub ${CommerceTable.Arn}/index/list
      Events:
        Seller:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/seller/{proxy+}" }
        Admin:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/sellers/{proxy+}" }
        Webhook:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/webhooks/cashfree/payouts }
        Sweep:
          Type: Schedule
          Properties: { Schedule: rate(5 minutes) }

  BasketFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: basket }
    Properties:
      CodeUri: functions/basket
      Environment:
        Variables:
          TORANA_CATALOGUE_URL: !Ref CatalogueUrl
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt CommerceTable.Arn
      Events:
        Buyer:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/buyer/{proxy+}" }

  AdminFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: admin }
    Properties:
      CodeUri: functions/admin
      MemorySize: 3008 # two cores for Argon2id
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_SIGNING_ADMINS: !Ref SigningAdminsSecret
          TORANA_SECRET_SETUP: !Ref SetupSecret
          TORANA_SECRET_TURNSTILE: !Ref TurnstileSecret
          TORANA_SECRET_CDN: !Ref CdnSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref SigningAdminsSecret
                - !Ref SetupSecret
                - !Ref TurnstileSecret
                - !Ref CdnSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
                - !GetAtt CommerceTable.Arn
                - !Sub ${UsersTable.Arn}/index/list
                - !Sub ${AuditTable.Arn}/index/list
                - !Sub ${CommerceTable.Arn}/index/list
            - Effect: Allow
              Action: sqs:SendMessage
              Resource: !GetAtt MessagesQueue.Arn
      Events:
        Auth:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/admin/{proxy+}" }
        Admin:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/{proxy+}" }
        Introspect:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/introspect }

  PagesFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: pages }
    Properties:
      CodeUri: functions/pages
      Events:
        EveryOtherRoute:
          Type: HttpApi
          Properties: { ApiId: !Ref Api }

  NotifierFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: notifier }
    Properties:
      CodeUri: functions/notifier
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_RESEND: !Ref ResendSecret
          TORANA_SECRET_FAST2SMS: !Ref Fast2smsSecret
          TORANA_SECRET_TWILIO: !Ref TwilioSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref ResendSecret
                - !Ref Fast2smsSecret
                - !Ref TwilioSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
                - dynamodb:PutItem
                - dynamodb:UpdateItem
                - dynamodb:DeleteItem
                - dynamodb:ConditionCheckItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
            - Effect: Allow
              Action: ses:SendEmail
              Resource: !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt MessagesQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]

  RelayFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: relay }
    Properties:
      CodeUri: functions/relay
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
          TORANA_SECRET_WEBHOOK: !Ref WebhookSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource:
                - !Ref KeysSecret
                - !Ref WebhookSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
                - dynamodb:Query
              Resource:
                - !GetAtt UsersTable.Arn
                - !Sub ${UsersTable.Arn}/index/list
            - Effect: Allow
              Action: sqs:SendMessage
              Resource:
                - !GetAtt MessagesQueue.Arn
                - !GetAtt WebhooksQueue.Arn
      Events:
        Audit:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt AuditTable.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 100
            FunctionResponseTypes: [ReportBatchItemFailures]
        Webhooks:
          Type: SQS
          Properties:
            Queue: !GetAtt WebhooksQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]

  AuthorizerFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: rust-cargolambda
      BuildProperties: { Binary: authorizer }
    Properties:
      CodeUri: functions/authorizer
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Ref KeysSecret
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: !Ref KeysSecret
            - Effect: Allow
              Action:
                - dynamodb:GetItem
                - dynamodb:BatchGetItem
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt SessionsTable.Arn

  # --- Tables ---

  UsersTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: listKey, AttributeType: S }
        - { AttributeName: listSort, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      GlobalSecondaryIndexes:
        - IndexName: list
          KeySchema:
            - { AttributeName: listKey, KeyType: HASH }
            - { AttributeName: listSort, KeyType: RANGE }
          Projection: { ProjectionType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  OtpsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  SessionsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  RetiredTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  LimitsTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  AuditTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: listKey, AttributeType: S }
        - { AttributeName: listSort, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      GlobalSecondaryIndexes:
        - IndexName: list
          KeySchema:
            - { AttributeName: listKey, KeyType: HASH }
            - { AttributeName: listSort, KeyType: RANGE }
          Projection: { ProjectionType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }
      StreamSpecification: { StreamViewType: NEW_IMAGE }

  CommerceTable:
    Type: AWS::DynamoDB::Table
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: listKey, AttributeType: S }
        - { AttributeName: listSort, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      GlobalSecondaryIndexes:
        - IndexName: list
          KeySchema:
            - { AttributeName: listKey, KeyType: HASH }
            - { AttributeName: listSort, KeyType: RANGE }
          Projection: { ProjectionType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  # --- Queues ---

  MessagesQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 150 # six times the function's timeout
      RedrivePolicy: { deadLetterTargetArn: !GetAtt MessagesDeadLetterQueue.Arn, maxReceiveCount: 5 }

  MessagesDeadLetterQueue:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600 # 14 days

  WebhooksQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 150 # six times the function's timeout
      RedrivePolicy: { deadLetterTargetArn: !GetAtt WebhooksDeadLetterQueue.Arn, maxReceiveCount: 5 }

  WebhooksDeadLetterQueue:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600 # 14 days

  # --- Secrets: each is a JSON object, and {} means "not configured" ---

  KeysSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/KEYS
      Description: Sealing, HMAC and public keys
      SecretString: "{}"

  SigningUsersSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/SIGNING_USERS
      Description: Signs buyers' and sellers' tokens
      SecretString: "{}"

  SigningMerchantsSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/SIGNING_MERCHANTS
      Description: Signs merchants' tokens
      SecretString: "{}"

  SigningAdminsSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/SIGNING_ADMINS
      Description: Signs admins' tokens
      SecretString: "{}"

  SetupSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/SETUP
      Description: The token that creates the super admin
      GenerateSecretString: { SecretStringTemplate: "{}", GenerateStringKey: token, ExcludePunctuation: true }

  TurnstileSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/TURNSTILE
      Description: Cloudflare Turnstile
      SecretString: "{}"

  CdnSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/CDN
      Description: A CDN's address header and shared secret
      SecretString: "{}"

  ResendSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/RESEND
      Description: Resend
      SecretString: "{}"

  Fast2smsSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/FAST2SMS
      Description: Fast2SMS
      SecretString: "{}"

  TwilioSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/TWILIO
      Description: Twilio
      SecretString: "{}"

  WebhookSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/WEBHOOK
      Description: The operator's webhook URL and signing secret
      SecretString: "{}"

  CashfreeVerificationSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/CASHFREE_VERIFICATION
      Description: Cashfree Secure ID
      SecretString: "{}"

  CashfreePayoutsSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/CASHFREE_PAYOUTS
      Description: Cashfree Payouts
      SecretString: "{}"

  SocialSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Name: !Sub ${AWS::StackName}/SOCIAL
      Description: Google, Apple and Facebook
      SecretString: "{}"

Outputs:
  ApiUrl:
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
  AuthorizerArn:
    Description: The Lambda authorizer for the shop's own APIs.
    Value: !GetAtt AuthorizerFunction.Arn
