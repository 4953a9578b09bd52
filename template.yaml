AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Torana, sign-up, sign-in and seller onboarding for online marketplaces

# This is the only definition of tables, queues, routes, schedules and permissions:
# `torana dev` and the tests read them from here too.

Parameters:
  Stage:
    Type: String
    Default: production
    AllowedPattern: "(?!local$)[a-z][a-z0-9-]*"
    ConstraintDescription: must be in lower case, and not "local", which turns off secure cookies
    Description: Names this stack's metrics. A name that begins with "prod" turns on production's checks.
  PublicUrl:
    Type: String
    AllowedPattern: "https://[a-z0-9.-]+"
    ConstraintDescription: must be like https://auth.example.com, with no path or final slash
    Description: Where people reach this service, such as https://auth.example.com.
  CertificateArn:
    Type: String
    Default: ""
    Description: An ACM certificate for PublicUrl's host, in this region. Leave it empty behind a CDN.
  HostedZoneId:
    Type: String
    Default: ""
    Description: The Route 53 zone in which to point PublicUrl's host here. Leave it empty to do so yourself.
  Origins:
    Type: String
    Default: ""
    Description: Other origins whose pages may call the API, separated by commas.
  CookieDomain:
    Type: String
    Default: ""
    Description: The cookies' Domain, such as example.com, if a shop's server on another host needs them.
  PasskeyDomain:
    Type: String
    Default: ""
    Description: The domain that passkeys belong to. Changing it strands them. If empty, CookieDomain or else PublicUrl's host.
  Preset:
    Type: String
    Default: marketplace
    AllowedValues: [marketplace, storefront, listings]
    Description: The policy to start from.
  Policy:
    Type: String
    Default: ""
    MaxLength: 1800 # Lambda allows 4 KB for all variables together
    Description: Overrides in TOML, applied after PolicyFile.
  PolicyFile:
    Type: String
    Default: ""
    AllowedPattern: "([A-Za-z0-9_-]+[.]toml)?"
    Description: The file in infra/policy that holds overrides of the preset.
  Sender:
    Type: String
    AllowedPattern: ".+@.+"
    Description: The From address of emails, verified with the provider.
  EmailProvider:
    Type: String
    Default: ses
    AllowedValues: [ses, resend]
    Description: Who sends the emails.
  SmsProvider:
    Type: String
    Default: fast2sms
    AllowedValues: [fast2sms, twilio, hook, none]
    Description: Who sends the text messages. "hook" posts them to your own URL, for any other provider.
  TurnstileSiteKey:
    Type: String
    Default: ""
    Description: Cloudflare Turnstile's site key. Without one, Turnstile is off.
  SocialProviders:
    Type: String
    Default: ""
    Description: Any of google, apple and facebook, separated by commas.
  CatalogueUrl:
    Type: String
    Default: ""
    Description: The shop's catalogue, against which cart and wishlist lines are checked.
  ExportRecipient:
    Type: String
    Default: ""
    AllowedPattern: "(age1[a-z0-9]{58})?"
    ConstraintDescription: must be a public key from age-keygen, which begins with age1
    Description: The age public key that a full export is encrypted to. Without one, there is no full export.
  Architecture:
    Type: String
    Default: arm64
    AllowedValues: [arm64, x86_64]
    Description: The functions' processor. `sam build` and `sam deploy` must be given the same.
  HashingMemory:
    Type: Number
    Default: 3008
    MinValue: 512
    MaxValue: 10240
    Description: Megabytes for the functions that hash passwords. Each 1,769 is a core, and a hash can use two.
  RequestsPerSecond:
    Type: Number
    Default: 200
    MinValue: 1
    Description: The gateway's limit on each route, for all callers together.
  LogDays:
    Type: Number
    Default: 30
    AllowedValues: [7, 14, 30, 60, 90, 180, 365, 731]
    Description: Days that logs are kept. India's CERT-In directions are reported to ask for 180.
  AlarmEmail:
    Type: String
    Default: ""
    Description: Who is told of alarms.
  SurgeThreshold:
    Type: Number
    Default: 100
    MinValue: 1
    Description: Failed sign-ins, wrong codes or expired codes in five minutes that raise an alarm.
  ProtectTables:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Protects the tables from deletion. `torana keys init` turns it on in the stack itself.

Conditions:
  HasPolicyFile: !Not [!Equals [!Ref PolicyFile, ""]]
  # A failed first deployment cannot remove a protected table. A stack with no PolicyFile may be older
  # than ProtectTables, and so is always protected.
  AreTablesProtected: !Or [!Equals [!Ref ProtectTables, "true"], !Not [!Condition HasPolicyFile]]
  IsSamLocal: !Equals [!Ref AWS::StackName, local]
  HasDomain: !Not [!Equals [!Ref CertificateArn, ""]]
  HasZone: !And [!Condition HasDomain, !Not [!Equals [!Ref HostedZoneId, ""]]]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]

