CREATE TYPE "Standing" AS ENUM ('guest', 'member', 'admin');

CREATE TYPE "Status" AS ENUM ('active', 'suspended', 'removed');

CREATE TYPE "RuleKind" AS ENUM ('public', 'members', 'roles');

CREATE TYPE "SignInMethod" AS ENUM ('code', 'sso', 'setup');

CREATE TYPE "RequestState" AS ENUM ('open', 'approved', 'declined');

CREATE TABLE "Person" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',
    "standing" "Standing",
    "status" "Status" NOT NULL DEFAULT 'active',
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSignInAt" TIMESTAMP(3),

    CONSTRAINT "Person_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Role" (
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Role_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "Membership" (
    "personId" TEXT NOT NULL,
    "roleName" TEXT NOT NULL,
    "until" TIMESTAMP(3),

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("personId","roleName")
);

CREATE TABLE "Domain" (
    "name" TEXT NOT NULL,
    "admitsAll" BOOLEAN NOT NULL DEFAULT true,
    "ssoOnly" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Domain_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "DomainRole" (
    "domainName" TEXT NOT NULL,
    "roleName" TEXT NOT NULL,

    CONSTRAINT "DomainRole_pkey" PRIMARY KEY ("domainName","roleName")
);

CREATE TABLE "GroupRole" (
    "groupName" TEXT NOT NULL,
    "roleName" TEXT NOT NULL,

    CONSTRAINT "GroupRole_pkey" PRIMARY KEY ("groupName","roleName")
);

CREATE TABLE "Rule" (
    "place" TEXT NOT NULL,
    "kind" "RuleKind" NOT NULL,
    "roles" TEXT[],
    "movedTo" TEXT,

    CONSTRAINT "Rule_pkey" PRIMARY KEY ("place")
);

CREATE TABLE "Grant" (
    "id" TEXT NOT NULL,
    "place" TEXT NOT NULL,
    "personId" TEXT,
    "roleName" TEXT,
    "linkId" TEXT,
    "until" TIMESTAMP(3),
    "movedTo" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Grant_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ShareLink" (
    "id" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ShareLink_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "AccessVersion" (
    "id" INTEGER NOT NULL,
    "counter" BIGINT NOT NULL,

    CONSTRAINT "AccessVersion_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "method" "SignInMethod" NOT NULL,
    "groups" TEXT[],
    "viewAs" TEXT,
    "client" TEXT NOT NULL,
    "userAgent" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SignInCode" (
    "requestHash" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "codeHash" TEXT NOT NULL,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignInCode_pkey" PRIMARY KEY ("requestHash")
);

CREATE TABLE "SetupLink" (
    "hash" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SetupLink_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "RateLimit" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "RateLimit_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "AccessRequest" (
    "id" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "place" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "note" TEXT NOT NULL,
    "state" "RequestState" NOT NULL DEFAULT 'open',
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "decidedAt" TIMESTAMP(3),
    "decidedBy" TEXT,

    CONSTRAINT "AccessRequest_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "client" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SeenBuild" (
    "hash" TEXT NOT NULL,
    "seenAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SeenBuild_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "SeenPage" (
    "source" TEXT NOT NULL,
    "place" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "present" BOOLEAN NOT NULL,

    CONSTRAINT "SeenPage_pkey" PRIMARY KEY ("source")
);

CREATE TABLE "SeenFile" (
    "place" TEXT NOT NULL,
    "blob" TEXT NOT NULL,
    "pages" TEXT[],

    CONSTRAINT "SeenFile_pkey" PRIMARY KEY ("place")
);

CREATE TABLE "Move" (
    "id" TEXT NOT NULL,
    "fromPlaces" TEXT[],
    "toPlaces" TEXT[],
    "sameText" BOOLEAN NOT NULL,
    "backward" BOOLEAN NOT NULL,

    CONSTRAINT "Move_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Person_email_key" ON "Person"("email");

CREATE INDEX "Membership_roleName_idx" ON "Membership"("roleName");

CREATE INDEX "Grant_personId_idx" ON "Grant"("personId");

CREATE UNIQUE INDEX "Grant_place_personId_key" ON "Grant"("place", "personId");

CREATE UNIQUE INDEX "Grant_place_roleName_key" ON "Grant"("place", "roleName");

CREATE UNIQUE INDEX "Grant_place_linkId_key" ON "Grant"("place", "linkId");

CREATE UNIQUE INDEX "ShareLink_hash_key" ON "ShareLink"("hash");

CREATE INDEX "Session_personId_idx" ON "Session"("personId");

CREATE UNIQUE INDEX "ApiToken_hash_key" ON "ApiToken"("hash");

CREATE INDEX "ApiToken_personId_idx" ON "ApiToken"("personId");

CREATE INDEX "AccessRequest_state_createdAt_idx" ON "AccessRequest"("state", "createdAt");

CREATE INDEX "AccessRequest_personId_idx" ON "AccessRequest"("personId");

CREATE INDEX "AuditEntry_at_idx" ON "AuditEntry"("at");

CREATE INDEX "AuditEntry_action_id_idx" ON "AuditEntry"("action", "id");

ALTER TABLE "Membership" ADD CONSTRAINT "Membership_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Membership" ADD CONSTRAINT "Membership_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "DomainRole" ADD CONSTRAINT "DomainRole_domainName_fkey" FOREIGN KEY ("domainName") REFERENCES "Domain"("name") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "DomainRole" ADD CONSTRAINT "DomainRole_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "GroupRole" ADD CONSTRAINT "GroupRole_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Grant" ADD CONSTRAINT "Grant_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Grant" ADD CONSTRAINT "Grant_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role"("name") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Grant" ADD CONSTRAINT "Grant_linkId_fkey" FOREIGN KEY ("linkId") REFERENCES "ShareLink"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Session" ADD CONSTRAINT "Session_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AccessRequest" ADD CONSTRAINT "AccessRequest_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Grant" ADD CONSTRAINT "Grant_has_one_holder" CHECK (num_nonnulls("personId", "roleName", "linkId") = 1);

INSERT INTO "AccessVersion" ("id", "counter") VALUES (1, 0);

-- The counter follows the clock, so that a database restored from a backup never repeats a value that a server has seen.
CREATE FUNCTION raise_access_version() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "AccessVersion" SET "counter" = greatest("counter" + 1, (extract(epoch FROM clock_timestamp()) * 1000000)::bigint);
  RETURN NULL;
END $$;

CREATE TRIGGER raise_access_version AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON "Rule"
  FOR EACH STATEMENT EXECUTE FUNCTION raise_access_version();
CREATE TRIGGER raise_access_version AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON "Grant"
  FOR EACH STATEMENT EXECUTE FUNCTION raise_access_version();
CREATE TRIGGER raise_access_version AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON "Move"
  FOR EACH STATEMENT EXECUTE FUNCTION raise_access_version();
CREATE TRIGGER raise_access_version AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON "SeenFile"
  FOR EACH STATEMENT EXECUTE FUNCTION raise_access_version();
