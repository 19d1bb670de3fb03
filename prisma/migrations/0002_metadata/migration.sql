CREATE TABLE "Field" (
    "name" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "choices" TEXT[],

    CONSTRAINT "Field_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "FieldValue" (
    "place" TEXT NOT NULL,
    "field" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "FieldValue_pkey" PRIMARY KEY ("place","field")
);

-- Servers keep these in memory beside the rules, and learn of a change by the same counter.
CREATE TRIGGER raise_access_version AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON "Field"
  FOR EACH STATEMENT EXECUTE FUNCTION raise_access_version();
CREATE TRIGGER raise_access_version AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON "FieldValue"
  FOR EACH STATEMENT EXECUTE FUNCTION raise_access_version();