Globals:
  Function:
    Runtime: provided.al2023
    Handler: bootstrap
    Architectures: [!Ref Architecture]
    MemorySize: 512
    Timeout: 25 # within the gateway's 30
    Layers: !If [HasPolicyFile, [!Ref PolicyLayer], !Ref AWS::NoValue]
    LoggingConfig: { LogGroup: !Ref FunctionLogs }
    Environment:
      Variables:
        TORANA_STAGE: !Ref Stage
        TORANA_PRESET: !Ref Preset
        TORANA_POLICY: !Ref Policy
        TORANA_POLICY_FILE: !If [HasPolicyFile, !Sub "/opt/${PolicyFile}", !Ref AWS::NoValue]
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
        # `sam local --env-vars` can set only variables that are declared. In AWS they would take Policy's room.
        AWS_ENDPOINT_URL_DYNAMODB: !If [IsSamLocal, "", !Ref AWS::NoValue]
        AWS_ENDPOINT_URL_SECRETS_MANAGER: !If [IsSamLocal, "", !Ref AWS::NoValue]
        AWS_ENDPOINT_URL_SESV2: !If [IsSamLocal, "", !Ref AWS::NoValue]
        AWS_ENDPOINT_URL_SQS: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_APPLE: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_CASHFREE_PAYOUTS: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_CASHFREE_VERIFICATION: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_FACEBOOK: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_FAST2SMS: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_GOOGLE: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_PWNED_PASSWORDS: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_RESEND: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_TURNSTILE: !If [IsSamLocal, "", !Ref AWS::NoValue]
        TORANA_ENDPOINT_TWILIO: !If [IsSamLocal, "", !Ref AWS::NoValue]

