-- What every feed shares. Timestamps without a zone are event time, on the source's wall clock.

-- One row per feed: what its results were made with, and how far they have come.
CREATE TABLE citystream_job (
  feed              text PRIMARY KEY,
  run_id            uuid NOT NULL,      -- also in the checkpoint, which ties the two together
  mode              text NOT NULL CHECK (mode IN ('A', 'C')),
  span              integer,            -- D; null for a feed without anomalies
  threshold         numeric,            -- L or P
  lateness_seconds  bigint NOT NULL,
  topic             text NOT NULL,
  topic_id          text NOT NULL,
  heed_finish_from  bigint[] NOT NULL,  -- by partition: a finish before this offset is passed over
  batch_id          bigint NOT NULL DEFAULT -1,
  offsets           bigint[] NOT NULL DEFAULT '{}',  -- by partition: the next one to read
  clock             timestamp,          -- null until there is one; it stands still at finish
  watermark         timestamp,
  input_ended       boolean NOT NULL DEFAULT false,  -- every partition is read up to finish
  finished          boolean NOT NULL DEFAULT false,  -- and every window is closed
  counted           bigint NOT NULL DEFAULT 0,
  late              bigint NOT NULL DEFAULT 0,
  rejected          bigint NOT NULL DEFAULT 0,
  lag               bigint NOT NULL DEFAULT 0,
  events_per_second double precision NOT NULL DEFAULT 0,
  updated_at        timestamptz NOT NULL DEFAULT now()  -- every second while the job runs
);

-- Where the input ended at the last reset; the next job decides from it which finish to heed.
CREATE TABLE citystream_reset (
  feed     text PRIMARY KEY,
  topic_id text NOT NULL,
  offsets  bigint[] NOT NULL
);

CREATE TABLE citystream_late (
  feed   text NOT NULL,
  day    date NOT NULL,
  key    text[] NOT NULL,
  events bigint NOT NULL,
  PRIMARY KEY (feed, day, key)
);

CREATE TABLE citystream_rejected_count (
  feed    text NOT NULL,
  reason  text NOT NULL,
  records bigint NOT NULL,
  PRIMARY KEY (feed, reason)
);

-- The newest 10,000 of each feed. A row that the producer could not read also has a file and line.
CREATE TABLE citystream_rejected (
  feed            text NOT NULL,
  number          bigint NOT NULL,      -- rises by one with each rejected record
  reason          text NOT NULL,
  topic           text NOT NULL,
  kafka_partition integer NOT NULL,
  kafka_offset    bigint NOT NULL,
  file            text,
  line            bigint,
  record          text NOT NULL,        -- its start; NUL and invalid UTF-8 are replaced by U+FFFD
  rejected_at     timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (feed, number)
);

-- The main topic holds the final and the confirmed ones; the other statuses come from --early.
CREATE TABLE citystream_anomaly (
  feed         text NOT NULL,
  window_start timestamp NOT NULL,
  window_end   timestamp NOT NULL,
  area         text NOT NULL,
  status       text NOT NULL CHECK (status IN ('provisional', 'confirmed', 'retracted', 'final')),
  message      json NOT NULL,           -- as on the main topic, with the latest published numbers
  PRIMARY KEY (feed, window_start, area)
);

-- Messages that are committed here but not yet known to be in Kafka.
CREATE TABLE citystream_outbox (
  id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  feed    text NOT NULL,
  topic   text NOT NULL,
  key     text NOT NULL,
  message text NOT NULL
);

-- The offset after the last message that is known to be on a topic.
CREATE TABLE citystream_published (
  feed        text NOT NULL,
  topic       text NOT NULL,
  topic_id    text NOT NULL,
  next_offset bigint NOT NULL,
  PRIMARY KEY (feed, topic)
);