Resources:
  PolicyLayer:
    Type: AWS::Serverless::LayerVersion
    Condition: HasPolicyFile
    Properties:
      LayerName: !Sub ${AWS::StackName}-policy
      ContentUri: infra/policy
      RetentionPolicy: Delete

  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      StageName: $default
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: !Ref RequestsPerSecond
      AccessLogSettings:
        DestinationArn: !GetAtt AccessLogs.Arn
        # No path, query or source address: they are personal data.
        Format: >-
          {"id":"$context.requestId","at":$context.requestTimeEpoch,"route":"$context.routeKey",
          "status":"$context.status","millis":"$context.responseLatency","error":"$context.error.responseType"}

  Domain:
    Type: AWS::ApiGatewayV2::DomainName
    Condition: HasDomain
    Properties:
      DomainName: !Select [1, !Split ["://", !Ref PublicUrl]]
      DomainNameConfigurations:
        - { CertificateArn: !Ref CertificateArn, EndpointType: REGIONAL, SecurityPolicy: TLS_1_2 }

  DomainMapping:
    Type: AWS::ApiGatewayV2::ApiMapping
    Condition: HasDomain
    Properties: { ApiId: !Ref Api, DomainName: !Ref Domain, Stage: !Ref Api.Stage }

  DomainRecord:
    Type: AWS::Route53::RecordSet
    Condition: HasZone
    Properties:
      HostedZoneId: !Ref HostedZoneId
      Name: !Ref Domain
      Type: A
      AliasTarget:
        DNSName: !GetAtt Domain.RegionalDomainName
        HostedZoneId: !GetAtt Domain.RegionalHostedZoneId

  AccessLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/vendedlogs/${AWS::StackName}/access
      RetentionInDays: !Ref LogDays

  FunctionLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      LogGroupName: !Sub /aws/lambda/${AWS::StackName}
      RetentionInDays: !Ref LogDays

  # --- Functions. The journeys fail on a call that is not granted, and on a grant never used. ---

  BuyerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: buyer } }
    Properties:
      CodeUri: functions/buyer
      MemorySize: !Ref HashingMemory
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_USERS: !Sub ${AWS::StackName}/SIGNING_USERS
          TORANA_SECRET_TURNSTILE: !Sub ${AWS::StackName}/TURNSTILE
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref SigningUsersSecret, !Ref TurnstileSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt CommerceTable.Arn # a seller with money keeps a dormant phone
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        Auth: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/buyer/{proxy+}" } }

  SellerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: seller } }
    Properties:
      CodeUri: functions/seller
      MemorySize: !Ref HashingMemory
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_USERS: !Sub ${AWS::StackName}/SIGNING_USERS
          TORANA_SECRET_TURNSTILE: !Sub ${AWS::StackName}/TURNSTILE
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref SigningUsersSecret, !Ref TurnstileSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt CommerceTable.Arn # a seller with money keeps a dormant phone
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        Auth: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/{proxy+}" } }

  MerchantFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: merchant } }
    Properties:
      CodeUri: functions/merchant
      MemorySize: !Ref HashingMemory
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_MERCHANTS: !Sub ${AWS::StackName}/SIGNING_MERCHANTS
          TORANA_SECRET_TURNSTILE: !Sub ${AWS::StackName}/TURNSTILE
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref SigningMerchantsSecret, !Ref TurnstileSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        Auth: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/merchant/{proxy+}" } }
        Store: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/stores/{slug}" } }

  SessionFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: session } }
    Properties:
      CodeUri: functions/session
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_USERS: !Sub ${AWS::StackName}/SIGNING_USERS
          TORANA_SECRET_SIGNING_MERCHANTS: !Sub ${AWS::StackName}/SIGNING_MERCHANTS
          TORANA_SECRET_SIGNING_ADMINS: !Sub ${AWS::StackName}/SIGNING_ADMINS
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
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
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: [!GetAtt UsersTable.Arn, !GetAtt SessionsTable.Arn]
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: [!GetAtt UsersTable.Arn, !GetAtt SessionsTable.Arn]
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
      Events:
        EveryOtherApiRoute: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/{proxy+}" } }
        WellKnown: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/.well-known/{proxy+}" } }
        Health: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /health } }

  AccountFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: account } }
    Properties:
      CodeUri: functions/account
      MemorySize: !Ref HashingMemory
      Environment:
        Variables:
          TORANA_PASSKEY_DOMAIN: !Ref PasskeyDomain
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_USERS: !Sub ${AWS::StackName}/SIGNING_USERS
          TORANA_SECRET_SIGNING_MERCHANTS: !Sub ${AWS::StackName}/SIGNING_MERCHANTS
          TORANA_SECRET_SIGNING_ADMINS: !Sub ${AWS::StackName}/SIGNING_ADMINS
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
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
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
                - !GetAtt CommerceTable.Arn
                - !Sub "${UsersTable.Arn}/index/list"
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt CommerceTable.Arn
            - Effect: Allow
              Action: dynamodb:PutItem
              Resource: [!GetAtt RetiredTable.Arn, !GetAtt AuditTable.Arn]
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        Profile: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PATCH, Path: /api/v1/auth/me } }
        Me: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/me/{proxy+}" } }
        ChangePassword: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/change-password } }
        Reauthenticate: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/reauthenticate } }
        ReauthenticateBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/reauthenticate/{proxy+}" } }
        Totp: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/totp } }
        TotpBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/totp/{proxy+}" } }
        Passkeys: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/passkeys } }
        PasskeysBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/passkeys/{proxy+}" } }
        NotMe: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/not-me } }
        NotMeBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/not-me/{proxy+}" } }
        DeleteBuyer: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/buyer/delete/{proxy+}" } }
        DeleteSeller: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/delete/{proxy+}" } }
        DeleteMerchant: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/merchant/delete/{proxy+}" } }
        DeleteUser: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/api/v1/admin/users/{id}" } }
        RemoveRole: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/api/v1/admin/users/{id}/roles/{role}" } }
        RemoveSeat: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/api/v1/admin/users/{id}/staff/{seatId}" } }
        Staff: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/shop/{proxy+}" } }
        DeletionRequests: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/deletion-requests } }
        Hourly: { Type: Schedule, Properties: { Schedule: rate(1 hour) } }

  SocialFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: social } }
    Properties:
      CodeUri: functions/social
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_USERS: !Sub ${AWS::StackName}/SIGNING_USERS
          TORANA_SECRET_SOCIAL: !Sub ${AWS::StackName}/SOCIAL
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref SigningUsersSecret, !Ref SocialSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: dynamodb:Query
              Resource: [!GetAtt UsersTable.Arn, !Sub "${UsersTable.Arn}/index/list"]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: [!GetAtt LimitsTable.Arn, !GetAtt OtpsTable.Arn] }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        Google: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/google } }
        GoogleCallback: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/google/callback } }
        Apple: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/apple } }
        AppleCallback: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/apple/callback } }
        Facebook: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/facebook } }
        FacebookCallback: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/facebook/callback } }
        Social: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/social/{proxy+}" } }
        Revocations: { Type: Schedule, Properties: { Schedule: rate(5 minutes) } }

  OauthFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: oauth } }
    Properties:
      CodeUri: functions/oauth
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_USERS: !Sub ${AWS::StackName}/SIGNING_USERS
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref SigningUsersSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: [!GetAtt UsersTable.Arn, !GetAtt SessionsTable.Arn]
            - Effect: Allow
              Action: dynamodb:PutItem
              Resource: [!GetAtt AuditTable.Arn, !GetAtt OtpsTable.Arn] # a "This was not me" link
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
              Resource: !GetAtt LimitsTable.Arn
      Events:
        Oauth: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/oauth/{proxy+}" } }

  OnboardingFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: onboarding } }
    Properties:
      CodeUri: functions/onboarding
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_CASHFREE_VERIFICATION: !Sub ${AWS::StackName}/CASHFREE_VERIFICATION
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
          TORANA_TABLE_INDEX: !Ref IndexTable
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref CashfreeVerificationSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt CommerceTable.Arn # a seller with money keeps a dormant phone
                - !GetAtt IndexTable.Arn
                - !Sub "${UsersTable.Arn}/index/list"
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: [!GetAtt UsersTable.Arn, !GetAtt OtpsTable.Arn, !GetAtt LimitsTable.Arn]
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        VerifyPan: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/signup/verify-pan } }
        BankDetails: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/signup/bank-details } }
        Trademark: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/signup/trademark } }
        BankVerification: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/signup/bank-verification/{proxy+}" } }
        Kyc: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/kyc } }
        VerifyPhone: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/verify-phone } }
        ResendOtp: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/resend-otp } }
        ReviewTrademarks: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/trademarks } }
        ReviewTrademarksBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/trademarks/{proxy+}" } }
        ReviewBanks: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/bank-verifications } }
        ReviewBanksBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/bank-verifications/{proxy+}" } }
        ReviewKyc: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/kyc } }
        ReviewKycBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/kyc/{proxy+}" } }
        Webhook: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/webhooks/cashfree/verification } }
        Business: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/seller/business } }
        BusinessInFull: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/sellers/{id}/business" } }
        Card: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/sellers/{id}" } }
        Corrections: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/seller/corrections/{proxy+}" } }
        ReviewCorrections: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/corrections } }
        ReviewCorrectionsBelow: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/corrections/{proxy+}" } }
        CatchUp: { Type: Schedule, Properties: { Schedule: rate(15 minutes) } }

  PayoutsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: payouts } }
    Properties:
      CodeUri: functions/payouts
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_CASHFREE_PAYOUTS: !Sub ${AWS::StackName}/CASHFREE_PAYOUTS
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref CashfreePayoutsSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt CommerceTable.Arn
                - !Sub "${UsersTable.Arn}/index/list"
                - !Sub "${CommerceTable.Arn}/index/list"
            - Effect: Allow
              Action: dynamodb:PutItem
              Resource: [!GetAtt LimitsTable.Arn, !GetAtt CommerceTable.Arn]
            - { Effect: Allow, Action: dynamodb:DeleteItem, Resource: !GetAtt CommerceTable.Arn } # a hold that has ended
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
      Events:
        Seller: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/seller/{proxy+}" } }
        Admin: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/sellers/{proxy+}" } }
        Webhook: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/webhooks/cashfree/payouts } }
        Staff: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/shops/{proxy+}" } }
        AllPayouts: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/admin/payouts } }
        Sweep: { Type: Schedule, Properties: { Schedule: rate(5 minutes) } }

  BasketFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: basket } }
    Properties:
      CodeUri: functions/basket
      Environment:
        Variables:
          TORANA_CATALOGUE_URL: !Ref CatalogueUrl
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
      Policies:
        - Statement:
            - Effect: Allow
              Action: secretsmanager:GetSecretValue
              Resource: [!Ref KeysSecret, !Ref CdnSecret]
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: [!GetAtt UsersTable.Arn, !GetAtt SessionsTable.Arn, !GetAtt CommerceTable.Arn]
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt CommerceTable.Arn }
      Events:
        Buyer: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/buyer/{proxy+}" } }

  AdminFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: admin } }
    Properties:
      CodeUri: functions/admin
      MemorySize: !Ref HashingMemory
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_SIGNING_ADMINS: !Sub ${AWS::StackName}/SIGNING_ADMINS
          TORANA_SECRET_SETUP: !Sub ${AWS::StackName}/SETUP
          TORANA_TABLE_INDEX: !Ref IndexTable
          TORANA_SECRET_TURNSTILE: !Sub ${AWS::StackName}/TURNSTILE
          TORANA_SECRET_CDN: !Sub ${AWS::StackName}/CDN
          TORANA_PASSKEY_DOMAIN: !Ref PasskeyDomain
          TORANA_EXPORT_RECIPIENT: !Ref ExportRecipient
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
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query, dynamodb:ConditionCheckItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt RetiredTable.Arn
                - !GetAtt LimitsTable.Arn
                - !GetAtt AuditTable.Arn
                - !GetAtt CommerceTable.Arn
                - !GetAtt IndexTable.Arn
                - !Sub "${UsersTable.Arn}/index/list"
                - !Sub "${AuditTable.Arn}/index/list"
            - { Effect: Allow, Action: dynamodb:DeleteItem, Resource: !GetAtt RetiredTable.Arn }
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource:
                - !GetAtt UsersTable.Arn
                - !GetAtt OtpsTable.Arn
                - !GetAtt SessionsTable.Arn
                - !GetAtt LimitsTable.Arn
            - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
            - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
            - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt MessagesQueue.Arn }
      Events:
        Auth: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/auth/admin/{proxy+}" } }
        Admin: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: "/api/v1/admin/{proxy+}" } }
        Introspect: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: ANY, Path: /api/v1/auth/introspect } }

  PagesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: pages } }
    Properties:
      CodeUri: functions/pages
      Events:
        EveryOtherRoute: { Type: HttpApi, Properties: { ApiId: !Ref Api } }

  NotifierFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: notifier } }
    Properties:
      CodeUri: functions/notifier
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SES_CONFIGURATION_SET: !Ref MailConfiguration
          TORANA_SECRET_RESEND: !Sub ${AWS::StackName}/RESEND
          TORANA_SECRET_FAST2SMS: !Sub ${AWS::StackName}/FAST2SMS
          TORANA_SECRET_TWILIO: !Sub ${AWS::StackName}/TWILIO
          TORANA_SECRET_SMS_HOOK: !Sub ${AWS::StackName}/SMS_HOOK
      Role: !GetAtt NotifierRole.Arn
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt MessagesQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]

  # Given no role, SAM would let this function and the relay read every queue and stream in the account.
  NotifierRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }
      Policies:
        - PolicyName: function
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: [!Ref KeysSecret, !Ref ResendSecret, !Ref Fast2smsSecret, !Ref TwilioSecret, !Ref SmsHookSecret]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
                Resource: [!GetAtt UsersTable.Arn, !GetAtt RetiredTable.Arn, !GetAtt LimitsTable.Arn]
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:DeleteItem]
                Resource: !GetAtt LimitsTable.Arn
              - { Effect: Allow, Action: dynamodb:PutItem, Resource: !GetAtt AuditTable.Arn }
              - { Effect: Allow, Action: dynamodb:UpdateItem, Resource: !GetAtt LimitsTable.Arn }
              - { Effect: Allow, Action: sqs:ChangeMessageVisibility, Resource: !GetAtt MessagesQueue.Arn }
              - Effect: Allow
                Action: ses:SendEmail
                Resource:
                  - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
                  - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/${MailConfiguration}
        - PolicyName: lambda-service
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: !GetAtt MessagesQueue.Arn

  RelayFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: relay } }
    Properties:
      CodeUri: functions/relay
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_SECRET_WEBHOOK: !Sub ${AWS::StackName}/WEBHOOK
      Role: !GetAtt RelayRole.Arn
      Events:
        Audit:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt AuditTable.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 100
            FilterCriteria: { Filters: [{ Pattern: '{"eventName": ["INSERT"]}' }] }
            BisectBatchOnFunctionError: true
            MaximumRetryAttempts: 100
            MaximumRecordAgeInSeconds: 21600 # leaves 18 of the stream's 24 hours to look into a failure
            DestinationConfig: { OnFailure: { Destination: !GetAtt AuditDeadLetterQueue.Arn } }
            FunctionResponseTypes: [ReportBatchItemFailures]
        Webhooks:
          Type: SQS
          Properties:
            Queue: !GetAtt WebhooksQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]

  RelayRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }
      Policies:
        - PolicyName: function
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: secretsmanager:GetSecretValue
                Resource: [!Ref KeysSecret, !Ref WebhookSecret]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
                Resource: [!GetAtt UsersTable.Arn, !GetAtt AuditTable.Arn, !Sub "${UsersTable.Arn}/index/list"]
              - Effect: Allow
                Action: sqs:SendMessage
                Resource: [!GetAtt MessagesQueue.Arn, !GetAtt WebhooksQueue.Arn]
              - { Effect: Allow, Action: sqs:ChangeMessageVisibility, Resource: !GetAtt WebhooksQueue.Arn }
        - PolicyName: lambda-service
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: !GetAtt WebhooksQueue.Arn
              - Effect: Allow
                Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator]
                Resource: !GetAtt AuditTable.StreamArn
              - { Effect: Allow, Action: dynamodb:ListStreams, Resource: "*" } # it takes no resource
              - { Effect: Allow, Action: sqs:SendMessage, Resource: !GetAtt AuditDeadLetterQueue.Arn }

  IndexerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: indexer } }
    Properties:
      CodeUri: functions/indexer
      Timeout: 55
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
          TORANA_TABLE_INDEX: !Ref IndexTable
      Role: !GetAtt IndexerRole.Arn
      Events:
        Audit:
          Type: DynamoDB
          Properties: # a batch that fails is tried for as long as the stream keeps it
            Stream: !GetAtt AuditTable.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 100
            MaximumBatchingWindowInSeconds: 1
            FilterCriteria: { Filters: [{ Pattern: '{"eventName": ["INSERT"]}' }] }
        CatchUp: { Type: Schedule, Properties: { Schedule: rate(1 minute) } }

  IndexerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Action: sts:AssumeRole, Principal: { Service: lambda.amazonaws.com } }
      Policies:
        - PolicyName: function
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - { Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref KeysSecret }
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
                Resource:
                  - !GetAtt UsersTable.Arn
                  - !GetAtt CommerceTable.Arn
                  - !GetAtt IndexTable.Arn
                  - !Sub "${UsersTable.Arn}/index/list"
              - { Effect: Allow, Action: [dynamodb:PutItem, dynamodb:DeleteItem], Resource: !GetAtt IndexTable.Arn }
        - PolicyName: lambda-service
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt FunctionLogs.Arn
              - Effect: Allow
                Action: [dynamodb:DescribeStream, dynamodb:GetRecords, dynamodb:GetShardIterator]
                Resource: !GetAtt AuditTable.StreamArn
              - { Effect: Allow, Action: dynamodb:ListStreams, Resource: "*" }

  AuthorizerFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: authorizer } }
    Properties:
      CodeUri: functions/authorizer
      Environment:
        Variables:
          TORANA_SECRET_KEYS: !Sub ${AWS::StackName}/KEYS
      Policies:
        - Statement:
            - { Effect: Allow, Action: secretsmanager:GetSecretValue, Resource: !Ref KeysSecret }
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem]
              Resource: [!GetAtt UsersTable.Arn, !GetAtt SessionsTable.Arn]

  # --- Tables ---

  UsersTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-users
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: listKey, AttributeType: S }
        - { AttributeName: listSort, AttributeType: S }
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      GlobalSecondaryIndexes:
        - IndexName: list
          KeySchema: [{ AttributeName: listKey, KeyType: HASH }, { AttributeName: listSort, KeyType: RANGE }]
          Projection: { ProjectionType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  OtpsTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-otps
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions: [{ AttributeName: pk, AttributeType: S }, { AttributeName: sk, AttributeType: S }]
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  SessionsTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-sessions
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions: [{ AttributeName: pk, AttributeType: S }, { AttributeName: sk, AttributeType: S }]
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  RetiredTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-retired
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions: [{ AttributeName: pk, AttributeType: S }, { AttributeName: sk, AttributeType: S }]
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  LimitsTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-limits
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions: [{ AttributeName: pk, AttributeType: S }, { AttributeName: sk, AttributeType: S }]
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  AuditTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-audit
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: listKey, AttributeType: S }
        - { AttributeName: listSort, AttributeType: S }
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      GlobalSecondaryIndexes:
        - IndexName: list
          KeySchema: [{ AttributeName: listKey, KeyType: HASH }, { AttributeName: listSort, KeyType: RANGE }]
          Projection: { ProjectionType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }
      StreamSpecification: { StreamViewType: NEW_IMAGE }

  CommerceTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-commerce
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: listKey, AttributeType: S }
        - { AttributeName: listSort, AttributeType: S }
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      GlobalSecondaryIndexes:
        - IndexName: list
          KeySchema: [{ AttributeName: listKey, KeyType: HASH }, { AttributeName: listSort, KeyType: RANGE }]
          Projection: { ProjectionType: KEYS_ONLY }
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  IndexTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      TableName: !Sub ${AWS::StackName}-index
      BillingMode: PAY_PER_REQUEST
      DeletionProtectionEnabled: !If [AreTablesProtected, true, false]
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true }
      SSESpecification: { SSEEnabled: true }
      AttributeDefinitions: [{ AttributeName: pk, AttributeType: S }, { AttributeName: sk, AttributeType: S }]
      KeySchema: [{ AttributeName: pk, KeyType: HASH }, { AttributeName: sk, KeyType: RANGE }]
      TimeToLiveSpecification: { AttributeName: ttl, Enabled: true }

  # --- Queues ---

  MessagesQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true
      VisibilityTimeout: 150 # six times the function's timeout
      RedrivePolicy: { deadLetterTargetArn: !GetAtt MessagesDeadLetterQueue.Arn, maxReceiveCount: 8 }

  MessagesDeadLetterQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true
      MessageRetentionPeriod: 1209600 # 14 days

  WebhooksQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true
      VisibilityTimeout: 150 # six times the function's timeout
      RedrivePolicy: { deadLetterTargetArn: !GetAtt WebhooksDeadLetterQueue.Arn, maxReceiveCount: 8 }

  WebhooksDeadLetterQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true
      MessageRetentionPeriod: 1209600 # 14 days

  AuditDeadLetterQueue:
    Type: AWS::SQS::Queue
    Properties:
      SqsManagedSseEnabled: true
      MessageRetentionPeriod: 1209600 # 14 days

  # --- SES reports bounces and complaints to the notifier, by way of its queue ---

  MailConfiguration:
    Type: AWS::SES::ConfigurationSet
    Properties:
      ReputationOptions: { ReputationMetricsEnabled: true }
      SuppressionOptions: { SuppressedReasons: [BOUNCE, COMPLAINT] }

  MailFeedback:
    Type: AWS::SES::ConfigurationSetEventDestination
    DependsOn: MailFeedbackTopicPolicy
    Properties:
      ConfigurationSetName: !Ref MailConfiguration
      EventDestination:
        Enabled: true
        MatchingEventTypes: [bounce, complaint]
        SnsDestination: { TopicARN: !Ref MailFeedbackTopic }

  MailFeedbackTopic:
    Type: AWS::SNS::Topic

  MailFeedbackTopicPolicy:
    Type: AWS::SNS::TopicPolicy
    Properties:
      Topics: [!Ref MailFeedbackTopic]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: ses.amazonaws.com }
            Action: sns:Publish
            Resource: !Ref MailFeedbackTopic
            Condition: { StringEquals: { "AWS:SourceAccount": !Ref AWS::AccountId } }

  MailFeedbackSubscription:
    Type: AWS::SNS::Subscription
    Properties:
      TopicArn: !Ref MailFeedbackTopic
      Protocol: sqs
      Endpoint: !GetAtt MessagesQueue.Arn
      RawMessageDelivery: true

  MessagesQueuePolicy:
    Type: AWS::SQS::QueuePolicy
    Properties:
      Queues: [!Ref MessagesQueue]
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Principal: { Service: sns.amazonaws.com }
            Action: sqs:SendMessage
            Resource: !GetAtt MessagesQueue.Arn
            Condition: { ArnEquals: { "aws:SourceArn": !Ref MailFeedbackTopic } }

  # --- Secrets. None is given a value here, so that no update of the stack can overwrite one. ---

  KeysSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/KEYS
      Description: Sealing, HMAC and public keys

  SigningUsersSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/SIGNING_USERS
      Description: Signs buyers' and sellers' tokens

  SigningMerchantsSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/SIGNING_MERCHANTS
      Description: Signs merchants' tokens

  SigningAdminsSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/SIGNING_ADMINS
      Description: Signs admins' tokens

  SetupSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/SETUP
      Description: The token that creates the super admin

  TurnstileSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/TURNSTILE
      Description: Cloudflare Turnstile

  CdnSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/CDN
      Description: A CDN's address header and shared secret

  ResendSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/RESEND
      Description: Resend

  Fast2smsSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/FAST2SMS
      Description: Fast2SMS

  TwilioSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/TWILIO
      Description: Twilio

  SmsHookSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/SMS_HOOK
      Description: The operator's URL for text messages, and its signing secret

  WebhookSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/WEBHOOK
      Description: The operator's webhook URL and signing secret

  CashfreeVerificationSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/CASHFREE_VERIFICATION
      Description: Cashfree Secure ID

  CashfreePayoutsSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/CASHFREE_PAYOUTS
      Description: Cashfree Payouts

  SocialSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Name: !Sub ${AWS::StackName}/SOCIAL
      Description: Google, Apple and Facebook

  # --- Monitoring. docs/operating.md says what to do about each alarm. ---

  AlarmsTopic:
    Type: AWS::SNS::Topic

  AlarmsSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties: { TopicArn: !Ref AlarmsTopic, Protocol: email, Endpoint: !Ref AlarmEmail }

  ServerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The API is answering with 5xx.
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{ Name: ApiId, Value: !Ref Api }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  MessagesDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Emails or SMS could not be sent.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{ Name: QueueName, Value: !GetAtt MessagesDeadLetterQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  WebhooksDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Webhooks could not be delivered.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{ Name: QueueName, Value: !GetAtt WebhooksDeadLetterQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  AuditDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The relay gave up on audit rows, whose notices and webhooks were not sent.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{ Name: QueueName, Value: !GetAtt AuditDeadLetterQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  MessagesLateAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Emails or SMS are waiting, so codes expire on the way.
      Namespace: AWS/SQS
      MetricName: ApproximateAgeOfOldestMessage
      Dimensions: [{ Name: QueueName, Value: !GetAtt MessagesQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 60 # seconds
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  WebhooksLateAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Webhooks are waiting.
      Namespace: AWS/SQS
      MetricName: ApproximateAgeOfOldestMessage
      Dimensions: [{ Name: QueueName, Value: !GetAtt WebhooksQueue.QueueName }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 600 # seconds
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  RelayLateAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The relay is behind the audit stream.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{ Name: FunctionName, Value: !Ref RelayFunction }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 300000 # milliseconds
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  IndexerLateAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The indexer is behind the audit stream.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{ Name: FunctionName, Value: !Ref IndexerFunction }]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3600000 # milliseconds
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  AccountJobAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The account function or its hourly job failed.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref AccountFunction }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  IndexerAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The indexer keeps failing, so search and the overview are behind.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref IndexerFunction }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 2
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  SocialJobAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The social function failed, or could not revoke Apple's tokens.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref SocialFunction }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  OnboardingJobAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The onboarding function or its job failed.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref OnboardingFunction }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  PayoutSweepAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The sweep of open payouts keeps failing.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{ Name: FunctionName, Value: !Ref PayoutsFunction }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  FailedSignInsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A surge of failed sign-ins.
      Namespace: Torana
      MetricName: FailedSignIns
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: !Ref SurgeThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  WrongCodesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A surge of wrong codes.
      Namespace: Torana
      MetricName: WrongCodes
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: !Ref SurgeThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  ExpiredCodesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A surge of expired codes.
      Namespace: Torana
      MetricName: ExpiredCodes
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: !Ref SurgeThreshold
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  SmsCeilingNearAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Four fifths of today's SMS ceiling are used.
      Namespace: Torana
      MetricName: SmsCeilingNear
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  SmsRefusedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The daily SMS ceiling is refusing codes.
      Namespace: Torana
      MetricName: SmsRefused
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  MessagesBlockedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: An email or SMS provider refuses our key, sender, wallet or account. The log says which.
      Namespace: Torana
      MetricName: MessagesBlocked
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  # The Late alarms miss a message that is being retried: SQS leaves out one received three times.
  MessagesFailingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: An email or SMS provider is failing, and messages are being retried.
      Namespace: Torana
      MetricName: MessagesFailed
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  MessagesExpiredAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A code or link expired before it could be sent.
      Namespace: Torana
      MetricName: MessagesExpired
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  MessagesRejectedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Several messages were refused for good.
      Namespace: Torana
      MetricName: MessagesRejected
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  WebhooksFailingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The webhook receiver is failing, and webhooks are being retried.
      Namespace: Torana
      MetricName: WebhooksFailed
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  CashfreeFailingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Cashfree is failing, or does not answer.
      Namespace: Torana
      MetricName: CashfreeFailed
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 900
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  CashfreeBlockedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Cashfree needs funds, other keys or an approval. The admins are mailed which.
      Namespace: Torana
      MetricName: CashfreeBlocked
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  DatabaseThrottledAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: DynamoDB is throttling requests.
      Namespace: Torana
      MetricName: DatabaseThrottled
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  EmailComplaintsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Recipients are marking emails as spam.
      Namespace: Torana
      MetricName: EmailComplaints
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 3
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  StuckPayoutsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A payout has been open for over 24 hours.
      Namespace: Torana
      MetricName: StuckPayouts
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  OverdueWalletsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A scheduled payout, or the end of a hold, is over 24 hours late.
      Namespace: Torana
      MetricName: OverdueWallets
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  StrandedPayoutsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A payout came back for a seller who has left.
      Namespace: Torana
      MetricName: StrandedPayouts
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  LatePayoutsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A payout that was given up, and returned to its wallet, has been paid.
      Namespace: Torana
      MetricName: LatePayouts
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  PayoutWebhooksLostAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A payout's webhook came while DynamoDB failed, and may have told of a reversal.
      Namespace: Torana
      MetricName: PayoutWebhooksLost
      Dimensions: [{ Name: Stage, Value: !Ref Stage }]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmsTopic]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardName: !Sub ${AWS::StackName}-${AWS::Region}
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "metric", "width": 8, "properties": {"title": "Requests", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["AWS/ApiGateway", "Count", "ApiId", "${Api}"],
            ["AWS/ApiGateway", "4xx", "ApiId", "${Api}"],
            ["AWS/ApiGateway", "5xx", "ApiId", "${Api}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Latency", "region": "${AWS::Region}", "stat": "p95", "metrics": [
            ["AWS/ApiGateway", "Latency", "ApiId", "${Api}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Refusals", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["Torana", "FailedSignIns", "Stage", "${Stage}"],
            ["Torana", "WrongCodes", "Stage", "${Stage}"],
            ["Torana", "ExpiredCodes", "Stage", "${Stage}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Oldest message", "region": "${AWS::Region}", "stat": "Maximum", "metrics": [
            ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${MessagesQueue.QueueName}"],
            ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${WebhooksQueue.QueueName}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Dead letters", "region": "${AWS::Region}", "stat": "Maximum", "metrics": [
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${MessagesDeadLetterQueue.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${WebhooksDeadLetterQueue.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${AuditDeadLetterQueue.QueueName}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Messages", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["Torana", "EmailSent", "Stage", "${Stage}"],
            ["Torana", "SmsSent", "Stage", "${Stage}"],
            ["Torana", "SmsRefused", "Stage", "${Stage}"],
            ["Torana", "MessagesFailed", "Stage", "${Stage}"],
            ["Torana", "MessagesBlocked", "Stage", "${Stage}"],
            ["Torana", "MessagesExpired", "Stage", "${Stage}"],
            ["Torana", "MessagesRejected", "Stage", "${Stage}"],
            ["Torana", "EmailBounces", "Stage", "${Stage}"],
            ["Torana", "EmailComplaints", "Stage", "${Stage}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Payouts", "region": "${AWS::Region}", "stat": "Maximum", "metrics": [
            ["Torana", "StuckPayouts", "Stage", "${Stage}"],
            ["Torana", "StrandedPayouts", "Stage", "${Stage}"],
            ["Torana", "LatePayouts", "Stage", "${Stage}"]]}},
          {"type": "metric", "width": 8, "properties": {"title": "Dependencies", "region": "${AWS::Region}", "stat": "Sum", "metrics": [
            ["Torana", "BreachChecksFailed", "Stage", "${Stage}"],
            ["Torana", "WebhooksFailed", "Stage", "${Stage}"],
            ["Torana", "CashfreeFailed", "Stage", "${Stage}"],
            ["Torana", "CashfreeBlocked", "Stage", "${Stage}"],
            ["Torana", "DatabaseThrottled", "Stage", "${Stage}"]]}},
          {"type": "log", "width": 16, "properties": {"title": "Errors", "region": "${AWS::Region}",
            "query": "SOURCE '${FunctionLogs}' | filter level = 'ERROR' | stats count() by message, dependency, cause, error"}}
        ]}

Outputs:
  ApiUrl:
    Description: The gateway's own address, and the origin for a CDN.
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
  AuthorizerArn:
    Description: The Lambda authorizer for the shop's own APIs.
    Value: !GetAtt AuthorizerFunction.Arn
  DomainTarget:
    Condition: HasDomain
    Description: What the CNAME record of PublicUrl's host must name.
    Value: !GetAtt Domain.RegionalDomainName
  AlarmsTopicArn:
    Description: Subscribe a pager or chat here.
    Value: !Ref AlarmsTopic
